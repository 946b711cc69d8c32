import { callerSite, expectType, misuse, wrongArgument } from "../core/call-stack";
import { Nil } from "../core/values";
import { isNode } from "../state/kinds";
import { Description, isDescription, isMounted } from "./description";
import "./methods";
import { findUnmetClass } from "./mount/find-child";
import { BLOCK, mountAt } from "./mount/mount";
import { isRestructuring, restructureSoon } from "./mount/restructure";
import { addConnection, createScope, expand, Scope, unmount } from "./mount/scope";
import { Child } from "./types/props";
import { FitsRoot } from "./types/template";

/** Shows one tree under a host. None of its methods destroys the host. */
export interface Root<Host extends Instance = Instance> {
	/** Shows `child` in place of what it showed before. A New or Clone is named "DexRoot"; a Premade is the host itself. */
	Render<C extends Child>(child: C & FitsRoot<Host, C>): void;
	/** Unmounts what it shows. It can render again. */
	Unmount(): void;
	/** Unmounts what it shows, for good. */
	Destroy(): void;
}

/** The key of a root's content, which gives that its name. */
const ROOT_KEY: LuaMetatable<object> = { __tostring: () => "DexRoot" };

function expectChild(child: unknown): void {
	const isBlock = typeIs(child, "table") && getmetatable(child) === BLOCK;
	const isNothing = child === undefined || child === false || child === Nil;
	if (!isDescription(child) && !isNode(child) && !isBlock && !isNothing)
		wrongArgument("Render", "a virtual instance", child);
}

function expectMountable(description: Description, host: Instance, mayBeIn: Scope | undefined): void {
	const { scope } = description;
	if (scope && isMounted(description) && !scope.finishExit && !(mayBeIn && expand([mayBeIn]).includes(scope))) {
		misuse(
			`Cannot render on ${host.GetFullName()} a virtual instance that is mounted elsewhere. Unmount it, or make another.`,
		);
	}
	const unmet = description.kind === "Premade" ? findUnmetClass(host, description) : undefined;
	if (unmet !== undefined) {
		misuse(
			`At a root a Premade is the host, and ${host.GetFullName()} is a ${host.ClassName}, not a ${unmet}. Change its class.`,
		);
	}
}

/**
 * Makes a root on a host. If other code destroys the host or the top instance, the tree unmounts.
 * @example
 * const root = Dex.Root(playerGui);
 * root.Render(Dex.New("ScreenGui", { ResetOnSpawn: false }));
 */
export function Root<Host extends Instance>(host: Host): Root<Host> {
	expectType("Dex.Root", host, "Instance");
	let shown: { child: unknown; scope: Scope } | undefined;
	let destroyed = false;

	function show(child: unknown, source?: string): void {
		restructureSoon(() => {
			if (shown?.child === child) return;
			const previous = shown;
			shown = undefined;
			if (previous) unmount([previous.scope]);
			if (child === undefined) return;

			const scope = createScope();
			const watches = new Array<RBXScriptConnection>();
			function watchTop(instance: Instance, within: Scope): void {
				const connection = instance.Destroying.Connect(() => scope.alive && show(undefined));
				addConnection(within, connection);
				if (within === scope) watches.push(connection);
			}
			const key = setmetatable({ watchTop }, ROOT_KEY) as { watchTop: typeof watchTop };
			scope.noticeDestruction = () => watches.some(({ Connected }) => !Connected) && show(undefined);
			shown = { child, scope };
			watchTop(host, scope);
			mountAt(child, { parent: host, key, scope, surroundings: { root: key }, atTop: true, source });
		});
	}

	const root: Root<Host> = {
		Render(child: unknown): void {
			if (this !== root) misuse("Render is a method: in Luau, call it as root:Render(...).");
			if (destroyed)
				misuse("Cannot render with a root that was destroyed. Make a new one, or use Unmount instead.");
			expectChild(child);
			// Under Deferred signals, Destroying has yet to arrive.
			shown?.scope.noticeDestruction?.();
			if (isDescription(child) && child.scope) child.scope.noticeDestruction?.();
			// In the midst of another mount or unmount, what is mounted where is not yet decided.
			if (isDescription(child) && !isRestructuring()) expectMountable(child, host, shown?.scope);
			show(child, callerSite());
		},
		Unmount(): void {
			show(undefined);
		},
		Destroy(): void {
			destroyed = true;
			show(undefined);
		},
	};
	return root;
}

import { ambient, currentCheckMode } from "../core/ambient";
import { expectType, findCaller, misuse, wrongArgument } from "../core/call-stack";
import { CheckMode, settings } from "../core/settings";
import { Table } from "../core/values";
import { isNode } from "../state/kinds";
import { Description, isDescription } from "./description";
import { BLOCK } from "./mount/mount";
import { DescriptionKind, findOrigin, origins } from "./origin";
import { Children, Props } from "./types/props";
import { Fits, NeedsOf } from "./types/template";
import { VirtualInstance } from "./types/virtual-instance";

/** Throws unless `props` can be a table of props. */
export function expectProps(call: string, props: unknown): void {
	if (!typeIs(props, "table") || isNode(props) || isDescription(props))
		wrongArgument(call, "a table of props", props);
	if ((props as Table).has("Parent")) misuse(`${call} cannot set Parent. Make it a child there, or use Dex.Portal.`);
}

/** Throws unless `children` can be a table of children, or an observable of one. */
export function expectChildren(call: string, children: unknown): void {
	if (!typeIs(children, "table")) wrongArgument(call, "a table of children", children);
	if (isDescription(children) || getmetatable(children) === BLOCK) {
		misuse(`${call} expects a table of children, but got one child. Wrap it in a table.`);
	}
}

/** Nested Maps, typed so that reading them compiles to plain indexing. */
interface Lookup {
	readonly [key: string | number]: Lookup | undefined;
}
const NONE: Lookup = {};

type Constructor = (subject: unknown, props?: unknown, children?: unknown) => Description;

/** Every instance of every screen passes through this, so it makes no call unless an argument needs a closer look. */
function defineConstructor(kind: DescriptionKind): Constructor {
	const call = `Dex.${kind}`;
	const clones = kind === "Clone";
	const known = origins[kind] as unknown as Record<CheckMode, Lookup>;
	const { info } = debug;
	return (subject, givenProps, givenChildren) => {
		let props: unknown = false;
		if (givenProps !== undefined) {
			props = givenProps;
			if (type(props) !== "table" || getmetatable(props as object) !== undefined) expectProps(call, props);
			else if ((props as { Parent?: unknown }).Parent !== undefined) expectProps(call, props);
		}
		let children: unknown = false;
		if (givenChildren !== undefined) {
			children = givenChildren;
			if (type(children) !== "table" || getmetatable(children as object) !== undefined)
				expectChildren(call, children);
		}

		const mode = ambient.provisions ? currentCheckMode() : settings.checkMode;
		let scriptName: string | false = false;
		let line = 0;
		// The caller is one level up, so there is no need to search the stack for it.
		if (mode !== "nocheck") [scriptName, line] = info(2, "sl");

		const className = clones ? false : subject;
		let origin: unknown = ((known[mode][className as string] || NONE)[scriptName as string] || NONE)[line];
		if (origin === undefined) {
			if (!clones && !typeIs(subject, "string")) wrongArgument(call, "a class name", subject);
			origin = findOrigin(kind, mode, className, scriptName, line);
		}
		if (!clones) return setmetatable({ props, children, scope: false, instance: false }, origin as never) as never;
		if (!isDescription(subject)) expectType("Dex.Clone's template", subject, "Instance");
		return setmetatable({ subject, props, children, scope: false, instance: false }, origin as never) as never;
	};
}

/** Credits a virtual instance that Dex has made on the user's behalf to the user's line. */
export function creditToCaller(made: unknown): Description {
	const description = made as Description;
	const { kind, subject } = description;
	const [scriptName, line] = findCaller();
	return setmetatable(description, findOrigin(kind, currentCheckMode(), subject, scriptName, line) as never);
}

/**
 * Describes an instance that Dex creates on mount and destroys on unmount. It is named by its key, unless it sets `Name`.
 * @example
 * Dex.New("Frame", { Size: UDim2.fromScale(1, 1) }, { Title: Dex.New("TextLabel", { Text: title }) });
 */
export const New = defineConstructor("New") as unknown as <Class extends keyof CreatableInstances>(
	className: Class,
	props?: Props<CreatableInstances[Class]>,
	children?: Children,
) => VirtualInstance<CreatableInstances[Class]>;

/**
 * Describes a copy of a template, which Dex makes on mount and destroys on unmount. Premade children bind to the parts
 * of the copy. A template that is a Premade or a Clone is waited for until it is mounted.
 * @example
 * Dex.Clone(cardTemplate, {}, { Price: Dex.Premade("TextLabel", { Text: price }) });
 */
export const Clone = defineConstructor("Clone") as unknown as {
	<T extends Instance>(template: T | VirtualInstance<T>, props?: Props<NoInfer<T>>): VirtualInstance<T>;
	<T extends Instance, C extends Children | undefined>(
		template: T | VirtualInstance<T>,
		props: Props<NoInfer<T>> | undefined,
		children: C & NoInfer<Fits<T, NeedsOf<NonNullable<C>>>>,
	): VirtualInstance<T>;
};

/**
 * Describes an instance that is already there: the child that has its key for a name and passes `IsA(className)`, or
 * at a root the host itself. Dex never creates or destroys it, and waits for it if it is late.
 * @example
 * Dex.Root(shopGui).Render(Dex.Premade("ScreenGui", { Enabled: open }, { Coins: Dex.Premade("TextLabel", { Text: label }) }));
 */
export const Premade = defineConstructor("Premade") as unknown as <
	Class extends keyof Instances,
	C extends Children = [],
>(
	className: Class,
	props?: Props<Instances[Class]>,
	children?: C,
) => VirtualInstance<Instances[Class], NeedsOf<C>>;

/** Whether a value is a virtual instance. It takes anything and never throws. */
export function IsVirtualInstance(value: unknown): value is VirtualInstance {
	return isDescription(value);
}

/** Which of the three a virtual instance is. It throws for anything else. */
export function GetVirtualInstanceType(virtualInstance: VirtualInstance): "New" | "Clone" | "Premade" {
	if (!isDescription(virtualInstance))
		wrongArgument("Dex.GetVirtualInstanceType", "a virtual instance", virtualInstance);
	return virtualInstance.kind;
}

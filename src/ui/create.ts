import { ambient, currentCheckMode } from "../core/ambient";
import { expectType, findCaller, misuse, wrongArgument } from "../core/call-stack";
import { settings } from "../core/settings";
import { Table } from "../core/values";
import { isNode } from "../state/kinds";
import { CLONE, Description, isDescription, NEW, PREMADE } from "./description";
import { BLOCK } from "./mount/mount";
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

function expectSubject(kind: LuaMetatable<Description>, call: string, subject: unknown): void {
	if (kind !== CLONE && !typeIs(subject, "string")) wrongArgument(call, "a class name", subject);
	if (kind === CLONE && !isDescription(subject)) expectType("Dex.Clone's template", subject, "Instance");
}

type Constructor = (subject: unknown, props?: unknown, children?: unknown) => Description;

/** Every instance of every screen passes through this, so it makes no call unless an argument needs a closer look. */
function defineConstructor(kind: LuaMetatable<Description>, call: string): Constructor {
	const takesClassName = kind !== CLONE;
	return (subject, props, children) => {
		if (!takesClassName || !typeIs(subject, "string")) expectSubject(kind, call, subject);
		if (props !== undefined) {
			if (!typeIs(props, "table") || getmetatable(props) !== undefined) expectProps(call, props);
			else if ((props as { Parent?: unknown }).Parent !== undefined) expectProps(call, props);
		}
		if (children !== undefined) {
			if (!typeIs(children, "table") || getmetatable(children) !== undefined) expectChildren(call, children);
		}

		const mode = ambient.provisions ? currentCheckMode() : settings.checkMode;
		let scriptName: string | false = false;
		let line = 0;
		// The caller is one level up, so there is no need to search the stack for it.
		if (mode !== "nocheck") [scriptName, line] = debug.info(2, "sl");
		const description: Description = {
			subject,
			props: (props as Table) || false,
			children: (children as Table) || false,
			script: scriptName ?? false,
			line,
			scope: false,
			instance: false,
			extras: mode === "strict" && { strict: true },
		};
		return setmetatable(description, kind);
	};
}

/** Credits a virtual instance that Dex has made on the user's behalf to the user's line. */
export function creditToCaller(made: unknown): Description {
	const description = made as Description;
	const [scriptName, line] = findCaller();
	description.script = scriptName ?? false;
	description.line = line;
	return description;
}

/**
 * Describes an instance that Dex creates on mount and destroys on unmount. It is named by its key, unless it sets `Name`.
 * @example
 * Dex.New("Frame", { Size: UDim2.fromScale(1, 1) }, { Title: Dex.New("TextLabel", { Text: title }) });
 */
export const New = defineConstructor(NEW, "Dex.New") as unknown as <Class extends keyof CreatableInstances>(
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
export const Clone = defineConstructor(CLONE, "Dex.Clone") as unknown as {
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
export const Premade = defineConstructor(PREMADE, "Dex.Premade") as unknown as <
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
	const kind = getmetatable(virtualInstance);
	return kind === NEW ? "New" : kind === CLONE ? "Clone" : "Premade";
}

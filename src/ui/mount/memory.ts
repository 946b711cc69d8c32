import { onCleanup, Place, Stage } from "./scope";

// A Premade's instance outlasts its mount, and the next mount may come from another virtual instance. So what is
// remembered about an instance is kept by instance.

/** Roblox collects a script's handle to an instance that is still in the game, and a weak table then forgets it. */
const pinned = new Set<Instance>();
const FIRST_SWEEP = 64;
let pinsUntilSweep = FIRST_SWEEP;

function pin(instance: Instance): void {
	if (pinned.has(instance) || !instance.IsDescendantOf(game)) return;
	pinned.add(instance);
	pinsUntilSweep--;
	if (pinsUntilSweep > 0) return;
	for (const each of pinned) if (!each.IsDescendantOf(game)) pinned.delete(each);
	pinsUntilSweep = math.max(pinned.size(), FIRST_SWEEP);
}

/** Keeps what is remembered about a place's parent once the scope has ended, for as long as it is in the game. */
export function keepMemory({ parent, scope }: Place): void {
	onCleanup(scope, Stage.Destroyed, () => pin(parent));
}

/** One way to read and write an instance's values. */
export interface Access {
	readonly kind: string;
	readonly read: (instance: Instance, name: string) => unknown;
	readonly write: (instance: Instance, name: string, value: unknown) => void;
	readonly signal: (instance: Instance, name: string) => RBXScriptSignal;
	/** What each instance held before Dex first wrote it. */
	readonly originals: WeakMap<Instance, Map<string, { readonly value: unknown }>>;
}

/** Properties. */
export const PROPERTY: Access = {
	kind: "property",
	read: (instance, name) => instance[name as never],
	write: (instance, name, value) => {
		(instance as unknown as Record<string, unknown>)[name] = value;
	},
	signal: (instance, name) => instance.GetPropertyChangedSignal(name as never),
	originals: new WeakMap(),
};

/** Attributes. */
export const ATTRIBUTE: Access = {
	kind: "attribute",
	read: (instance, name) => instance.GetAttribute(name),
	write: (instance, name, value) => instance.SetAttribute(name, value as AttributeValue),
	signal: (instance, name) => instance.GetAttributeChangedSignal(name),
	originals: new WeakMap(),
};

/** What an instance held before Dex first wrote it, or else what it holds now. It throws if the engine does. */
export function readOriginal(access: Access, instance: Instance, name: string): unknown {
	const noted = access.originals.get(instance)?.get(name);
	return noted ? noted.value : access.read(instance, name);
}

/** Notes the original of each value that is about to be written. */
export function noteOriginals(access: Access, values: ReadonlyMap<unknown, unknown>, instance: Instance): void {
	const originals = access.originals.get(instance) ?? new Map<string, { value: unknown }>();
	access.originals.set(instance, originals);
	for (const [name, given] of values as ReadonlyMap<string, unknown>) {
		if (typeIs(given, "function") || originals.has(name)) continue;
		const [isReadable, value] = pcall(access.read, instance, name);
		if (isReadable) originals.set(name, { value });
	}
}

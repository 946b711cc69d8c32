import { Fault } from "../../core/report";
import { Lane, NEVER_SEEN, Node } from "../../state/graph/node";
import { mappingProblem, nextOrder, start } from "../../state/graph/sinks";
import { awaitingObservable, drop } from "./exit";
import { nameOf, raise } from "./faults";
import { reconcile } from "./reconcile";
import { createScope, enterScope, Named, Place, Scope, ScopeOwner, unmount } from "./scope";

/** What a slot shows. */
export interface Content {
	/** Mounts what belongs to a value of the slot's observable. */
	readonly fill: (value: unknown, key: unknown, place: Place) => Named;
	/** What it replaces may play an exit. Without this, it goes at once. */
	readonly playsExits?: boolean;
	readonly awaitsChild?: boolean;
}

interface Branch extends Scope {
	value?: unknown;
}

/** The one place where a child can be swapped for another. */
interface Slot extends ScopeOwner {
	readonly fill: Content["fill"];
	key: unknown;
	shown: Branch | undefined;
	rename(key: unknown): void;
}

/** Adds what every owner has to a slot's or a list's own fields, and mounts its first content. */
export function startOwner<T extends ScopeOwner>(
	fields: Partial<T>,
	kind: LuaMetatable<T>,
	source: Node,
	place: Place,
): T {
	const owner = fields as Writable<T>;
	owner.source = source;
	owner.next = owner.previous = false;
	owner.state = Lane.Owner;
	owner.seen = NEVER_SEEN;
	owner.order = nextOrder();
	owner.place = place;
	setmetatable(owner as T, kind);
	(place.scope.owners ||= []).push(owner);
	start(owner);
	return owner;
}

/** Gives content the name of its new key. */
export function rename(named: Named | false, key: unknown): void {
	if (typeIs(named, "table")) (named as Slot).rename(key);
	else if (named) (named as Instance).Name = nameOf(key);
}

function swap(slot: Slot, value: unknown): void {
	const previous = slot.shown;
	slot.shown = undefined;
	if (previous && slot.playsExits) drop(slot, [previous]);
	else if (previous) unmount([previous]);
	// A branch that is shown again has most likely turned back what its old exit waits for.
	for (const leaving of slot.leaving ? [...slot.leaving] : []) {
		if ((leaving as Branch).value === value && awaitingObservable.has(leaving)) leaving.finishExit!();
	}

	const branch: Branch = createScope(slot);
	branch.value = value;
	slot.shown = branch;
	branch.named = slot.fill(value, slot.key, enterScope(slot.place, branch));
}

const slotMethods = {
	deliver(this: Slot, value: unknown): void {
		reconcile(() => swap(this, value));
	},
	fail(this: Slot, fault: Fault): void {
		raise(this.place, mappingProblem(fault), this.key);
	},
	collect(this: Slot, scopes: Array<Scope>): void {
		if (this.shown) scopes.push(this.shown);
	},
	rename(this: Slot, key: unknown): void {
		this.key = key;
		rename(this.shown?.named, key);
	},
};
const SLOT = { __index: slotMethods } as never;

/** Mounts content that is replaced whenever `source` changes. */
export function mountSlot(source: Node, content: Content, key: unknown, place: Place): Named {
	return startOwner<Slot>({ ...content, key }, SLOT, source, place);
}

/** The key of a slot, or nothing for a list. */
export function keyOf(owner: ScopeOwner): unknown {
	return (owner as Slot).key;
}

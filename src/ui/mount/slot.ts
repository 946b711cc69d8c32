import { Fault } from "../../core/report";
import { Lane, NEVER_SEEN, Node } from "../../state/graph/node";
import { mappingProblem, nextOrder, start } from "../../state/graph/sinks";
import { drop } from "./exit";
import { nameOf, raise } from "./faults";
import { restructure } from "./restructure";
import { addHolder, createScope, Holder, Named, Scope, Surroundings, unmount } from "./scope";

/** Where a child goes. */
export interface Place {
	readonly parent: Instance;
	readonly key: unknown;
	readonly scope: Scope;
	readonly surroundings: Surroundings;
	/** No virtual instance lies between the scope and the child. */
	readonly atTop: boolean;
	/** Where the virtual instance that holds the child was made. */
	readonly source: string | undefined;
}

/** What a slot shows. */
export interface Content {
	/** Mounts what belongs to a value of the slot's observable. */
	readonly fill: (value: unknown, place: Place) => Named;
	/** Says that the content before may not play its exit when this value comes. */
	readonly cutsExit?: (value: unknown) => boolean;
}

/** A holder, with what it keeps of its place. */
export interface Placed extends Holder {
	readonly parent: Instance;
	readonly madeAt: string | undefined;
}

/** The one place where a child can be swapped for another. */
interface Slot extends Placed {
	readonly content: Content;
	key: unknown;
	shown: Scope | undefined;
	rename(key: unknown): void;
}

/** Adds what every holder has to a slot's or a list's own fields, and mounts its first content. */
export function startHolder<T extends Placed>(
	fields: Partial<T>,
	kind: LuaMetatable<T>,
	source: Node,
	place: Place,
): T {
	const holder = fields as Writable<T>;
	holder.source = source;
	holder.next = holder.previous = false;
	holder.state = Lane.Owner;
	holder.seen = NEVER_SEEN;
	holder.order = nextOrder();
	holder.surroundings = place.surroundings;
	holder.atTop = place.atTop;
	holder.parent = place.parent;
	holder.madeAt = place.source;
	setmetatable(holder as T, kind);
	addHolder(place.scope, holder);
	start(holder);
	return holder;
}

/** For content that is replaced because its place has changed, rather than dropped. */
export function alwaysCutsExit(): boolean {
	return true;
}

/** Gives content the name of its new key. */
export function rename(named: Named | false, key: unknown): void {
	if (typeIs(named, "table")) (named as Slot).rename(key);
	else if (named) (named as Instance).Name = nameOf(key);
}

function swap(slot: Slot, value: unknown): void {
	const previous = slot.shown;
	slot.shown = undefined;
	if (previous && slot.content.cutsExit?.(value)) unmount([previous]);
	else if (previous) drop(slot, [previous]);

	const scope = createScope();
	slot.shown = scope;
	const { parent, key, surroundings, madeAt } = slot;
	scope.named = slot.content.fill(value, { parent, key, scope, surroundings, atTop: true, source: madeAt });
}

const slotMethods = {
	deliver(this: Slot, value: unknown): void {
		restructure(swap, this, value);
	},
	fail(this: Slot, fault: Fault): void {
		raise(this.surroundings, mappingProblem(fault, this.madeAt), this.parent, this.key);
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
export function mountSlot(source: Node, place: Place, content: Content): Holder & { rename(key: unknown): void } {
	return startHolder<Slot>({ key: place.key, content }, SLOT, source, place);
}

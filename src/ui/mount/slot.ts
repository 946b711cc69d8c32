import { Fault } from "../../core/report";
import { Lane, NEVER_SEEN, Node } from "../../state/graph/node";
import { nextOrder, start } from "../../state/graph/sinks";
import { drop } from "./exit";
import { mappingProblem, nameOf, raise } from "./faults";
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

/** The one place where a child can be swapped for another. */
interface Slot extends Holder {
	readonly parent: Instance;
	readonly content: Content;
	readonly madeAt: string | undefined;
	key: unknown;
	shown: Scope | undefined;
	rename(key: unknown): void;
}

/** For content that is replaced because its place has changed, rather than dropped. */
export function alwaysCutsExit(): boolean {
	return true;
}

/** Gives content the name of its new key. */
export function rename(named: Named, key: unknown): void {
	if (typeIs(named, "table")) (named as Slot).rename(key);
	else if (named !== undefined) (named as Instance).Name = nameOf(key);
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
	const fields = {
		source,
		next: false,
		previous: false,
		state: Lane.Owner,
		seen: NEVER_SEEN,
		order: nextOrder(),
		surroundings: place.surroundings,
		atTop: place.atTop,
		parent: place.parent,
		key: place.key,
		madeAt: place.source,
		content,
	};
	const slot = setmetatable(fields, SLOT) as unknown as Slot;
	addHolder(place.scope, slot);
	start(slot);
	return slot;
}

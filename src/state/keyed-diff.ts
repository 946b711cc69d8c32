import { Fault, Problem } from "../core/report";
import { attempt } from "../core/threads";
import { describe, isSame, Nil, Table } from "../core/values";
import { LiveTable, liveTables } from "./graph/node";

/** What makes an entry the same one from one table to the next. */
export type Identity = "key" | "value" | ((value: unknown, key: unknown) => unknown);

/** An entry of the table, for as long as its identity is in it. */
export interface Entry<Item> {
	key: unknown;
	value: unknown;
	/** The last diff that found it. */
	pass: number;
	/** What the diff's user keeps for it. */
	item: Item | false;
}

/** The entries of a table that changes. */
export interface KeyedDiff<Item> {
	readonly identity: Identity;
	readonly entries: Map<unknown, Entry<Item>>;
	count: number;
	pass: number;
	/** Set while the table is a Dict's, which says which keys have changed. */
	live: LiveTable | undefined;
	changedKeys: Set<unknown>;
}

/** How a table differs from the one before. */
export interface Changes<Item> {
	readonly added: Array<Entry<Item>>;
	readonly removed: Array<Entry<Item>>;
	/** Entries that stayed, with another key or value. */
	readonly changed: Array<Entry<Item>>;
	/** An id that an id function gave twice. The first entry counts. */
	duplicate?: unknown;
}

const NAN_ID = {};
const EMPTY: Table = new Map();

/** A diff that has seen an empty table. */
export function createDiff<Item>(identity: Identity): KeyedDiff<Item> {
	return { identity, entries: new Map(), count: 0, pass: 0, live: undefined, changedKeys: new Set() };
}

/** Stops following a Dict's table. */
export function closeDiff<Item>(keyed: KeyedDiff<Item>): void {
	keyed.live?.watchers.delete(keyed);
	keyed.live = undefined;
}

function diffChangedKeys<Item>(keyed: KeyedDiff<Item>, contents: Table, changes: Changes<Item>): void {
	const { entries, changedKeys, pass } = keyed;
	for (const key of changedKeys) {
		const entry = entries.get(key);
		const value = contents.get(key);
		if (entry && value === undefined) {
			entries.delete(key);
			changes.removed.push(entry);
		} else if (entry && !isSame(entry.value, value)) {
			entry.value = value;
			changes.changed.push(entry);
		} else if (!entry && value !== undefined) {
			const added: Entry<Item> = { key, value, pass, item: false };
			entries.set(key, added);
			changes.added.push(added);
		}
	}
}

function diffWhole<Item>(
	keyed: KeyedDiff<Item>,
	contents: Table,
	ids: Table | undefined,
	changes: Changes<Item>,
): void {
	const { entries, pass } = keyed;
	const { added, changed } = changes;
	const byValue = keyed.identity === "value";
	let kept = 0;

	for (const [key, value] of contents) {
		let id = byValue ? value : ids ? ids.get(key) : key;
		let entry = entries.get(id);
		if (!entry && id !== id) {
			id = NAN_ID;
			entry = entries.get(id);
		}
		if (!entry) {
			const fresh: Entry<Item> = { key, value, pass, item: false };
			entries.set(id, fresh);
			added.push(fresh);
			continue;
		}
		if (entry.pass !== pass) {
			entry.pass = pass;
			kept++;
		} else if (!byValue) {
			changes.duplicate = id;
			continue;
		}
		if (entry.key !== key || (!byValue && entry.value !== value && !isSame(entry.value, value))) {
			entry.key = key;
			entry.value = value;
			changed.push(entry);
		}
	}

	if (kept === keyed.count) return;
	for (const [id, entry] of entries) {
		if (entry.pass === pass) continue;
		entries.delete(id);
		changes.removed.push(entry);
	}
}

function identifyAll({ contents, identify }: { contents: Table; identify: Callback }): Table {
	const ids: Table = new Map();
	for (const [key, value] of contents) {
		const id = (identify as (value: unknown, key: unknown) => unknown)(value, key);
		if (id === undefined) error(`the id function gave nil for the entry at ${describe(key)}`, 0);
		ids.set(key, id);
	}
	return ids;
}

/** Compares a table with the one before. After a fault, all is as it was. `undefined` counts as an empty table. */
export function diff<Item>(keyed: KeyedDiff<Item>, value: unknown): LuaTuple<[Fault | undefined, Changes<Item>]> {
	const changes: Changes<Item> = { added: [], removed: [], changed: [] };
	const contents = value === undefined || value === Nil ? EMPTY : (value as Table);
	if (!typeIs(contents, "table")) return $tuple({ cause: `expected a table, but got ${describe(value)}` }, changes);

	const identify = keyed.identity;
	let ids: Table | undefined;
	if (typeIs(identify, "function")) {
		const [fault, found] = attempt(identifyAll, { contents, identify });
		if (fault) return $tuple(fault, changes);
		ids = found;
	}

	keyed.pass++;
	const live = identify === "key" ? liveTables.get(contents) : undefined;
	if (live && live === keyed.live) {
		diffChangedKeys(keyed, contents, changes);
	} else {
		diffWhole(keyed, contents, ids, changes);
		closeDiff(keyed);
		keyed.live = live;
		live?.watchers.add(keyed);
	}
	if (live) keyed.changedKeys = new Set();
	keyed.count += changes.added.size() - changes.removed.size();
	return $tuple(undefined, changes);
}

/** The parts of the report for an id that was given twice. */
export function describeDuplicate(id: unknown): Problem {
	return {
		what: `two entries have the id ${tostring(id)}`,
		fix: "The first counts. Give each entry an id of its own.",
	};
}

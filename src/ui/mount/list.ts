import { Fault } from "../../core/report";
import { attempt } from "../../core/threads";
import { settle } from "../../state/graph/evaluate";
import { Feeder, Lane, NEVER_SEEN, Node } from "../../state/graph/node";
import { feed } from "../../state/graph/scheduler";
import { mappingProblem } from "../../state/graph/sinks";
import { closeDiff, createDiff, describeDuplicate, diff, Entry, Identity, KeyedDiff } from "../../state/keyed-diff";
import { createFed } from "../../state/kinds";
import { drop } from "./exit";
import { builderProblem, raise, reportAt } from "./faults";
import { restructure } from "./restructure";
import { createScope, Named, Scope, Surroundings, unmount } from "./scope";
import { Place, Placed, rename, startHolder } from "./slot";

/** One of the four ways to turn a table into rows. */
export interface ListForm {
	/** Unless rows are known by their key, the builder gets an observable of that. */
	readonly identity: Identity;
	/** The builder gets an observable of the value. Without one, a row known by its key is rebuilt for a new value. */
	readonly followsValue: boolean;
	/** Gets the key first if rows are known by key, and else the value. */
	readonly build: (first: unknown, second: unknown) => unknown;
}

/** Mounts any child. It is handed in, because mounting a child may in turn mount a list. */
export type MountChild = (
	child: unknown,
	parent: Instance,
	key: unknown,
	scope: Scope,
	surroundings: Surroundings,
	atTop: boolean,
	source: string | undefined,
) => Named;

interface Row extends Scope {
	keyNode?: Node | false;
	valueNode?: Node | false;
	/** Its builder failed, so it is built again when its entry changes. */
	failed?: boolean;
}

interface List extends Placed, Feeder {
	source: Node | false;
	readonly form: ListForm;
	readonly keyed: KeyedDiff<Row>;
	readonly mountChild: MountChild;
	/** Until a row has an exit, or a holder that might show one, dropped rows need not be searched for them. */
	mayHaveExits?: boolean;
	/** The stamp of the table that the rows' observables were last brought forward to. */
	previewed?: { stamp: unknown };
}

/** Rows are built under one guard, and then mounted outside it, so that lists within lists nest no guards. */
interface Batch {
	readonly list: List;
	readonly entries: ReadonlyArray<Entry<Row>>;
	/** What the builder gave for each entry from `first` on, with `false` for nothing. */
	readonly children: Array<defined>;
	/** Positions in `entries`, from 1. */
	first: number;
	last: number;
}

/** Few enough that their descriptions are still in the processor's cache when they are mounted. */
const ROWS_PER_BATCH = 16;

function buildRows({ list, entries, children, first, last }: Batch): void {
	const { identity, followsValue, build } = list.form;
	const keyFirst = identity === "key";
	for (const position of $range(first, last)) {
		const entry = entries[position - 1];
		const { key, value } = entry;
		const keyNode = !keyFirst && createFed(key, list);
		const valueNode = followsValue && createFed(value, list);
		// `createScope`, spelt out so that the row is made at its full size.
		entry.item = {
			alive: true,
			instances: false,
			connections: false,
			lastSink: false,
			holders: false,
			named: false,
			keyNode,
			valueNode,
		};
		const child = keyFirst ? build(key, valueNode || value) : build(valueNode || value, keyNode);
		children.push(child === undefined ? false : (child as defined));
	}
}

function addRows(list: List, entries: ReadonlyArray<Entry<Row>>): void {
	const { parent, surroundings, madeAt, mountChild } = list;
	const batch: Batch = { list, entries, children: [], first: 1, last: 0 };
	while (batch.first <= entries.size()) {
		batch.last = math.min(batch.first + ROWS_PER_BATCH - 1, entries.size());
		const [fault] = attempt(buildRows, batch);
		let position = batch.first;
		for (const child of batch.children) {
			const entry = entries[position - 1];
			const row = entry.item as Row;
			row.named = mountChild(child, parent, entry.key, row, surroundings, true, madeAt) || false;
			if (row.holders || row.exits) list.mayHaveExits = true;
			position++;
		}
		batch.children.clear();
		batch.first = fault ? position + 1 : position;
		if (!fault) continue;

		const culprit = entries[position - 1];
		culprit.item = { ...createScope(), failed: true };
		raise(surroundings, builderProblem(fault, madeAt), parent, culprit.key);
	}
}

function feedRow(row: Row | false, { key, value }: Entry<unknown>): void {
	if (row && row.keyNode) feed(row.keyNode, key);
	if (row && row.valueNode) feed(row.valueNode, value);
}

function update(list: List, contents: unknown): void {
	const { keyed, form, parent, madeAt } = list;
	if (list.previewed) {
		list.previewed = undefined;
		for (const [, entry] of keyed.entries) feedRow(entry.item, entry);
	}
	const [fault, { added, removed, changed, duplicate }] = diff(keyed, contents);
	if (fault) {
		const problem = { what: "a list could not be read", fault, source: madeAt, fix: "Its rows stay as they were." };
		return raise(list.surroundings, problem, parent);
	}
	if (duplicate !== undefined) reportAt({ ...describeDuplicate(duplicate), source: madeAt }, parent);

	const dropped = new Array<Scope>();
	for (const { item } of removed) if (item) dropped.push(item);
	const rebuildsOnChange = form.identity === "key" && !form.followsValue;
	for (const entry of changed) {
		const row = entry.item;
		// A value that is in the table twice may be both new and changed.
		if (!row) continue;
		if (rebuildsOnChange || row.failed) {
			dropped.push(row);
			added.push(entry);
			entry.item = false;
		} else {
			if (row.keyNode && row.keyNode.value !== entry.key) rename(row.named, entry.key);
			feedRow(row, entry);
		}
	}
	if (!dropped.isEmpty()) {
		if (list.mayHaveExits) drop(list, dropped);
		else unmount(dropped);
	}
	if (!added.isEmpty()) addRows(list, added);
}

const listMethods = {
	deliver(this: List, contents: unknown): void {
		restructure(update, this, contents);
	},
	fail(this: List, fault: Fault): void {
		raise(this.surroundings, mappingProblem(fault, this.madeAt), this.parent);
	},
	collect(this: List, scopes: Array<Scope>): void {
		for (const [, { item }] of this.keyed.entries) if (item) scopes.push(item);
	},
	release(this: List): void {
		closeDiff(this.keyed);
	},
	preview(this: List): void {
		const source = this.source;
		if (!source || this.state === Lane.Owner) return;
		settle(source);
		if (source.fault || (this.previewed ? this.previewed.stamp : this.seen) === source.stamp) return;

		const upcoming = createDiff<Row>(this.form.identity);
		const [fault] = diff(upcoming, source.value);
		if (!fault) {
			this.previewed = { stamp: source.stamp };
			// The table may yet change back, and the list must then run all the same.
			this.seen = NEVER_SEEN;
			for (const [id, entry] of this.keyed.entries) feedRow(entry.item, upcoming.entries.get(id) ?? entry);
		}
		closeDiff(upcoming);
	},
};
const LIST = { __index: listMethods } as never;

/** Mounts a row for each entry of an observable table. The place's key plays no part. */
export function mountList(source: Node, form: ListForm, place: Place, mountChild: MountChild): void {
	startHolder<List>({ keyed: createDiff(form.identity), form, mountChild }, LIST, source, place);
}

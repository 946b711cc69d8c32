import { touch } from "../state/graph/node";
import { afterInstances } from "../state/graph/sinks";
import { Observable } from "../state/observable";
import { createBridge, refreshBridges } from "./bridge";

interface FusionObserver {
	onChange(callback: () => void): () => void;
}

interface Readable {
	get(asDependency?: boolean): unknown;
}

/** What Dex uses of Fusion 0.2. */
export interface Fusion2 {
	readonly Observer: (object: unknown) => FusionObserver;
	readonly Computed: (compute: () => unknown) => unknown;
}

/** What Dex uses of Fusion 0.3. */
export interface Fusion3 {
	readonly Observer: (scope: Array<unknown>, object: unknown) => FusionObserver;
	readonly peek: (object: unknown) => unknown;
	readonly doCleanup: (scope: Array<unknown>) => void;
}

/** Fusion may announce the table that it gave before, changed in place. This marks such a table, and says if it did. */
function watchForEdits(read: () => unknown): () => boolean {
	let announced = read();
	return () => {
		const [previous, present] = [announced, read()];
		announced = present;
		const isEdited = typeIs(present, "table") && present === previous;
		if (isEdited) touch(present);
		return isEdited;
	};
}

/** A state object of Fusion 0.3 as an observable. */
export function observeFusion3(Fusion: Fusion3, object: unknown): Observable<unknown> {
	const read = (): unknown => Fusion.peek(object);
	return createBridge(
		Fusion,
		read,
		(notify) => {
			const [scope, markEdit] = [new Array<unknown>(), watchForEdits(read)];
			Fusion.Observer(scope, object).onChange(() => notify(markEdit()));
			return () => Fusion.doCleanup(scope);
		},
		true,
	);
}

// Fusion 0.2 calls an observer before it has updated the objects that lie deeper. So one Computed depends on all the
// observed objects, and its observer, which comes last, speaks for them.
interface Join {
	readonly members: Set<{ readonly object: Readable; joined: boolean }>;
	isDue: boolean;
	stop?: () => void;
}

const joins = new Map<Fusion2, Join>();

function rejoin(Fusion: Fusion2, join: Join): void {
	join.isDue = false;
	join.stop?.();
	join.stop = undefined;
	if (join.members.isEmpty()) return;
	// Fusion updates a Computed until it is collected, so one that has been replaced reads nothing.
	let [runs, members] = [0, join.members];
	const all = Fusion.Computed(() => {
		for (const member of members) {
			member.joined = true;
			member.object.get();
		}
		return ++runs;
	});
	const disconnect = Fusion.Observer(all).onChange(() => refreshBridges(Fusion));
	join.stop = () => {
		members = new Set();
		disconnect();
	};
}

/** A state object of Fusion 0.2 as an observable. */
export function observeFusion2(Fusion: Fusion2, object: unknown): Observable<unknown> {
	const read = (): unknown => (object as Readable).get(false);
	const join = joins.get(Fusion) ?? { members: new Set(), isDue: false };
	joins.set(Fusion, join);
	const rejoinSoon = (): void => {
		if (!join.isDue) afterInstances(() => rejoin(Fusion, join));
		join.isDue = true;
	};

	return createBridge(
		Fusion,
		read,
		(notify) => {
			const [member, markEdit] = [{ object: object as Readable, joined: false }, watchForEdits(read)];
			const disconnect = Fusion.Observer(object).onChange(() => {
				const isEdited = markEdit();
				if (!member.joined) notify(isEdited);
			});
			join.members.add(member);
			rejoinSoon();
			return () => {
				disconnect();
				join.members.delete(member);
				rejoinSoon();
			};
		},
		true,
	);
}

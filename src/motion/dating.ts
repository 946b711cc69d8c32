import { attempt } from "../core/threads";
import { upstreamOf } from "../state/graph/links";
import { Derived, History, Node, stampOf } from "../state/graph/node";

// Something that moves hears of no change while it is unobserved. When it is next read, it works out when its inputs
// changed from the histories of what they derive from. A write there need not have changed them.

/** What an unobserved mover knew at its last sample. */
export interface Dated extends Derived {
	/** When it was last computed. While it is live, its samples on the way need not keep this up to date. */
	sampledAt: number;
	/** The stamps of its inputs then. */
	inputStamps?: Array<unknown>;
	/** Only the last change counts, as for a timer that restarts. Otherwise all do, as for a spring on its way. */
	readonly datesLate?: boolean;
}

const UNKNOWN = {};

/** The history of a node that is written to. It is kept from the first time that it is asked for. */
function historyOf(node: Node): History | undefined {
	const { dict, key, input, polled } = node as Derived & { key: unknown };
	if (input && !polled) return undefined;
	const known = dict ? dict.keyHistories?.get(key) : node.history;
	if (known) return known;
	const history = { latest: -math.huge, earlier: -math.huge };
	if (dict) (dict.keyHistories ??= new Map()).set(key, history);
	else node.history = history;
	return history;
}

/** The histories of all that a mover derives from. From now on, every write to those is dated. */
export function keepHistories(mover: Dated): Array<History> {
	return upstreamOf(mover).mapFiltered((node) => (node === mover ? undefined : historyOf(node)));
}

function listInputs({ input }: Derived): Array<Node> {
	const inputs = new Array<Node>();
	for (let edge = input; edge; edge = edge.nextInput) inputs.push(edge.source);
	return inputs;
}

/** What a node held just before a moment, as far as a line of mappings can tell. */
function valueBefore(last: Node, moment: number): unknown {
	if (upstreamOf(last).every((each) => historyOf(each)?.latest !== moment)) return last.value;
	const maps = new Array<(value: unknown) => unknown>();
	let node = last as Derived;
	while (node.input && (node.map || (node.follows && !node.input.nextInput))) {
		if (node.map) maps.push(node.map);
		node = node.input.source as Derived;
	}
	const history = historyOf(node);
	// A table that has changed in place no longer shows what it was.
	if (!history || history.previous === node.value) return UNKNOWN;

	let value = history.previous;
	const [fault] = attempt(() => {
		while (!maps.isEmpty()) value = maps.pop()!(value);
	}, undefined);
	return fault ? UNKNOWN : value;
}

/** Notes what a mover's inputs are now. */
export function noteInputs(mover: Dated): void {
	const stamps = new Array<unknown>();
	listInputs(mover).forEach(({ stamp }, index) => (stamps[index] = stamp));
	mover.inputStamps = stamps;
}

/** When an unobserved mover's inputs changed, if they have. */
export function dateChange(mover: Dated, time: number): number {
	const histories = keepHistories(mover);
	const latest = histories.reduce((moment, each) => math.max(moment, each.latest), -math.huge);
	if (latest < mover.sampledAt) return mover.datesLate ? time : mover.sampledAt;
	const earlier = histories.reduce(
		(moment, each) => math.max(moment, each.latest < latest ? each.latest : each.earlier),
		-math.huge,
	);
	if (earlier < mover.sampledAt) return latest;

	const [inputs, stamps] = [listInputs(mover), mover.inputStamps ?? []];
	const stampBefore = (input: Node): unknown => stampOf(valueBefore(input, latest));
	if (mover.datesLate) return inputs.every((input) => stampBefore(input) === input.stamp) ? earlier : latest;
	return inputs.every((input, index) => stampBefore(input) === stamps[index]) ? latest : mover.sampledAt;
}

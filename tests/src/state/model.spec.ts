import Dex from "@rbxts/dex";
import { dice, expectSame, forSeeds, reportsOf, stream } from "../support";

/** A node of the real graph, with its twin: a function that works the value out from nothing, or throws. */
interface Pair {
	readonly real: Dex.Observable<number>;
	readonly naive: () => number;
	computed: number;
}

interface Watcher {
	readonly pair: Pair;
	readonly stop: () => void;
	heard: Array<number>;
	last: number | undefined;
}

const FAILED = -1;

function outcome(read: () => number) {
	const [ok, value] = pcall(read);
	return ok ? value : FAILED;
}

function buildGraph(roll: ReturnType<typeof dice>) {
	const twins = new Array<Pair>();
	const setters = new Array<(value: number) => void>();
	const streams = new Array<{ opened: number; closed: number }>();
	const dict = Dex.Dict<number, number>();
	const values = new Map<number, number>();

	for (const index of $range(0, 5)) {
		const naive = () => values.get(index) ?? 0;
		const [state, custom] = [Dex.State(0), stream(0)];
		const kind = index % 3;
		const real = kind === 0 ? state : kind === 1 ? custom.observable : dict.Index(index).Map((value) => value ?? 0);
		streams.push(custom.source);
		twins.push({ real, naive, computed: 0 });
		setters.push((value) => {
			values.set(index, value);
			if (kind === 0) state.Set(value);
			else if (kind === 1) custom.set(value);
			else dict.Set(index, value);
		});
	}

	for (const _ of $range(1, 18)) {
		const [a, b, c] = [roll.pick(twins), roll.pick(twins), roll.pick(twins)];
		const [modulus, poison] = [2 + roll.below(5), roll.chance(0.15) ? roll.below(4) : undefined];
		const yields = roll.chance(0.3);
		const plain = (value: number) => (value === poison ? error("poison") : value % modulus);
		const counted = (value: number) => {
			pair.computed++;
			if (value === poison && yields) task.wait();
			return plain(value);
		};
		const shapes: Array<() => [Dex.Observable<number>, () => number]> = [
			() => [a.real.Map(counted), a.naive],
			() => [a.real.Map(counted), a.naive],
			() => [Dex.Map(a.real, b.real)((x, y) => counted(x + y)), () => a.naive() + b.naive()],
			() => [
				Dex.Computed((use) => counted(use(a.real) % 2 === 0 ? use(b.real) : use(c.real) + use(b.real))),
				() => (a.naive() % 2 === 0 ? b.naive() : c.naive() + b.naive()),
			],
			() => [
				Dex.FlattenObservable(a.real.Map((x) => (x % 2 === 0 ? b.real : c.real))).Map(counted),
				() => (a.naive() % 2 === 0 ? b.naive() : c.naive()),
			],
			() => [
				dict.Map((entries) => entries).Map((entries) => counted((entries.get(2) ?? 0) + (entries.get(5) ?? 0))),
				() => (values.get(2) ?? 0) + (values.get(5) ?? 0),
			],
		];
		const [real, input] = roll.pick(shapes)();
		const pair: Pair = { real, naive: () => plain(input()), computed: 0 };
		twins.push(pair);
	}
	return { twins, setters, streams };
}

export = () => {
	it("random graphs agree with a naive evaluator", () => {
		let [notifications, faults] = [0, 0];
		forSeeds(150, (roll) => {
			const { twins, setters, streams } = buildGraph(roll);
			const watchers = new Array<Watcher>();
			let writesLeft = 0;
			const write = () => roll.pick(setters)(roll.below(6));

			const watch = () => {
				const [pair, temper] = [roll.pick(twins), roll.below(8)];
				const first = outcome(pair.naive);
				const stop = pair.real.Subscribe((value) => {
					watcher.heard.push(value);
					notifications++;
					if (temper === 0) error("listener");
					if (temper === 1) coroutine.yield();
					if (temper === 2 && writesLeft > 0) {
						writesLeft--;
						write();
						expectSame(
							outcome(() => pair.real.Current()),
							outcome(pair.naive),
							"a read in a listener",
						);
					}
				});
				const watcher: Watcher = { pair, stop, heard: [], last: first === FAILED ? undefined : first };
				watchers.push(watcher);
			};

			const reports = reportsOf(() => {
				for (const _ of $range(1, 60)) {
					if (roll.chance(0.4)) watch();
					if (roll.chance(0.15)) watchers.remove(roll.below(math.max(watchers.size(), 1)))?.stop();
					for (const pair of twins) pair.computed = 0;

					// A change is simple unless something reads or writes in the midst of it.
					const simple = roll.chance(0.7);
					writesLeft = simple ? 0 : 3;
					if (roll.chance(0.5)) write();
					else {
						Dex.Batch(() => {
							for (const _ of $range(0, roll.below(4))) {
								write();
								const pair = roll.pick(twins);
								if (!simple)
									expectSame(
										outcome(() => pair.real.Current()),
										outcome(pair.naive),
										"a read in a batch",
									);
							}
						});
					}

					if (simple) for (const pair of twins) assert(pair.computed <= 1, "computed twice in one change");
					for (const watcher of watchers) {
						const expected = outcome(watcher.pair.naive);
						if (simple)
							expectSame(
								watcher.heard,
								expected === FAILED || expected === watcher.last ? [] : [expected],
								"heard",
							);
						watcher.last = watcher.heard.pop() ?? watcher.last;
						watcher.heard = [];
						if (expected !== FAILED) expectSame(watcher.last, expected, "last heard");
					}
					const pair = roll.pick(twins);
					expectSame(
						outcome(() => pair.real.Current()),
						outcome(pair.naive),
						"Current",
					);
				}
			});

			for (const { message } of reports) {
				const [known] =
					message.find("^Dex: poison\n")[0] !== undefined
						? [1]
						: [message.find("^Dex: listener\n")[0] ?? message.find("yielded")[0]];
				assert(known !== undefined, message);
			}
			faults += reports.size();
			for (const watcher of watchers) watcher.stop();
			for (const { opened, closed } of streams) expectSame(closed, opened, "closed streams");
		});
		expect(notifications > 5000 && faults > 500).to.equal(true);
	});
};

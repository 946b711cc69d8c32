import Dex from "@rbxts/dex";
import {
	at,
	cleanUp,
	expectSame,
	expectText,
	isCollected,
	lacksHeadless,
	oneReport,
	record,
	renderIn,
	reportsOf,
} from "../support";

function chain(
	source: Dex.Observable<number>,
	length: number,
	step = (input: Dex.Observable<number>) => input.Map((n) => n + 1),
) {
	let last = source;
	for (const _ of $range(1, length)) last = step(last);
	return last;
}

export = () => {
	afterEach(cleanUp);

	describe("no glitches", () => {
		it("a join of a long and a short branch computes once, from current values", () => {
			const [source, seen] = [Dex.State(1), new Array<string>()];
			const unchanged = source.Map((value) => value > 0);
			record(
				Dex.Map(
					chain(source, 3),
					unchanged,
					source,
				)((long, sign, short) => seen.push(`${long} ${sign} ${short}`)),
			);
			source.Set(2);
			expectSame(seen, ["4 true 1", "5 true 2"]);
		});

		it("a and 2a are never seen as (1, 4)", () => {
			const a = Dex.State(1);
			const heard = record(Dex.Map(a, a.Mul(2))((x, y) => `${x},${y}`));
			a.Set(2);
			expectSame(heard, ["2,4"]);
		});

		it("an unchanged result stops there", () => {
			const source = Dex.State(1);
			let computed = 0;
			record(source.Map((value) => value > 0).Map(() => computed++));
			source.Set(2);
			Dex.Batch(() => source.Set(3));
			expect(computed).to.equal(1);
		});

		it("a value that comes back within a batch notifies nobody", () => {
			const source = Dex.State(1);
			const heard = record(source.Map((value) => [value]));
			Dex.Batch(() => {
				source.Set(2);
				source.Set(1);
			});
			expectSame(heard, []);
		});

		it("a mapping function that reads a sibling gets its current value", () => {
			const source = Dex.State(1);
			let computed = 0;
			const late = source.Map((value) => {
				computed++;
				return value * 10;
			});
			const heard = record(source.Map(() => late.Current()));
			record(late);
			source.Set(2);
			expectSame([heard, computed], [[20], 2]);
		});

		it("a handler that a write sets off reads current values", () => {
			const source = Dex.State(1);
			const doubled = source.Mul(2);
			const { host } = renderIn({ A: Dex.New("Frame", { ZIndex: source }) });
			const mapped = source.Map((value) => value * 3);
			const heard = [record(doubled), record(mapped)];
			let seen: unknown;
			at(host, "A")
				.GetPropertyChangedSignal("ZIndex")
				.Connect(() => (seen = [doubled.Current(), mapped.Current()]));
			source.Set(2);
			task.wait();
			expectSame(
				[seen, heard],
				[
					[4, 6],
					[[4], [6]],
				],
			);
		});
	});

	describe("re-entrancy", () => {
		it("a listener's write is readable at once, and delivered after the round", () => {
			const [state, log] = [Dex.State(0), new Array<string>()];
			state.Subscribe((value) => {
				if (value === 1) state.Set(2);
				log.push(`first ${value}, now ${state.Current()}`);
			});
			state.Subscribe((value) => log.push(`second ${value}`));
			state.Set(1);
			expectSame(log, ["first 1, now 2", "second 1", "first 2, now 2", "second 2"]);
		});

		it("a batch inside a listener of a batch loses nothing and repeats nothing", () => {
			const [a, b, c] = [Dex.State(0), Dex.State(0), Dex.State(0)];
			a.Subscribe((value) =>
				Dex.Batch(() => {
					b.Set(value);
					c.Set(value);
				}),
			);
			const heard = record(b.Add(c));
			Dex.Batch(() => a.Set(1));
			expectSame(heard, [2]);
		});

		it("a value that comes back within a listener's batch notifies nobody", () => {
			const [dict, state] = [Dex.Dict({ a: 0, b: 0 }), Dex.State([0], (x, y) => x[0] === y[0])];
			dict.Subscribe(() => Dex.Batch(() => [dict.Set("b", 1), dict.Set("b", 0)]));
			state.Subscribe(([value]) => Dex.Batch(() => [state.Set([9]), state.Set([value])]));
			const heard = [record(dict), record(state)];
			Dex.Batch(() => [dict.Set("a", 1), state.Set([1])]);
			expectSame(
				heard.map((values) => values.size()),
				[1, 1],
			);
		});

		it("a listener that unsubscribes itself or another stays gone", () => {
			const [state, log] = [Dex.State(0), new Array<string>()];
			const stopFirst = state.Subscribe(() => {
				log.push("first");
				stopFirst();
				stopSecond();
			});
			const stopSecond = state.Subscribe(() => log.push("second"));
			state.Set(1);
			state.Set(2);
			expectSame(log, ["first"]);
		});

		it("a feedback loop stops after 100 rounds with one report, and the graph works on", () => {
			const state = Dex.State(0);
			const derived = chain(state, 2);
			const { host } = renderIn({ A: Dex.New("Frame", { ZIndex: state }) });
			let rounds = 0;
			derived.Subscribe(() => {
				rounds++;
				if (state.Current() > 0) state.Update((value) => value + 1);
			});
			oneReport(() => state.Set(1), "feedback loop", "100");
			expectSame([rounds, at(host, "A").ZIndex], [100, state.Current()]);
			state.Set(-5);
			expectSame([rounds, derived.Current()], [101, -3]);
		});

		it("many writes that do not feed back are no loop", () => {
			const [trigger, count] = [Dex.State(0), Dex.State(0)];
			for (const _ of $range(1, 300)) trigger.Subscribe(() => count.Update((value) => value + 1));
			const heard = record(count);
			trigger.Set(1);
			expectSame(heard, [300]);
		});

		it("a mapping function that feeds itself, even one that then throws, ends", () => {
			for (const throws of [false, true]) {
				const state = Dex.State(0);
				const feeding = state.Map((value) => {
					if (value > 0) state.Set(value + 1);
					return value > 0 && throws ? error("bad") : value;
				});
				record(chain(feeding, 1));
				const reports = reportsOf(() => state.Set(1));
				expectText(reports[reports.size() - 1].message, "feedback loop");
			}
		});
	});

	describe("faults stay local", () => {
		for (const [name, misbehave] of pairs({ throws: () => error("boom"), waits: () => task.wait(0.05) })) {
			it(`when the first of three listeners ${name}, the others run, now and later`, () => {
				const state = Dex.State(0);
				state.Subscribe(misbehave);
				const heard = [record(state), record(state)];
				const reports = reportsOf(() => {
					state.Set(1);
					state.Set(2);
				});
				expectSame(
					[heard, reports.size()],
					[
						[
							[1, 2],
							[1, 2],
						],
						name === "throws" ? 2 : 0,
					],
				);
				task.wait(0.1);
			});
		}

		it("a listener that throws after a wait is reported, and one that writes then is heard", () => {
			const [state, other] = [Dex.State(0), Dex.State(0)];
			const heard = record(other);
			state.Subscribe(() => {
				task.wait();
				other.Set(5);
				error("late");
			});
			oneReport(() => {
				state.Set(1);
				task.wait(0.1);
			}, "late");
			expectSame(heard, [5]);
		});

		for (const batched of [false, true]) {
			const write = (state: Dex.State<number>, value: number) =>
				batched ? Dex.Batch(() => state.Set(value)) : state.Set(value);

			it(`a failed mapping keeps observers' values, throws from Current, and heals (batched: ${batched})`, () => {
				const [state, problem] = [Dex.State(1), { code: 7 }];
				const risky = state.Map((value) => (value < 0 ? error(problem) : value));
				const [derived, computed] = [chain(risky, 2), Dex.Computed((use) => use(risky))];
				const heard = [record(derived), record(computed), record(state)];
				const report = oneReport(() => write(state, -1), "a mapping function failed", "rules.spec:");
				expectSame(
					[report.severity, report.cause === problem, report.traceback !== undefined],
					["error", true, true],
				);
				for (const failed of [risky, derived, computed])
					expect(pcall(() => failed.Current())[1]).to.equal(problem);
				write(state, 1);
				write(state, 2);
				expectSame(heard, [[4], [2], [-1, 1, 2]]);
			});

			it(`a mapping function that waits is named, and all else works (batched: ${batched})`, () => {
				const state = Dex.State(0);
				function slowMapping(value: number) {
					if (value === 1) task.wait();
					return value;
				}
				const heard = [record(state.Map(slowMapping)), record(chain(state, 1))];
				oneReport(() => write(state, 1), "slowMapping", "yielded");
				task.wait(0.05);
				write(state, 2);
				expectSame(heard, [[2], [2, 3]]);
			});
		}

		it("an unobserved failure is thrown to its reader, and reported once it is observed", () => {
			const failing = Dex.State(0).Map(() => error("boom"));
			expect(() => failing.Current()).to.throw("boom");
			oneReport(() => [record(failing, true), record(failing)], "boom");
		});
	});

	describe("the graph survives", () => {
		it("a mapping function's thread being cancelled", () => {
			const state = Dex.State(0);
			const threads = new Array<thread>();
			const heard = record(state.Map((value) => [threads.push(coroutine.running()), value][1]));
			state.Set(1);
			task.spawn(() => state.Set(2));
			state.Set(3);
			task.cancel(threads[3]);
			state.Set(4);
			expectSame(heard, [1, 2, 3, 4]);
		});

		const expectWorking = () => {
			const state = Dex.State(0);
			const heard = record(state);
			state.Set(1);
			expectSame(heard, [1]);
		};

		it("a fault in a read that is nested deep in other reads", () => {
			const failing = Dex.State(0).Map((): number => error("boom"));
			const deep = chain(
				Dex.Computed(() => failing.Current()),
				40,
				(input) => Dex.Computed((use) => use(input)),
			);
			expect(() => deep.Current()).to.throw("boom");
			expectWorking();
		});

		it("a chain that is longer than the stack", () => {
			oneReport(() => record(chain(Dex.State(0), 25_000)), "stack overflow");
			cleanUp();
			expectWorking();
		});

		it("a mapping function that reads its own dependent", () => {
			const source = Dex.State(1);
			const peeking = source.Map((value) => (value === 1 ? value : value + 0 * dependent.Current()));
			const dependent: Dex.Observable<number> = peeking.Map((value) => value * 10);
			const heard = record(dependent);
			source.Set(2);
			expectSame(heard, [20]);
		});

		it("a cycle that comes and goes", () => {
			const cyclic = Dex.State(false);
			const a: Dex.Observable<number> = Dex.Computed((use) => (use(cyclic) ? use(b) : 1));
			const b: Dex.Observable<number> = Dex.Computed((use) => use(a) + 1);
			for (const observed of [false, true]) {
				if (observed) [a, b].forEach((each) => record(each));
				reportsOf(() => cyclic.Set(true));
				for (const each of [a, b]) expect(() => each.Current()).to.throw("depends on itself");
				cyclic.Set(false);
				expectSame([a.Current(), b.Current()], [1, 2]);
			}
		});

		describe("at the limit of nested threads", () => {
			if (lacksHeadless("read the Output window")) SKIP();
			it("a Set whose listeners cannot start", () => {
				const state = Dex.State(0);
				record(state);
				const descend = (): void => {
					state.Update((value) => value + 1);
					pcall(descend);
				};
				Headless.captureOutput(() => [descend(), Headless.step()]);
				expect(state.Current() > 150).to.equal(true);
				expectWorking();
			});
		});
	});

	describe("depth is no limit", () => {
		it("a chain of 5,000 Maps is read, observed, batched, failed and healed", () => {
			const source = Dex.State(0);
			const last = chain(
				source.Map((value) => (value < 0 ? error("bad") : value)),
				5000,
			);
			expect(last.Current()).to.equal(5000);
			const heard = record(last);
			source.Set(1);
			oneReport(() => source.Set(-1), "bad");
			Dex.Batch(() => source.Set(2));
			expectSame(heard, [5001, 5002]);
		});

		it("a chain of 1,000 Computeds works", () => {
			const source = Dex.State(0);
			const heard = record(
				chain(source, 1000, (input) => Dex.Computed((use) => use(source) * 0 + use(input) + 1)),
			);
			source.Set(1);
			expectSame(heard, [1001]);
		});
	});

	describe("laziness", () => {
		it("nothing unobserved is computed until it is read, and then only if an input has changed", () => {
			const source = Dex.State(0);
			let computed = 0;
			const derived = source.Map(() => computed++);
			source.Set(1);
			expect(computed).to.equal(0);
			derived.Current();
			derived.Current();
			derived.Subscribe(() => {})();
			source.Set(2);
			expect(computed).to.equal(1);
		});

		it("reading 60 unobserved diamonds in a row visits each node once", () => {
			let [reads, computed] = [0, 0];
			const source = Dex.CustomObservable(
				() => ++reads,
				() => () => {},
			);
			const join = (a: number, b: number) => {
				computed++;
				return math.max(a, b);
			};
			const last = chain(source, 60, (input) =>
				Dex.Map(
					input.Map(math.abs),
					Dex.Computed((use) => use(input)),
				)(join),
			);
			expectSame([last.Current(), last.Current(), reads, computed], [1, 2, 2, 120]);
		});
	});

	describe("collection", () => {
		const [source, dict] = [Dex.State(0), Dex.Dict<string, number>()];
		const kinds = {
			Map: () => source.Map(tostring),
			"Dex.Map": () => Dex.Map(source, dict)(tostring),
			Computed: () => Dex.Computed((use) => use(source)),
			Flatten: () => Dex.FlattenObservable(source),
			Index: () => dict.Index("a"),
			Spring: () => Dex.Spring(source),
			Eased: () => Dex.Eased(source, new TweenInfo()),
		};

		it("frees what a batch has taken out of a Dict", () => {
			const held = Dex.Dict<string, object>();
			const addAndClear = () => {
				const value = {};
				held.Set("a", value);
				held.Replace({});
				return value;
			};
			expect(isCollected(addAndClear)).to.equal(true);
		});

		for (const [name, derive] of pairs(kinds)) {
			it(`frees an unobserved ${name} while its source lives, and keeps an observed one`, () => {
				const use = (stops: boolean) => () => {
					const derived: Dex.Observable<unknown> = derive();
					derived.Current();
					const stop = derived.Subscribe(() => {});
					if (stops) source.Update((value) => value + 1);
					if (stops) stop();
					else record(derived);
					if (!stops) stop();
					return derived;
				};
				expectSame([isCollected(use(true)), isCollected(use(false))], [true, false]);
			});
		}
	});
};

import Dex from "@rbxts/dex";
import {
	cleanUp,
	expectMisuse,
	expectSame,
	expectText,
	lacksHeadless,
	oneReport,
	record,
	reportsOf,
	settle,
	stream,
} from "../support";

export = () => {
	afterEach(cleanUp);

	describe("State", () => {
		it("notifies of a change, and not of an equal value or NaN after NaN", () => {
			const state = Dex.State(1);
			const heard = record(state);
			state.Set(1);
			state.Update((value) => value + 1);
			state.Set(0 / 0);
			state.Set(0 / 0);
			expectSame(heard, [2, 0 / 0]);
		});

		it("keeps datatypes whole", () => {
			const state = Dex.State(new Vector3(1, 2, 3));
			const heard = record(state);
			state.Set(new Vector3(1, 2, 3));
			state.Set(Vector3.one);
			expectSame([heard, typeOf(state.Current())], [[Vector3.one], "Vector3"]);
		});

		it("compares with `equals`, also across a batch", () => {
			const state = Dex.State({ id: 1 }, (a, b) => a.id === b.id);
			const heard = record(state);
			state.Set({ id: 1 });
			Dex.Batch(() => {
				state.Set({ id: 2 });
				state.Set({ id: 1 });
			});
			state.Set({ id: 3 });
			expectSame(heard, [{ id: 3 }]);
		});
	});

	describe("Subscribe", () => {
		it("makes one subscription a call, which is safe to end twice", () => {
			const [state, heard] = [Dex.State(0), new Array<number>()];
			const listener = (value: number) => heard.push(value);
			const stop = state.Subscribe(listener);
			state.Subscribe(listener, true);
			state.Set(1);
			stop();
			stop();
			state.Set(2);
			expectSame(heard, [0, 1, 1, 2]);
		});

		it("throws at the caller for what is no function", () => {
			expectMisuse(() => Dex.State(0).Subscribe(5 as never), "expects a function", "5");
			expectMisuse(() => Dex.State(0).Map(undefined as never), "expects a function", "nil");
		});
	});

	describe("Destroy", () => {
		it("drops listeners, closes the stream and refuses new ones, but still answers", () => {
			const { source, observable, set } = stream(1);
			const [direct, derived] = [record(observable), record(observable.Map((value) => value * 2))];
			observable.Destroy();
			set(2);
			expectSame([direct, derived, source.closed, observable.Current()], [[], [], 1, 2]);
			expectMisuse(() => observable.Subscribe(() => {}), "destroyed");
		});

		it("leaves a Dict's Index answering", () => {
			const dict = Dex.Record({ a: 1 });
			const index = dict.Index("a");
			const heard = record(index);
			dict.Destroy();
			for (const _ of $range(1, 2)) index.Update((value) => value + 1);
			expectSame([heard, index.Current()], [[], 3]);
		});

		it("cancels calls that are already due", () => {
			const state = Dex.State(0);
			state.Subscribe(() => state.Destroy());
			const heard = record(state);
			state.Set(1);
			expectSame(heard, []);
		});
	});

	describe("Dex.Map", () => {
		it("keeps each value in its position, undefined too", () => {
			const [a, b] = [Dex.State<string>(), Dex.State<string>()];
			const heard = record(
				Dex.Map(a, 5, b, undefined)((w, x, y, z) => `${w} ${x} ${y} ${z}`),
				true,
			);
			b.Set("b");
			a.Set("a");
			b.Set(undefined);
			expectSame(heard, ["nil 5 nil nil", "nil 5 b nil", "a 5 b nil", "a 5 nil nil"]);
		});
	});

	describe("Computed", () => {
		it("depends on its latest run alone", () => {
			const [flag, left, right] = [Dex.State(true), stream("left"), stream("right")];
			const heard = record(Dex.Computed((use) => use(use(flag) ? left.observable : right.observable) + use("!")));
			flag.Set(false);
			left.set("ignored");
			right.set("new");
			expectSame([heard, left.source.closed, right.source.opened], [["right!", "new!"], 1, 1]);
		});

		it("does not compute an input that an earlier one rules out", () => {
			const weapon = Dex.State<{ name: string } | undefined>({ name: "Axe" });
			let computed = 0;
			const name = weapon.Map((held) => {
				computed++;
				return held!.name;
			});
			const heard = record(Dex.Computed((use) => (use(weapon) ? use(name) : "none")));
			weapon.Set(undefined);
			expectSame([heard, computed], [["none"], 1]);
		});

		it("opens no stream of an earlier run when it is observed again", () => {
			const [flag, request] = [Dex.State(true), stream(1)];
			const computed = Dex.Computed((use) => use(flag) && use(request.observable));
			computed.Subscribe(() => {})();
			flag.Set(false);
			record(computed);
			expect(request.source.opened).to.equal(1);
		});

		it("can catch an input's error", () => {
			const state = Dex.State(1);
			const risky = state.Map((value) => (value > 0 ? value : error("bad")));
			const heard = record(Dex.Computed((use) => pcall(() => use(risky))[0]));
			state.Set(0);
			state.Set(2);
			expectSame(heard, [false, true]);
		});

		it("refuses a cycle, and a `use` that outlives its run", () => {
			const loop: Dex.Observable<number> = Dex.Computed((use) => use(loop) + 1);
			expect(() => loop.Current()).to.throw("depends on itself");
			const escaped = Dex.Computed((use) => use).Current();
			expectMisuse(() => escaped(Dex.State(1)), "only while");
		});
	});

	describe("Batch", () => {
		it("returns its results, nests, and notifies once", () => {
			const state = Dex.State(0);
			const doubled = state.Map((value) => value * 2);
			const heard = record(doubled);
			const [first, second] = Dex.Batch(() => {
				Dex.Batch(() => state.Set(1));
				state.Set(2);
				expectSame([heard, doubled.Current()], [[], 4]);
				return $tuple("a", "b");
			});
			expectSame([first, second, heard], ["a", "b", [4]]);
		});

		it("flushes and rethrows the very error", () => {
			const [state, problem] = [Dex.State(0), {}];
			const heard = record(state);
			const [, thrown] = pcall((): void =>
				Dex.Batch(() => {
					state.Set(1);
					error(problem);
				}),
			);
			expect(thrown).to.equal(problem);
			expectSame(heard, [1]);
		});

		it("may not yield, and stalls nothing if it does", () => {
			const state = Dex.State(0);
			const heard = record(state);
			expect(() =>
				Dex.Batch(() => {
					state.Set(1);
					task.wait();
					state.Set(99);
				}),
			).to.throw("yielded");
			task.wait(0.05);
			state.Set(2);
			expectSame(heard, [1, 2]);
		});
	});

	describe("Dict and Record", () => {
		it("copy the table once, and change the copy in place", () => {
			const given = { a: 1 };
			const dict = Dex.Dict<string, number>(given);
			const whole = dict.Current();
			dict.Set("b", 2);
			dict.Replace({ b: 2, c: 3 });
			expect(dict.Current()).to.equal(whole);
			expectSame([given, whole, dict.Current("c")], [{ a: 1 }, { b: 2, c: 3 }, 3]);
			expectMisuse(() => dict.Set(undefined as never, 1), "a key");
		});

		it("tell observers of the whole, also through a value that hands the table on", () => {
			const dict = Dex.Dict<string, number>();
			const sizes = record(
				Dex.Computed((use) => use(dict.Map((entries) => entries))).Map((entries) => entries.size()),
			);
			const wholes = record(dict);
			dict.Set("a", 1);
			dict.Set("a", 1);
			dict.Replace({ b: 1, c: 1 });
			expectSame([sizes, wholes.size()], [[1, 2], 2]);
		});

		it("notify nobody when a batch puts everything back", () => {
			const dict = Dex.Dict<string, number>({ a: 1 });
			const [whole, index] = [record(dict), record(dict.Index("a"))];
			Dex.Batch(() => {
				dict.Replace({ a: 2, b: 1 });
				dict.Replace({ a: 1 });
			});
			expectSame([whole, index], [[], []]);
		});

		it("give a two-way Index that hears only its key", () => {
			const options = Dex.Record({ volume: 1, muted: false });
			const muted = options.Index("muted");
			const heard = record(muted);
			options.Set("volume", 2);
			muted.Update((value) => !value);
			options.Set("muted", false);
			expectSame([heard, options.Current()], [[true, false], { volume: 2, muted: false }]);
		});
	});

	describe("FlattenObservable and CoerceAsObservable", () => {
		it("follow to any depth, and let go of what is replaced", () => {
			const inner = stream(1);
			const middle = Dex.State<Dex.CanBeObservable<number>>(inner.observable);
			const heard = record(Dex.FlattenObservable(Dex.State(middle)), true);
			inner.set(2);
			middle.Set(7);
			inner.set(3);
			expectSame([heard, inner.source.closed], [[1, 2, 7], 1]);
		});

		it("refuse an observable that holds itself", () => {
			const state = Dex.State<unknown>(0);
			state.Set(state);
			expect(() => Dex.FlattenObservable(state).Current()).to.throw("holds itself");
		});

		it("keep an observable, and wrap anything else", () => {
			const state = Dex.State(1);
			expect(Dex.CoerceAsObservable(state)).to.equal(state);
			expect(Dex.CoerceAsObservable("a").Current()).to.equal("a");
		});
	});

	describe("CustomObservable", () => {
		it("is open from the first observer to the last, and read only after notify meanwhile", () => {
			const { source, observable, set } = stream(1);
			observable.Current();
			expect(source.opened).to.equal(0);
			const stops = [observable.Subscribe(() => {}), observable.Map(tostring).Subscribe(() => {})];
			source.value = 2;
			expectSame([observable.Current(), source.reads], [1, 2]);
			set(3);
			stops[0]();
			expectSame([observable.Current(), source.opened, source.closed], [3, 1, 0]);
			stops[1]();
			source.value = 4;
			expectSame([observable.Current(), source.closed], [4, 1]);
		});

		it("hears a notify that comes while it is being read", () => {
			const source = { value: 1, notify: () => {} };
			const racing = Dex.CustomObservable(
				() => {
					const value = source.value;
					source.value = 99;
					if (value !== 99) source.notify();
					return value;
				},
				(notify) => {
					source.notify = notify;
					return () => {};
				},
			);
			record(racing);
			expect(racing.Current()).to.equal(99);
		});

		it("reports a stream that fails to open or close", () => {
			oneReport(
				() =>
					record(
						Dex.CustomObservable(
							() => 1,
							() => error("no stream"),
						),
					),
				"opening",
				"no stream",
			);
			oneReport(
				() =>
					Dex.CustomObservable(
						() => 1,
						() => () => error("stuck"),
					).Subscribe(() => {})(),
				"closing",
				"stuck",
			);
		});
	});

	describe("engine values", () => {
		it("are observed", () => {
			const frame = new Instance("Frame");
			const [orders, kinds] = [
				record(Dex.ObserveProperty(frame, "ZIndex")),
				record(Dex.ObserveAttribute(frame, "Kind")),
			];
			frame.ZIndex = 4;
			frame.SetAttribute("Kind", "rare");
			settle();
			expectSame([orders, kinds], [[4], ["rare"]]);
			expectMisuse(() => Dex.ObserveProperty(frame, "Nope" as never), "Nope is not a property of Frame");
		});
	});

	describe("arithmetic", () => {
		it("works on numbers and component by component", () => {
			const state = Dex.State(6);
			const heard = record(state.Add(2).Sub(Dex.State(1)).Mul(2).Div(7).Pow(2).Neg(), true);
			state.Set(13);
			expectSame(heard, [-4, -16]);
			expect(
				Dex.State(new UDim2(1, 10, 0, 5))
					.Mul(0.5)
					.Current(),
			).to.equal(new UDim2(0.5, 5, 0, 3));
			expect(Dex.State(2).Mul(new Vector2(1, 2)).Pow(2).Current()).to.equal(new Vector2(4, 16));
			expect(
				Dex.State(new Color3(1, 0.5, 0))
					.Mul(new Color3(0.5, 0.5, 1))
					.Current(),
			).to.equal(new Color3(0.5, 0.25, 0));
			expect(Dex.State(new UDim(1, 4)).Neg().Add(new UDim(0, 1)).Current()).to.equal(new UDim(-1, -3));
			expect(Dex.State(new UDim(1, 0)).Div(new UDim(2, 0)).Current()).to.equal(new UDim(0.5, 0));
			expect(
				Dex.State(new CFrame(1, 0, 0))
					.Mul(Vector3.one)
					.Current(),
			).to.equal(new Vector3(2, 1, 1));
		});

		it("throws at once for a pair that makes no sense", () => {
			const loose = (value: unknown) => Dex.State(value) as unknown as Dex.Observable<number>;
			expectMisuse(() => loose(Vector3.one).Pow(2), "Vector3 ^ number");
			expectMisuse(() => loose(CFrame.identity).Add(loose(CFrame.identity)), "CFrame + CFrame");
			expectMisuse(() => loose(Vector2.one).Add(1), "Vector2 + number");
			expectMisuse(() => loose("a").Neg(), "string");
		});
	});

	describe("guards", () => {
		it("tell the kinds apart, and take anything", () => {
			const dict = Dex.Dict();
			const hostile = setmetatable({}, { __index: () => error("touched") });
			const kinds = (value: unknown) =>
				[Dex.IsObservable, Dex.IsState, Dex.IsStateRecord, Dex.IsVirtualInstance]
					.map((is) => (is(value) ? 1 : 0))
					.join("");
			expectSame(
				[
					Dex.State(1),
					dict,
					Dex.Record({}),
					dict.Index(1),
					dict.Map(tostring),
					Dex.New("Frame"),
					hostile,
					game,
					5,
				].map(kinds),
				["1100", "1010", "1010", "1100", "1000", "0001", "0000", "0000", "0000"],
			);
			expect(kinds(undefined)).to.equal("0000");
		});
	});

	describe("with the engine's controls", () => {
		if (lacksHeadless("step frames and read the Output window")) SKIP();

		it("Clock ticks only while observed, and cannot be destroyed", () => {
			const before = Headless.counts().connections;
			const heard = record(Dex.Clock);
			Dex.Clock.Destroy();
			Headless.step(120);
			expectSame(heard, [os.time() - 1, os.time()]);
			cleanUp();
			expect(Headless.counts().connections).to.equal(before);
			task.wait(5);
			expect(Dex.Clock.Current()).to.equal(os.time());
		});

		it("a report goes to the Output window by default, and also if onError fails", () => {
			const fail = () => Dex.State(0).Subscribe(() => error("boom"), true);
			const [message] = Headless.captureOutput(fail);
			expect(message.kind).to.equal("error");
			expectText(message.text, "a listener failed", "boom", "observables.spec:");

			const [fallback] = Headless.captureOutput(() =>
				reportsOf(() => {
					Dex.Configure({ onError: () => error("worse") });
					fail();
				}),
			);
			expectText(fallback.text, "boom", "worse");
		});
	});

	it("Configure refuses what it does not know, and then changes nothing", () => {
		expectMisuse(() => Dex.Configure({ checkmode: "strict" } as never), "no option checkmode");
		expectMisuse(
			() => Dex.Configure({ checkMode: "lax" as never, onError: () => error("was set") }),
			"nonstrict",
			"lax",
		);
	});
};

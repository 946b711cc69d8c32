import Dex from "@rbxts/dex";
import {
	at,
	cleanUp,
	expectSame,
	expectText,
	label,
	lacksHeadless,
	make,
	oneReport,
	outline,
	record,
	render,
	renderIn,
	reportsOf,
	settle,
	stream,
} from "../support";

const frame = () => Dex.Premade("Frame");

export = () => {
	afterEach(cleanUp);

	describe("Show", () => {
		it("builds when its condition turns true, and not again while it stays true; 0 is true", () => {
			const condition = Dex.State<number | false | undefined>(undefined);
			let built = 0;
			const { host } = renderIn({
				A: Dex.Show(
					condition,
					() => label(`yes ${++built}`),
					() => label("no"),
				),
			});
			const seen = [outline(host)];
			for (const value of [0, 1, false, 2] as const) {
				condition.Set(value);
				seen.push(outline(host));
			}
			expectSame(seen, ["A:no", "A:yes 1", "A:yes 1", "A:no", "A:yes 2"]);
		});

		it("refuses a function for a condition", () => {
			expect(() =>
				Dex.Show(
					() => false,
					() => undefined,
				),
			).to.throw("always true");
		});

		it("shows nothing when its builder fails, and tries again the next time", () => {
			const [condition, broken] = [Dex.State(false), Dex.State(true)];
			const { host } = renderIn({
				A: Dex.Show(
					condition,
					() => (broken.Current() ? error("boom") : label("yes")),
					() => label("no"),
				),
			});
			oneReport(() => condition.Set(true), "a builder failed", "Host.A", "boom");
			expect(outline(host)).to.equal("");
			broken.Set(false);
			condition.Set(false);
			condition.Set(true);
			expect(outline(host)).to.equal("A:yes");
		});
	});

	describe("Context", () => {
		const [Theme, Size] = [Dex.Context("default"), Dex.Context<number | undefined>(1)];

		it("nests, provides undefined, and is restored after an error or a yield", () => {
			expect(
				Theme.Provide("a", () =>
					Size.Provide(
						undefined,
						() => Theme.Provide("b", () => Theme.Get()) + Theme.Get() + tostring(Size.Get()),
					),
				),
			).to.equal("banil");
			expect(() => Theme.Provide("a", () => error("boom"))).to.throw("boom");
			expect(() => Theme.Provide("a", () => task.wait())).to.throw("yielded");
			expect(Theme.Get()).to.equal("default");
		});

		it("reaches a row built later, and what that row's mappings and Shows do later still", () => {
			const [entries, tick] = [Dex.State<Array<string>>([]), Dex.State(0)];
			const row = () =>
				Dex.Show(
					tick.Map((n) => n > 0),
					() => label(tick.Map((n) => `${Theme.Get()} ${n}`)),
				);
			const { host } = render(Theme.Provide("dark", () => frame().MapChildrenByValue(entries, row)));
			entries.Set(["a"]);
			tick.Set(1);
			Theme.Provide("other", () => tick.Set(2));
			expect(outline(host)).to.equal("1:dark 2");
		});

		it("does not leak into what was created outside", () => {
			const tick = Dex.State(0);
			const outside = tick.Map(() => Theme.Get());
			const inside = Theme.Provide("dark", () =>
				Dex.Computed((use) => `${use(tick)} ${use(outside)} ${Theme.Get()}`),
			);
			const heard = record(inside, true);
			tick.Subscribe(() => heard.push(Theme.Get()));
			Theme.Provide("other", () => tick.Set(1));
			expectSame(heard, ["0 default dark", "1 default dark", "default"]);
		});
	});

	describe("Boundary", () => {
		const fallback = (problem: unknown) => label(`failed: ${tostring(problem).match("%a+$")[0]}`);

		it("swaps to the fallback when building or mounting fails, and still reports", () => {
			const host = make("Frame", "Host");
			const reports = reportsOf(() =>
				renderIn(
					{
						A: Dex.Boundary(() => error("boom"), fallback),
						B: Dex.Boundary(() => Dex.New("Frame", { Size: "s" as never }), fallback),
						C: label("fine"),
					},
					host,
				),
			);
			expectSame(
				[outline(host), reports.map((report) => report.path!).sort((a, b) => a < b)],
				["A:failed: boom B:failed: string C:fine", ["Host.A", "Host.B"]],
			);
		});

		it("around a list, catches a later row's binding, and retries", () => {
			const entries = Dex.State(["a"]);
			let retry!: () => void;
			const rows = () =>
				Dex.New("Frame").MapChildrenByKey(entries, (_, text) =>
					label(text.Map((each) => (each === "bad" ? error("boom") : each))),
				);
			const { host } = renderIn({
				A: Dex.Boundary(rows, (problem, again) => {
					retry = again;
					return fallback(problem);
				}),
			});
			oneReport(() => entries.Set(["bad"]), "Host.A.1", "boom");
			expect(outline(host)).to.equal("A:failed: boom");
			oneReport(retry, "boom");
			entries.Set(["b"]);
			retry();
			const shown = at(host, "A");
			retry();
			expectSame([outline(host), at(host, "A") === shown], ["A(1:b)", true]);
		});

		it("whose fallback fails too passes that up, or else shows nothing", () => {
			const broken = () =>
				Dex.Boundary(
					() => error("first"),
					() => error("second"),
				);
			const host = make("Frame", "Host");
			const reports = reportsOf(() =>
				renderIn({ Alone: broken(), Inside: Dex.Boundary(broken, fallback) }, host),
			);
			expectSame([outline(host), reports.size()], ["Inside:failed: second", 4]);
		});

		it("leaves a failing handler to the report", () => {
			const { host } = renderIn({
				A: Dex.Boundary(() => Dex.New("BindableEvent", { Event: () => error("boom") }), fallback),
			});
			oneReport(() => [at<BindableEvent>(host, "A").Fire(), settle()], "a handler failed");
			expect(outline(host)).to.equal("A");
		});
	});

	describe("Portal", () => {
		it("puts its children under the target, follows that, and shares its lifetime", () => {
			const [first, second] = [make("Folder", "First"), make("Folder", "Second")];
			const target = Dex.State<Instance | undefined>(first);
			const { host, root } = renderIn([Dex.Portal(target, { Tip: label("tip") })]);
			const seen = () => [outline(host), outline(first), outline(second)].join("|");
			expect(seen()).to.equal("|Tip:tip|");
			target.Set(undefined);
			expect(seen()).to.equal("||");
			target.Set(second);
			expect(seen()).to.equal("||Tip:tip");
			root.Unmount();
			expect(seen()).to.equal("||");
		});

		it("into its root's host unmounts with the tree when that is destroyed, and sets off nothing in it", () => {
			const [host, open, log] = [make("Frame", "Host"), Dex.State(true), new Array<string>()];
			const closing = label("tip").OnUnmount(() => [log.push("unmounted"), open.Set(false)]);
			const watching = Dex.New("BoolValue", { Value: open, Changed: () => log.push("changed") });
			render(Dex.New("Frame", {}, [Dex.Portal(host, [closing]), watching]), host);
			host.Destroy();
			settle();
			expectSame(log, ["unmounted"]);
		});
	});

	describe("Async", () => {
		function deferred() {
			const control = { started: 0, cancelled: 0, resolve: (_: string) => {}, reject: (_: unknown) => {} };
			const observable = Dex.Async(
				() =>
					new Promise<string>((resolve, reject, onCancel) => {
						control.started++;
						[control.resolve, control.reject] = [resolve, reject];
						onCancel(() => control.cancelled++);
					}),
			);
			return { control, observable };
		}

		it("starts when first observed, and resolves or rejects", () => {
			const [good, bad] = [deferred(), deferred()];
			expectSame([good.observable.Current(), good.control.started], [{ status: "pending" }, 0]);
			const heard = [record(good.observable), record(bad.observable)];
			good.control.resolve("done");
			bad.control.reject("no");
			expectSame(heard, [[{ status: "resolved", value: "done" }], [{ status: "rejected", error: "no" }]]);
		});

		it("is cancelled by an unmount while pending, and then starts afresh", () => {
			const { control, observable } = deferred();
			const child = label(observable.Map(({ status }) => status));
			const { host, root } = render(child);
			root.Unmount();
			root.Render(child);
			control.resolve("done");
			expectSame([control.started, control.cancelled, outline(host)], [2, 1, "DexRoot:resolved"]);
		});

		it("is rejected when other code cancels its Promise, before or after it is observed", () => {
			const [early, late] = [new Promise(() => {}), new Promise(() => {})];
			early.cancel();
			const heard = [early, late].map((promise) =>
				record(
					Dex.Async(() => promise),
					true,
				),
			);
			late.cancel();
			const rejected = { status: "rejected", error: "The Promise was cancelled." };
			expectSame(heard, [[rejected], [{ status: "pending" }, rejected]]);
		});

		it("takes a Promise that is settled already, and a start that fails", () => {
			expectSame(
				record(
					Dex.Async(() => Promise.resolve(1)),
					true,
				),
				[{ status: "resolved", value: 1 }],
			);
			expectSame(
				record(
					Dex.Async(() => error("boom", 0)),
					true,
				),
				[{ status: "rejected", error: "boom" }],
			);
			expectText(
				(
					record(
						Dex.Async(() => 5 as never),
						true,
					)[0] as { error: unknown }
				).error,
				"a Promise",
			);
		});
	});

	describe("OnExit", () => {
		const itStepped = lacksHeadless("step frames") ? itSKIP : it;

		itStepped("keeps a dropped child for its seconds, with live bindings and no handlers", () => {
			const [shown, text, log] = [Dex.State(true), Dex.State("a"), new Array<string>()];
			const build = () =>
				label(text)
					.AddChild(
						"Event",
						Dex.Show(
							text.Map((each) => each === "b"),
							() => Dex.New("BindableEvent", { Event: () => log.push("inner") }),
						),
					)
					.Connect("AttributeChanged", () => log.push("handler"))
					.OnUnmount(() => log.push("unmount"))
					.OnExit(() => 1);
			const { host } = renderIn({ A: Dex.Show(shown, build) });
			shown.Set(false);
			text.Set("b");
			at(host, "A").SetAttribute("Poke", true);
			at<BindableEvent>(host, "A.Event").Fire();
			Headless.step(59);
			expectSame([outline(host), log], ["A:b(Event)", []]);
			Headless.step(1);
			expectSame([outline(host), log], ["", ["unmount"]]);
		});

		itStepped("in a list in a portal waits for a spring, while the id returns as a new row", () => {
			const [entries, layer] = [Dex.State([{ id: 1, text: "old" }]), make("Folder", "Layer")];
			const row = (item: Dex.Observable<{ text: string }>) => {
				const target = Dex.State(0);
				const fade = Dex.Spring(target, 30);
				return label(item.Map(({ text }) => text))
					.SetProperties({ TextTransparency: fade })
					.OnExit(() => {
						target.Set(1);
						return fade.IsSettled();
					});
			};
			renderIn([Dex.Portal(layer, { List: Dex.New("Frame").MapChildrenById(entries, (item) => item.id, row) })]);
			const old = at(layer, "List.1");
			entries.Set([]);
			entries.Set([{ id: 1, text: "new" }]);
			Headless.step(5);
			expectSame([outline(layer), old.TextTransparency > 0.5], ["List(1:new 1:old)", true]);
			Headless.step(30);
			expect(outline(layer)).to.equal("List(1:new)");
		});

		it("lets a binding fail quietly on the value that dropped it, and keeps the row's key and value", () => {
			const entries = Dex.State(["a", "b"]);
			const row = (text: string, key: Dex.Observable<number>) =>
				label(Dex.Map(entries, key)((all, position) => `${text} ${position} ${all[1].size()}`)).OnExit(() => 1);
			const { host } = renderIn([
				Dex.Boundary(
					() => Dex.New("Frame").MapChildrenByValue(entries, row),
					() => label("failed"),
				),
			]);
			entries.Set([]);
			expect(outline(host)).to.equal("1(1:a 1 1 2:b 2 1)");
		});

		it("ends at once when the same child is mounted again", () => {
			const [shown, log] = [Dex.State(true), new Array<string>()];
			const child = label("x")
				.OnExit(() => 5)
				.OnMount(() => log.push("mount"))
				.OnUnmount(() => log.push("unmount"));
			const { host } = renderIn([shown.Map((on) => on && child)]);
			shown.Set(false);
			shown.Set(true);
			task.wait(6);
			expectSame([outline(host), log], ["1:x", ["mount", "unmount", "mount"]]);
		});

		itStepped("ends at once, leaking nothing, when an ancestor unmounts; a plain unmount plays none", () => {
			const [shown, done, before] = [Dex.State(true), stream(false), Headless.counts()];
			let started = 0;
			const leaving = (wait: number | Dex.Observable<boolean>) =>
				label("x").OnExit(() => {
					started++;
					return wait;
				});
			const { host, root } = renderIn([
				Dex.Show(shown, () => leaving(9)),
				Dex.Show(shown, () => leaving(done.observable)),
				leaving(9),
			]);
			shown.Set(false);
			root.Destroy();
			host.Destroy();
			expectSame([started, done.source.closed, Headless.counts()], [2, 1, before]);
		});

		it("reaches through a Show, and waits for the longest of several", () => {
			const entries = Dex.State([1]);
			const { host } = render(
				frame().MapChildren(entries, () =>
					Dex.Show(true, () =>
						label("x")
							.OnExit(() => 1)
							.OnExit(() => 2),
					),
				),
			);
			entries.Set([]);
			task.wait(1.5);
			expect(outline(host)).to.equal("1:x");
			task.wait(1);
			expect(outline(host)).to.equal("");
		});

		it("leaves at once for 0 or true, and with a report for a start that fails", () => {
			const shown = Dex.State(true);
			const starts = [
				() => 0,
				() => Dex.State(true),
				() => error("boom"),
				() => "soon" as never,
				() => Dex.State(0).Map(() => error("boom")),
			];
			const { host } = renderIn(starts.map((start) => Dex.Show(shown, () => label("x").OnExit(start))));
			expectSame([reportsOf(() => shown.Set(false)).size(), outline(host)], [3, ""]);
		});
	});

	it("Story hands each control over as an observable, and cleans up", () => {
		const controls = {
			text: "a",
			group: { EntryType: "ControlGroup" as const, Controls: { count: { ControlValue: 1 } } },
		};
		const story = Dex.Story(controls, (props) =>
			label(Dex.Map(props.text, props.group.count)((text, count) => `${text}${count}`)),
		);
		const target = make("Frame", "Target");
		let listener: ((values: object) => void) | undefined;
		const stop = story.render({
			target,
			controls: { text: "a", group: { count: 1 } },
			subscribe: (given) => {
				listener = given;
				return () => (listener = undefined);
			},
		});
		listener!({ text: "b", group: { count: 2 } });
		expectSame([outline(target), story.controls === controls], ["DexRoot:b2", true]);
		stop();
		expectSame([outline(target), listener], ["", undefined]);
	});
};

import Dex from "@rbxts/dex";
import {
	at,
	cleanUp,
	expectMisuse,
	expectSame,
	label,
	lacksHeadless,
	make,
	oneReport,
	onScreen,
	outline,
	rect,
	render,
	renderIn,
	settle,
} from "../support";

export = () => {
	afterEach(cleanUp);

	it("every constructor, AddChildren, a Portal and a root take one child, nested tables and observables of either", () => {
		const [some, layer] = [Dex.State<Dex.Children>(label("one")), make("Folder", "Layer")];
		const screen = Dex.New(
			"Frame",
			{ children: { Prop: label("prop") } },
			{ Inner: [[{ Deep: label("deep") }], true], Some: some },
		);
		const { host } = render([screen.AddChildren(Dex.Portal(layer, label("far"))), label("second")] as never);
		expectSame([outline(host), outline(layer)], ["1(Deep:deep Prop:prop Some:one) 2:second", "1:far"]);
		some.Set({ A: label("a"), B: Dex.State([label("b")]) });
		expect(outline(at(host, "1"))).to.equal("1:b A:a Deep:deep Prop:prop");
	});

	it("use is called at once, and ref holds the instance while it is mounted", () => {
		const [open, ref, used] = [Dex.State(true), Dex.State<Frame>(), new Array<unknown>() as Array<defined>];
		const panel = <frame ref={ref} use={[(v) => used.push(v), (v) => v.SetAttributes({ Used: true })]} />;
		expectSame([used[0] === panel, ref.Current()], [true]);
		const { host } = renderIn({ Panel: Dex.Show(open, () => panel) });
		expectSame([ref.Current() === at<Frame>(host, "Panel"), ref.Current()!.GetAttribute("Used")], [true, true]);
		open.Set(false);
		expect(ref.Current()).to.equal(undefined);
		expectMisuse(() => <frame ref={ref.Map(tostring) as never} />, "ref expects a State");
		expectMisuse(() => Dex.New("Frame").SetProperties({ use: 5 as never }), "use expects a function");
	});

	it("MergeProps lets the last value win, and adds up handlers, use, ref, bind and children", () => {
		const [refs, texts, heard] = [
			[Dex.State<TextBox>(), Dex.State<TextBox>()],
			[Dex.State("a"), Dex.State("a")],
			new Array<string>(),
		];
		const part = (index: number): Dex.Props<TextBox> => ({
			ZIndex: index + 5,
			Destroying: undefined,
			ChildAdded: () => (index === 0 ? error("boom") : heard.push("handler")),
			use: () => heard.push("use"),
			ref: refs[index],
			bind: { Text: texts[index] },
			children: label(`${index}`),
		});
		const box = at<TextBox>(
			render(Dex.New("TextBox", Dex.MergeProps(part(0), undefined, Dex.OmitProps(part(1), "Destroying")))).host,
			"DexRoot",
		);
		expectSame([box.ZIndex, outline(box), refs.map((ref) => ref.Current() === box)], [6, "1:0 2:1", [true, true]]);
		oneReport(() => {
			box.Text = "b";
			make("Folder", "Late").Parent = box;
			settle();
		}, "boom");
		expectSame(
			[heard, texts.map((text) => text.Current())],
			[
				["use", "use", "handler"],
				["b", "b"],
			],
		);
	});

	it("CoerceAsObservable follows whatever a prop holds, and gives its fallback for nothing", () => {
		const [prop, frame] = [Dex.State<unknown>(Dex.State(false)), Dex.New("Frame")];
		const coerced = Dex.CoerceAsObservable(prop, "none");
		const seen = [Dex.Nil, frame].map((value) => [coerced.Current(), prop.Set(value)][0] as defined);
		render(frame);
		expectSame(
			[seen, typeOf(coerced.Current()), Dex.CoerceAsObservable(undefined, 3).Current()],
			[[false, "none"], "Instance", 3],
		);
	});

	it("WhileMounted reports an object that it cannot end, and calls none of its functions", () => {
		const object = { Render: () => error("called") };
		oneReport(() => render(Dex.New("Frame").WhileMounted(() => object as never)).root.Unmount(), "cannot clean up");
	});

	it("WhileMounted ends what it returns when the handlers are disconnected, also if it returns late", () => {
		const [open, event, heard] = [Dex.State(true), new Instance("BindableEvent"), new Array<string>()];
		const extra = make("Folder", "Extra");
		const panel = Dex.New("Frame")
			.WhileMounted((frame) => {
				extra.Parent = frame;
				return [
					() => heard.push("ended"),
					event.Event.Connect(() => heard.push("event")),
					[task.delay(0.05, () => heard.push("timer")), extra],
				];
			})
			.WhileMounted(() => [task.wait(0.05), () => heard.push("late")][1] as () => void)
			.OnExit(() => 5);
		const { host } = renderIn({ Panel: Dex.Show(open, () => panel) });
		open.Set(false);
		event.Fire();
		task.wait(0.2);
		expectSame([heard, outline(host)], [["ended", "late"], "Panel"]);
		oneReport(() => render(Dex.New("Frame").WhileMounted((() => 5) as never)), "cannot clean up the number 5");
	});

	describe("blocks", () => {
		it("For keeps a row for each id, of an observable or a plain table", () => {
			const items = Dex.State([
				{ id: 1, name: "a" },
				{ id: 2, name: "b" },
			]);
			const { host } = render(
				<frame>
					{Dex.For(
						items,
						({ id }) => id,
						(item) => label(item.Map(({ name }) => name)),
					)}
					{Dex.For({ K: "k" }, tostring, label)}
				</frame>,
			);
			const second = at(host, "DexRoot.2");
			items.Set([{ id: 2, name: "c" }]);
			expectSame([outline(host), second.Name], ["DexRoot(1:c K:k)", "1"]);
			expectMisuse(() => Dex.For(5 as never, tostring, () => undefined), "Dex.For expects a table");
		});

		it("With follows the present value, and keeps the last during an exit, even beside a new one", () => {
			const weapon = Dex.State<{ name: string } | undefined>({ name: "bow" });
			const { host } = renderIn({
				W: Dex.With(
					weapon,
					(held) => label(held.Map(({ name }) => name)).OnExit(() => 5),
					() => label("none"),
				),
			});
			weapon.Set({ name: "axe" });
			weapon.Set(undefined);
			expect(outline(host)).to.equal("W:axe W:none");
			weapon.Set({ name: "club" });
			expect(outline(host)).to.equal("W:axe W:club");
		});

		it("Switch builds a branch for each case, and `otherwise` once for all the rest", () => {
			const tab = Dex.State<string | boolean>("shop");
			let builds = 0;
			const { host } = renderIn({
				T: Dex.Switch(tab, { shop: () => label("shop"), true: () => label("yes") }, () => label(`${++builds}`)),
			});
			const seen = ["x", "y", true, "shop"].map((value) => [outline(host), tab.Set(value)][0] as string);
			expectSame(seen, ["T:shop", "T:1", "T:1", "T:yes"]);
			expectMisuse(() => Dex.Switch(tab, { a: 5 } as never), "case a expects a function");
			expectMisuse(() => Dex.Switch(print as never, {}), "Dex.Computed");
		});
	});

	describe("bind", () => {
		if (lacksHeadless("type and resize")) SKIP();
		const show = (props: Dex.Props<TextBox>) =>
			at<TextBox>(
				renderIn({ Box: <textbox {...rect(0, 0, 200, 40)} ClearTextOnFocus={false} {...props} /> }, onScreen())
					.host,
				"Box",
			);

		it("starts from the State, and follows both ways", () => {
			const [query, size] = [Dex.State("a"), Dex.State(Vector2.zero)];
			const box = show({
				Size: UDim2.fromScale(0.5, 0),
				bind: { Text: query, AbsoluteSize: size },
				AutomaticSize: Enum.AutomaticSize.Y,
			});
			Headless.typeText(box, "bc");
			expectSame([query.Current(), size.Current().X], ["abc", 640]);
			query.Set("z");
			Headless.setViewport("phone");
			expectSame([box.Text, size.Current().X], ["z", 422]);
			Headless.setViewport(new Vector2(1280, 720));
		});

		it("puts back an edit that the State refuses or corrects", () => {
			const amount = Dex.State(5);
			const box = show({
				bind: {
					Text: amount.Convert(tostring, (text) =>
						tonumber(text) === undefined ? undefined : math.min(tonumber(text)!, 50),
					),
				},
			});
			const typed = ["x", "0", "7"].map((text) => [Headless.typeText(box, text), box.Text][1] as string);
			expectSame([typed, amount.Current()], [["5", "50", "50"], 50]);

			const name = Dex.State("");
			name.Subscribe((text) => name.Set(text.upper()));
			const other = show({ bind: { Text: name } });
			Headless.typeText(other, "ab");
			expectSame([other.Text, name.Current()], ["AB", "AB"]);
		});

		it("takes no rounding for an edit, adopts what the engine clamps, and leaves the State alone at an unmount", () => {
			const [alpha, position, text, open] = [
				Dex.State(0.1),
				Dex.State(new Vector2(0, 30)),
				Dex.State("a"),
				Dex.State(true),
			];
			const list = (
				<scrollingframe
					{...rect(0, 0, 99, 100)}
					CanvasSize={UDim2.fromOffset(0, 300)}
					bind={{ CanvasPosition: position, BackgroundTransparency: alpha }}
				/>
			);
			const { host } = renderIn(
				{ List: list, Box: Dex.Show(open, () => <textbox bind={{ Text: text }} />) },
				onScreen(),
			);
			alpha.Set(0.3);
			Headless.scroll(at<Frame>(host, "List"), 1);
			expectSame([alpha.Current(), position.Current().Y], [0.3, 130]);
			for (const _ of $range(1, 2)) position.Set(new Vector2(0, 999));
			Dex.Batch(() => [text.Set("cleared"), open.Set(false)]);
			settle();
			expectSame([position.Current().Y, text.Current()], [200, "cleared"]);
		});

		it("keeps the cursor after what was typed, when it puts a box back", () => {
			const amount = Dex.State(1);
			const text = amount.Convert(tostring, (typed) => math.min(tonumber(typed) ?? 0, 50));
			const box = show({ ClearTextOnFocus: true, bind: { Text: text } });
			Headless.typeText(box, "12");
			expectSame([box.Text, box.CursorPosition, amount.Current()], ["12", 3, 12]);
		});

		it("leaves the State to the replacement of an instance that is playing its exit", () => {
			const [tab, size, text] = [Dex.State<"a" | "b">("a"), Dex.State(Vector2.zero), Dex.State("")];
			const shared = { AbsoluteSize: size, Text: text };
			const shrinking = (alpha: Dex.Observable<number>) => Dex.Lerp(alpha, new UDim2(), UDim2.fromOffset(90, 90));
			const pages = Dex.Switch(tab, {
				a: () => Dex.Transition((alpha) => <textbox key="Old" Size={shrinking(alpha)} bind={shared} />),
				b: () => <textbox Size={UDim2.fromOffset(20, 20)} bind={shared} />,
			});
			const { host } = renderIn([pages], onScreen());
			Headless.step(30);
			tab.Set("b");
			at<TextBox>(host, "Old").Text = "late";
			Headless.step(30);
			expectSame([size.Current(), text.Current()], [new Vector2(20, 20), ""]);
		});

		it("wins over a plain value, whichever comes last", () => {
			const [text, other] = [Dex.State("mine"), Dex.State("other")];
			const box = show({ Text: other, bind: { Text: text }, use: (v) => v.SetProperties({ Text: "plain" }) });
			other.Set("changed");
			settle();
			expectSame([box.Text, text.Current()], ["mine", "mine"]);
		});

		it("brings back no entry of a Dict that was deleted, though an edit was on its way", () => {
			const notes = Dex.Dict<string, string>({ x: "a" });
			const row = (key: string) => <textbox bind={{ Text: notes.Index(key) as Dex.State<string> }} />;
			const { host } = render(Dex.Premade("Frame").MapChildrenByKey(notes, row));
			at<TextBox>(host, "x").Text = "typed";
			notes.Set("x", undefined);
			settle();
			expectSame([notes.Current(), outline(host)], [{}, ""]);
		});

		it("starts merged States from the last, and refuses Parent", () => {
			const [own, callers] = [Dex.State(""), Dex.State("given")];
			const box = show(Dex.MergeProps({ bind: { Text: own } }, false, { bind: { Text: callers } }));
			expectSame([box.Text, own.Current(), callers.Current()], ["given", "given", "given"]);
			expectMisuse(() => show({ bind: { Parent: own } as never }), "cannot take Parent");
			expectMisuse(() => show({ bind: own as never }), "but got an observable");
		});

		it("leaves nothing behind, and reports a property that is not there", () => {
			const [before, text] = [Headless.counts(), Dex.State("")];
			show({ bind: { Text: text, AbsoluteSize: Dex.State(Vector2.zero) } });
			oneReport(() => show({ bind: { Txet: text } as never }), "Txet");
			cleanUp();
			expectSame(Headless.counts(), before);
		});
	});
};

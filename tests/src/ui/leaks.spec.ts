import Dex from "@rbxts/dex";
import { cleanUp, expectSame, isCollected, label, lacksHeadless, make, render, renderIn, stream } from "../support";

export = () => {
	afterEach(cleanUp);

	(lacksHeadless("count connections") ? itSKIP : it)(
		"10,000 mounts and unmounts leave no instance, connection, subscription or heap behind",
		() => {
			const [text, dict, goal] = [stream("a"), Dex.Dict<string, string>({ a: "1" }), Dex.State(0)];
			const [template, anchor, layer] = [
				make("Frame", "Card", make("TextLabel", "Title")),
				Dex.New("Frame"),
				make("Folder", "Layer"),
			];
			render(anchor);
			const { root } = render(undefined, make("Frame", "Host", make("Frame", "Panel")));
			const screen = () =>
				Dex.Premade("Frame", undefined, {
					Panel: Dex.Premade("Frame")
						.AddTags([text.observable])
						.MapChildrenByKey(dict, (_, value) => label(value).OnExit(() => 1)),
					Missing: Dex.Premade("Frame"),
					Card: Dex.Clone(
						template,
						{ Rotation: Dex.Spring(goal) },
						{ Title: Dex.Premade("TextLabel", { Text: text.observable }) },
					),
					Button: Dex.New("TextButton", {
						Activated: () => {},
						NextSelectionUp: anchor,
						ZIndex: anchor.OutProperty("ZIndex", 0),
					})
						.SubscribeWhileMounted(text.observable, () => {})
						.OnMount(() => {}),
					Guarded: Dex.Boundary(
						() => Dex.Portal(layer, [label(text.observable)]),
						() => false,
					),
				});
			const cycle = (count: number) => {
				for (const round of $range(1, count)) {
					root.Render(screen());
					goal.Set(round);
					dict.Set("a", tostring(round));
					dict.Set("b", round % 2 === 0 ? "2" : undefined);
					root.Unmount();
					if (round % 100 === 0) Headless.step();
				}
				return { ...Headless.counts(), open: text.source.opened - text.source.closed };
			};

			const before = cycle(100);
			const heaps = [1, 2, 3, 4].map(() => {
				expectSame(cycle(2500), { ...before, open: 0 });
				return Headless.collectGarbage();
			});
			// A leak grows in every stretch: one table a cycle would come to 117 kB. Luau's own tables resize now and then.
			const growth = math.min(heaps[1] - heaps[0], heaps[2] - heaps[1], heaps[3] - heaps[2]);
			assert(growth < 25, `the heap grew: ${heaps.join(", ")} kB`);
		},
	);

	it("a long-lived virtual instance keeps nothing of a short-lived one that referred to it", () => {
		const anchor = Dex.New("Frame");
		render(anchor);
		const shortLived = () => {
			const { host, root } = renderIn([Dex.New("ObjectValue", { Value: anchor })]);
			const instance = host.GetChildren()[0];
			root.Unmount();
			return instance;
		};
		expect(isCollected(shortLived)).to.equal(true);
	});

	it("a mounted row does not keep its description", () => {
		const entries = Dex.State<Array<number>>([]);
		const built = new Array<object>();
		render(
			Dex.Premade("Frame").MapChildren(entries, () => built[built.push(label(Dex.State("a"))) - 1] as Dex.Child),
		);
		expect(
			isCollected(() => {
				entries.Set([1]);
				return built.pop()!;
			}),
		).to.equal(true);
	});
};

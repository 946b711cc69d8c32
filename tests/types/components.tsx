import Dex from "@rbxts/dex";
import { createBroadcaster, createBroadcastReceiver, loggerMiddleware } from "@rbxts/reflex";
import { exact } from "./exact";

interface ButtonProps extends Dex.Props<TextButton> {
	readonly variant?: "plain" | "danger";
}

function Button(props: ButtonProps) {
	const hover = Dex.State(0);
	const size = Dex.CoerceAsObservable(props.Size, UDim2.fromOffset(160, 40));
	exact<Dex.Observable<UDim2>>()(size);
	exact<Dex.Observable<"plain" | "danger">>()(Dex.CoerceAsObservable(props.variant, "plain"));
	exact<Dex.Observable<GuiObject | undefined>>()(Dex.CoerceAsObservable(props.NextSelectionUp, undefined));
	return (
		<textbutton
			{...Dex.MergeProps(
				{
					MouseEnter: (x) => hover.Set(x),
					BackgroundColor3: Dex.Lerp(Dex.Spring(hover), new Color3(), new Color3(1, 1, 1)),
				},
				Dex.OmitProps(props, "variant", "Size"),
			)}
			Size={Dex.Spring(size)}
		>
			<uicorner />
			{props.children}
		</textbutton>
	);
}

function List<T extends defined>(props: {
	readonly items: Dex.CanBeObservable<ReadonlyArray<T>>;
	readonly id: (item: T) => defined;
	readonly children: (item: Dex.Observable<T>, position: Dex.Observable<number>) => Dex.Children;
}) {
	return (
		<frame>
			{Dex.For(props.items, props.id, props.children)}
			<scrollingframe>
				{Dex.VirtualList(props.items, { cellSize: new UDim2(), id: props.id }, props.children)}
			</scrollingframe>
		</frame>
	);
}

const scores = Dex.State([{ id: 1, name: "a" }]);
const [query, size, box] = [Dex.State(""), Dex.State(Vector2.zero), Dex.State<TextBox>()];
const tab = Dex.State<"shop" | "bag">("shop");
declare const weapon: Dex.Observable<{ name: string } | undefined | false>;
declare const humanoid: Dex.Observable<Humanoid | undefined>;

declare const given: {
	names: Dex.Bindable<Array<string>>;
	maybe?: Array<string>;
	who: Dex.CanBeObservable<Humanoid>;
	on: boolean;
};

export const right = [
	Dex.For(
		given.names,
		(name) => name,
		(name) => <textlabel Text={name.Map((text) => text.upper())} />,
	),
	Dex.VirtualList(given.names, { cellSize: new UDim2() }, (name) => (
		<textlabel Text={name.Map((text) => text.upper())} />
	)),
	Dex.VirtualList(given.maybe, { cellSize: new UDim2() }, (name) => <textlabel Text={name} />),
	exact<Dex.Observable<number>>()(Dex.ObserveProperty(given.who, "Health")),
	Dex.Transition(() => [<frame />, <frame />]),
	<frame
		{...Dex.MergeProps(given.on && { ZIndex: 2 })}
		use={[given.on && print]}
		bind={{ AbsoluteSize: Dex.State<Vector2>() }}
	/>,
	<Button variant="danger" Text={query} MouseEnter={(x) => exact<number>()(x)} ref={Dex.State<GuiObject>()}>
		<uistroke />
	</Button>,
	<List items={scores} id={(score) => score.id}>
		{(score) => <textlabel Text={score.Map(({ name }) => name)} />}
	</List>,
	<textbox
		ref={box}
		bind={{ Text: query, AbsoluteSize: size }}
		use={(v) => v.WhileMounted((it) => it.Focused.Connect(print))}
	/>,
	<frame use={[(v) => v.OnExit(() => 1), (v) => exact<Dex.VirtualInstance<Frame>>()(v)]} />,
	Dex.New(
		"TextButton",
		Dex.MergeProps({ Activated: (input) => exact<InputObject>()(input) }, undefined, { Text: "a" }),
	),
	Dex.New("Frame", { children: <frame /> }, <frame />).AddChildren([[<frame />], { Named: false }]),
	Dex.Premade("Frame", {}, Dex.Premade("Frame")),
	Dex.For(
		{ a: 1 },
		(_, key) => key,
		(count) => <textlabel LayoutOrder={count} />,
	),
	Dex.With(weapon, (held) => <textlabel Text={held.Map(({ name }) => name)} />),
	Dex.Switch(tab, { shop: () => <frame />, bag: () => undefined }),
	Dex.Switch(tab, { shop: () => <frame /> }, () => <frame />),
	Dex.Switch(Dex.State<1 | 2>(1), { 1: () => <frame />, 2: () => <frame /> }),
	Dex.Transition((alpha) => Dex.New("Frame", { Rotation: alpha })).OnMount((frame) => exact<Frame>()(frame)),
];

exact<Dex.Children>()(undefined as unknown as Dex.JSX.Children);
exact<Dex.State<string>>()(Dex.State(1).Convert(tostring, (text) => tonumber(text)));
exact<Dex.Observable<string | number>>()(tab.FlatMap((name) => (name === "shop" ? query : size.Current().X)));
exact<Dex.Observable<number>>()(Dex.Lerp(0.5, 0, Dex.State(8)));
exact<Dex.Observable<number>>()(
	Dex.Keyframes(Dex.Stopwatch(), [
		{ at: 0, value: 0 },
		{ at: 1, value: 2 },
	]),
);
exact<Dex.Observable<number | undefined>>()(Dex.ObserveProperty(humanoid, "Health"));
exact<Dex.Observable<number>>()(Dex.ObserveAttribute(humanoid, "Level", 1));
exact<Dex.Observable<ReadonlySet<Player>>>()(Dex.ObserveChildren(game, "Player"));
exact<string>()(Dex.MergeProps({ Text: 1 }, { Text: query.Current() }).Text);

// Props for a class still fit its base classes and its subclasses.
declare const guiProps: Dex.Props<GuiObject>;
declare const frameProps: Dex.Props<Frame>;
export const fitting: [Dex.Props<Frame>, Dex.Props<GuiObject>] = [guiProps, frameProps];

const slice = Dex.createProducer(0, { add: (count) => count + 1, clone: (count, times: number) => count * times });
exact<number>()(slice.clone(2));
const plain = Dex.createProducer(0, { add: (count) => count + 1 });
const broadcaster = createBroadcaster({ producers: { plain } as never, dispatch: () => {} });
Dex.combineProducers({ plain })
	.applyMiddleware(loggerMiddleware, broadcaster.middleware, createBroadcastReceiver({ start: print }).middleware)
	.add();
exact<string>()(
	Dex.createSelector([(state: { n: number }) => state.n], (n) => `${n}`, {
		resultEqualityCheck: (a, b) => a.size() === b.size(),
	})({ n: 1 }),
);

export const wrong = [
	// @ts-expect-error -- no such variant
	<Button variant="loud" />,
	// @ts-expect-error -- a ref of another class
	<frame ref={box} />,
	// @ts-expect-error -- a ref must be able to hold nothing
	<frame ref={Dex.State(new Instance("Frame"))} />,
	// @ts-expect-error -- a State of another type
	<textbox bind={{ Text: size }} />,
	// @ts-expect-error -- only a State can be bound both ways
	<textbox bind={{ Text: query.Map(tostring) }} />,
	// @ts-expect-error -- no such property
	<frame bind={{ Text: query }} />,
	// @ts-expect-error -- a wrong value among merged props
	Dex.New("Frame", Dex.MergeProps({ Size: 5 }, frameProps)),
	// @ts-expect-error -- a typo among merged props
	Dex.New("Frame", Dex.MergeProps({ Szie: new UDim2() }, frameProps)),
	// @ts-expect-error -- the same in JSX
	<frame {...Dex.MergeProps({ Szie: new UDim2() }, frameProps)} />,
	// @ts-expect-error -- Parent is no prop here either
	<frame bind={{ Parent: Dex.State<Instance>() }} />,
	// @ts-expect-error -- no such prop
	Dex.OmitProps(frameProps, "Szie"),
	// @ts-expect-error -- a missing case
	Dex.Switch(tab, { shop: () => <frame /> }),
	// @ts-expect-error -- a misspelt case
	Dex.Switch(tab, { shop: () => <frame />, bga: () => <frame /> }, () => undefined),
	// @ts-expect-error -- ends of two types
	Dex.Lerp(0, 1, Vector2.one),
	// @ts-expect-error -- a number cannot be cleaned up
	Dex.New("Frame").WhileMounted(() => 5),
	// @ts-expect-error -- no cell size
	Dex.VirtualList([1], {}, () => <frame />),
];

import Dex from "@rbxts/dex";

type Screen = ScreenGui & { Panel: Frame & { Title: TextLabel; "Buy now": TextButton; _hidden_Name?: TextLabel } };
declare const screen: Screen;
declare const untyped: ScreenGui;

const { Premade, Clone, New, Root } = Dex;
const inPanel = <C extends Dex.Children>(children: C) =>
	Premade("ScreenGui", {}, { Panel: Premade("Frame", {}, children) });

Root(screen).Render(
	inPanel({
		Title: Premade("TextLabel"),
		"Buy now": Premade("GuiButton"),
		Name: Premade("TextLabel"),
		Own: New("Frame"),
	}),
);
Root(untyped).Render(inPanel({ Anything: Premade("ImageLabel") }));
Root(screen).Render(New("Frame", {}, { Late: Premade("Frame") }));
Root(screen).Render(Premade("ScreenGui").AddChild("Panel", Premade("Frame")).SetProperties({ Enabled: true }));
Clone(screen.Panel, { Visible: true }, { Title: Premade("TextLabel") }).FindChild("TextButton", "Buy now");
Clone(untyped, {}, { Anything: Premade("Frame") }).FindChild("Frame", "Else");
declare const forwarded: Dex.Children;
declare const slot: number;
Clone(screen, {}, forwarded).AddChildren(forwarded).AddChild(`Slot${slot}`, Premade("Frame"));
Clone(untyped, {}, forwarded);
Root(screen).Render(Premade("ScreenGui", {}, forwarded));
const _root: Dex.Root = Root(screen);

// @ts-expect-error -- renamed in Studio
Root(screen).Render(inPanel({ Heading: Premade("TextLabel") }));
// @ts-expect-error -- another class
Root(screen).Render(inPanel({ Title: Premade("TextButton") }));
// @ts-expect-error -- missing below a leaf
Root(screen).Render(inPanel({ Title: Premade("TextLabel", {}, { Stroke: Premade("UIStroke") }) }));
// @ts-expect-error -- a property is no child
Root(screen).Render(inPanel({ Parent: Premade("Instance") }));
// @ts-expect-error -- missing behind a Show
Root(screen).Render(inPanel({ Heading: Dex.Show(true, () => Premade("TextLabel")) }));
// @ts-expect-error -- missing behind an observable
Root(screen).Render(inPanel({ Heading: Dex.State(true).Map((on) => on && Premade("TextLabel")) }));
// @ts-expect-error -- the host has another class
Root(screen).Render(Premade("Frame"));
const chained = Premade("ScreenGui")
	.AddChildren({ Pane: Premade("Frame") })
	.OnMount(print);
// @ts-expect-error -- added by a method, with more methods after it
Root(screen).Render(chained);
const guarded = Dex.Boundary(
	() => Dex.Show(true, () => Premade("TextLabel")),
	() => undefined,
);
// @ts-expect-error -- missing behind a Boundary and a Show
Root(screen).Render(inPanel({ Heading: guarded }));
// @ts-expect-error -- added by Combine
Root(screen).Render(Premade("ScreenGui").Combine(Premade("Instance", {}, { Pane: Premade("Frame") })));
// @ts-expect-error -- missing from a Clone's template
Clone(screen, {}, { Panel: Premade("Frame", {}, { Heading: Premade("TextLabel") }) });
// @ts-expect-error -- missing, by AddChild
Clone(screen).AddChild("Pane", Premade("Frame"));
// @ts-expect-error -- missing, by FindChild
Clone(screen).FindChild("Frame", "Pane");
// @ts-expect-error -- missing, by a second FindChild
Clone(screen).FindChild("Frame", "Panel").FindChild("TextLabel", "Heading");
// @ts-expect-error -- a child is no property
Clone(screen, { Panel: screen.Panel });

import Dex from "@rbxts/dex";
import { exact } from "./exact";

const text = Dex.State("a");
const button = Dex.New("TextButton", {
	Text: Dex.State(text),
	Font: Dex.State(Enum.Font.Arial),
	NextSelectionUp: Dex.New("Frame"),
	NextSelectionDown: Dex.Nil,
	Activated: (input, clicks) => exact<[InputObject, number]>()([input, clicks] as [typeof input, typeof clicks]),
	Changed: (name) => exact<string>()(name),
});
exact<Dex.VirtualInstance<TextButton>>()(button);
const _general: Dex.VirtualInstance = button;
const _base: Dex.VirtualInstance<GuiObject> = Dex.Premade("Frame", {}, { A: Dex.Premade("GuiButton") });
// @ts-expect-error -- a button is no Frame
const _other: Dex.VirtualInstance<Frame> = button;

// @ts-expect-error -- a typo
Dex.New("Frame", { Szie: new UDim2() });
// @ts-expect-error -- a read-only property
Dex.New("Frame", { AbsoluteSize: Vector2.one });
// @ts-expect-error -- a wrong value
Dex.New("Frame", { Size: 5 });
// @ts-expect-error -- a wrong observable
Dex.New("Frame", { Size: text });
// @ts-expect-error -- an observable that may be undefined
Dex.New("TextLabel", { Text: Dex.State<string>() });
// @ts-expect-error -- Nil for a property that cannot be nil
Dex.New("Frame", { Size: Dex.Nil });
// @ts-expect-error -- a reference of the wrong class
Dex.New("Frame", { NextSelectionUp: Dex.New("Folder") });
// @ts-expect-error -- a wrong handler
Dex.New("TextButton", { Activated: (_: string) => {} });
// @ts-expect-error -- another class's event
Dex.New("Frame").Connect("Activated", () => {});
// @ts-expect-error -- the tree decides the parent
Dex.New("Frame", { Parent: game });
// @ts-expect-error -- an abstract class
Dex.New("GuiObject");
// @ts-expect-error -- a typo in a later call
button.SetProperties({ Txet: "a" });
// @ts-expect-error -- a typo in a Clone
Dex.Clone(button, { Txet: "a" });
// @ts-expect-error -- a child that is no virtual instance
Dex.New("Frame", {}, [new Instance("Frame")]);
Dex.New("Frame", {}, button);

const _children: Dex.Children = Dex.State([button, undefined, false as const, Dex.Nil, text.Map(() => button)]);
const _component = (props: Dex.Props<TextButton>) => Dex.New("TextButton", { Text: "a" }).SetProperties(props);

exact<Dex.Observable<Vector2 | undefined>>()(button.OutProperty("AbsoluteSize"));
exact<Dex.Observable<Vector2>>()(button.OutProperty("AbsoluteSize", Vector2.zero));
exact<Dex.Observable<string>>()(button.OutInitialProperty("Text", ""));
exact<Dex.Observable<number>>()(button.OutAttribute("Level", 0));
exact<Dex.Observable<Enum.Font>>()(button.OutAttribute("Font", Enum.Font.Arial));
exact<Dex.Observable<TextButton | undefined>>()(button.OutInstance());
button.OnMount((instance) => exact<TextButton>()(instance)).Connect("MouseEnter", (x) => exact<number>()(x));
// @ts-expect-error -- no such property
button.OutProperty("Image");

const items = Dex.State([{ id: 1 }]);
Dex.New("Frame")
	.MapChildren(Dex.State({ a: true }), (key, value) => void [exact<"a">()(key), exact<boolean>()(value)])
	.MapChildrenByKey(
		Dex.Dict<Player, string>(),
		(key, value) => void [exact<Player>()(key), exact<Dex.Observable<string>>()(value)],
	)
	.MapChildrenByValue(
		Dex.State<Array<string>>(),
		(value, key) => void [exact<string>()(value), exact<Dex.Observable<number>>()(key)],
	)
	.MapChildrenById(
		items,
		(item) => item.id,
		(item) => void exact<Dex.Observable<{ id: number }>>()(item),
	);
// @ts-expect-error -- a list is a table
Dex.New("Frame").MapChildren(text, () => false);

Headless.fire(new Instance("TextButton"), "MouseEnter", 1, 2);
// @ts-expect-error -- no such event
Headless.fire(new Instance("Frame"), "Activated");
// @ts-expect-error -- a wrong value
Headless.setProperty(new Instance("Frame"), "AbsoluteSize", 5);

import Dex from "@rbxts/dex";
import { exact } from "./exact";

const Card = (props: { title: string; children?: Dex.JSX.Children }) => <frame>{props.children}</frame>;
const Passing = (props: { children?: Dex.JSX.Children }) => props.children;
declare const forwarded: Dex.Children;
const Maybe = (): Dex.Child => undefined;

Dex.Root(game).Render(
	<Card key="A" title="t">
		<textbutton Text={Dex.State("a")} Activated={(input) => exact<InputObject>()(input)} />
		<Maybe />
		<Passing>{forwarded}</Passing>
		<>{[<frame key={1} />, undefined]}</>
		{false}
		{Dex.State([Dex.New("Frame")])}
	</Card>,
);

export const wrong = [
	// @ts-expect-error -- a typo
	<frame Szie={new UDim2()} />,
	// @ts-expect-error -- a read-only property
	<frame AbsoluteSize={Vector2.one} />,
	// @ts-expect-error -- a wrong value
	<frame Size={5} />,
	// @ts-expect-error -- a wrong handler
	<textbutton Activated={(_: string) => {}} />,
	// @ts-expect-error -- an abstract class
	<guiobject />,
	// @ts-expect-error -- a missing prop
	<Card />,
	// @ts-expect-error -- text is no child
	<frame>{"text"}</frame>,
	// @ts-expect-error -- nor is an Instance
	<frame>{new Instance("Frame")}</frame>,
];

import Dex from "@rbxts/dex";

/** The text of a notice, which fills its parent. */
export function NoticeText(props: { text: string; transparency: Dex.Observable<number> }): Dex.JSX.Element {
	return (
		<textlabel
			Size={UDim2.fromScale(1, 1)}
			BackgroundTransparency={1}
			Text={props.text}
			TextColor3={new Color3(1, 1, 1)}
			TextSize={16}
			TextTransparency={props.transparency}
		/>
	);
}

import Dex from "@rbxts/dex";
import { COLORS, FONT } from "./style";

/** A message that fades in, and out again when it is removed. */
export function Toast(text: string): Dex.JSX.Element {
	return Dex.Transition((alpha) => {
		const transparency = Dex.Lerp(alpha, 1, 0);
		return (
			<textlabel
				Size={new UDim2(1, 0, 0, 32)}
				BackgroundColor3={COLORS.text}
				BackgroundTransparency={transparency}
				FontFace={FONT}
				Text={text}
				TextColor3={COLORS.dark}
				TextSize={18}
				TextTransparency={transparency}
			>
				<uicorner CornerRadius={new UDim(0.5, 0)} />
				<uistroke
					ApplyStrokeMode={Enum.ApplyStrokeMode.Border}
					Color={COLORS.dark}
					Thickness={2}
					Transparency={transparency}
				/>
			</textlabel>
		);
	});
}

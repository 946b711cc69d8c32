import Dex from "@rbxts/dex";
import { Button } from "./button";

export = Dex.Story({ text: "Press me" }, ({ text }) => (
	<Button Position={UDim2.fromOffset(24, 24)} Text={text} Activated={() => print("Pressed")} />
));

import Dex from "@rbxts/dex";

/** The colours that the code chooses. All others are the designer's. */
export const Theme = Dex.Context({ accent: Color3.fromRGB(0, 120, 215), disabled: Color3.fromRGB(90, 90, 100) });

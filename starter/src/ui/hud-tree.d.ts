// Written by `dex types`. Change the model and run that again, rather than editing this file.

export type HudTree = ScreenGui & {
	Panel: Frame & {
		Coins: TextLabel;
		Corner: UICorner;
	};
};

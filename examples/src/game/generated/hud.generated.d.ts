// Written by `dex types`. Change the model and run that again, rather than editing this file.

export type HudTree = ScreenGui & {
	Menu: Frame & {
		Bag: TextButton & {
			Border: UIStroke;
			Corner: UICorner;
			Outline: UIStroke;
			Shade: UIGradient;
		};
		Shop: TextButton & {
			Border: UIStroke;
			Corner: UICorner;
			Outline: UIStroke;
			Shade: UIGradient;
		};
		Wallet: Frame & {
			Amount: TextLabel;
			Border: UIStroke;
			Coin: Frame & {
				Border: UIStroke;
				Corner: UICorner;
				Face: Frame & {
					Corner: UICorner;
				};
				Shade: UIGradient;
			};
			Corner: UICorner;
		};
	};
	Toasts: Frame & {
		Layout: UIListLayout;
	};
	Tools: Frame & {
		Dig: TextButton & {
			Border: UIStroke;
			Corner: UICorner;
			Outline: UIStroke;
			Shade: UIGradient;
		};
	};
};

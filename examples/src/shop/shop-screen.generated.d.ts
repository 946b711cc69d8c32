// Written by `dex types`. Change the model and run that again, rather than editing this file.

export type ShopScreenTree = ScreenGui & {
	Notices: Frame & {
		Layout: UIListLayout;
	};
	Panel: Frame & {
		Coins: TextLabel;
		Items: Frame & {
			Layout: UIListLayout;
			Placeholder: TextLabel;
		};
		Offer: TextLabel;
		Padding: UIPadding;
		Title: TextLabel;
	};
};

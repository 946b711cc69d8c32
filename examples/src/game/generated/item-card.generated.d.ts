// Written by `dex types`. Change the model and run that again, rather than editing this file.

export type ItemCardTree = Frame & {
	Border: UIStroke;
	Buy: TextButton & {
		Border: UIStroke;
		Corner: UICorner;
		Outline: UIStroke;
		Shade: UIGradient;
	};
	Corner: UICorner;
	Gem: Frame & {
		Border: UIStroke;
		Corner: UICorner;
		Facet: Frame & {
			Corner: UICorner;
		};
		Shade: UIGradient;
	};
	Halo: Frame & {
		Corner: UICorner;
	};
	Perk: TextLabel;
	Shade: UIGradient;
	Title: TextLabel & {
		Outline: UIStroke;
	};
};

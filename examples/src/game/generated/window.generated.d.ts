// Written by `dex types`. Change the model and run that again, rather than editing this file.

export type WindowTree = CanvasGroup & {
	Panel: Frame & {
		Body: Frame;
		Border: UIStroke;
		Close: TextButton & {
			Border: UIStroke;
			Corner: UICorner;
			Outline: UIStroke;
			Shade: UIGradient;
		};
		Corner: UICorner;
		Shade: UIGradient;
		Title: TextLabel & {
			Outline: UIStroke;
		};
	};
};

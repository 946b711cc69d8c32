// Written by `dex types`. Change the model and run that again, rather than editing this file.

export type ItemCardTree = Frame & {
	Buy: TextButton;
	Padding: UIPadding;
	Price: TextLabel;
	Title: TextLabel;
};

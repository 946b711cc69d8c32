import Dex from "@rbxts/dex";
import { NoticeText } from "./notice-text";
import { store } from "./store";
import { Theme } from "./theme";

const SECONDS_SHOWN = 2;

/** The text of each notice that is up, by the id of its item. */
export const notices = Dex.Dict<string, string>();

/** Raises a notice for each item that the player comes to own. */
export function announcePurchases(): void {
	store.observe(
		(state) => state.owned,
		(item) => {
			notices.Set(item.id, `You bought the ${item.title}`);
			task.wait(SECONDS_SHOWN);
			notices.Set(item.id, undefined);
		},
	);
}

/** A notice, which fades out when it is dropped. */
export function Notice(text: string): Dex.VirtualInstance<Frame> {
	const target = Dex.State(0);
	const transparency = Dex.Eased(target, new TweenInfo(0.3));

	return Dex.New(
		"Frame",
		{ Size: new UDim2(1, 0, 0, 32), BackgroundColor3: Theme.Get().accent, BackgroundTransparency: transparency },
		{ Corner: Dex.New("UICorner"), Message: NoticeText({ text, transparency }) },
	).OnExit(() => {
		target.Set(1);
		return transparency.IsSettled();
	});
}

import Dex from "@rbxts/dex";
import { Gem, GEMS } from "../gems";
import { store } from "../store";
import { ItemCard } from "./item-card";
import { Window } from "./window";

/** The window that sells gems. */
export function Shop(props: { onClose: () => void; onBuy: (gem: Gem) => void }): Dex.JSX.Element {
	const coins = store.select((state) => state.coins);
	const cards = GEMS.map((gem) =>
		ItemCard({
			gem,
			coins,
			owned: store.select((state) => state.owned.includes(gem)),
			onBuy: () => props.onBuy(gem),
		}),
	);
	return (
		<Window title="Gem Shop" onClose={props.onClose}>
			<uilistlayout
				FillDirection={Enum.FillDirection.Horizontal}
				HorizontalFlex={Enum.UIFlexAlignment.SpaceBetween}
				SortOrder={Enum.SortOrder.LayoutOrder}
			/>
			{cards}
		</Window>
	);
}

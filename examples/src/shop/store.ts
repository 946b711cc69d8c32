import Dex from "@rbxts/dex";
import { Item } from "./catalog";

interface ShopState {
	readonly coins: number;
	readonly owned: ReadonlyArray<Item>;
}

const initialState: ShopState = { coins: 250, owned: [] };

/** What the player has. */
export const store = Dex.createProducer(initialState, {
	buy: (state, item: Item, price: number) =>
		price > state.coins || state.owned.includes(item)
			? state
			: { coins: state.coins - price, owned: [...state.owned, item] },
});

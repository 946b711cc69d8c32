import Dex from "@rbxts/dex";
import { Gem } from "./gems";

interface GameState {
	readonly coins: number;
	readonly owned: ReadonlyArray<Gem>;
}

const initialState: GameState = { coins: 250, owned: [] };

/** What the player has. In a real game, the server would run these actions. */
export const store = Dex.createProducer(initialState, {
	dig: (state) => ({ ...state, coins: state.owned.reduce((sum, gem) => sum + gem.power, state.coins + 1) }),
	buy: (state, gem: Gem) =>
		gem.price > state.coins || state.owned.includes(gem)
			? state
			: { coins: state.coins - gem.price, owned: [...state.owned, gem] },
});

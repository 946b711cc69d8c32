import Dex from "@rbxts/dex";
import { Gem } from "../gems";
import { COLORS, springy, templates } from "./style";

interface ItemCardProps {
	readonly gem: Gem;
	readonly coins: Dex.Observable<number>;
	readonly owned: Dex.Observable<boolean>;
	readonly onBuy: () => void;
}

/** A copy of the designer's card, bound to one gem. */
export function ItemCard({ gem, coins, owned, onBuy }: ItemCardProps): Dex.VirtualInstance<Frame> {
	const canBuy = Dex.Computed((use) => !use(owned) && use(coins) >= gem.price);

	return Dex.Clone(
		templates.ItemCard,
		{ LayoutOrder: gem.price },
		{
			Gem: Dex.Premade("Frame", { BackgroundColor3: gem.color }),
			Title: Dex.Premade("TextLabel", { Text: gem.name }),
			Perk: Dex.Premade("TextLabel", { Text: `+${gem.power} a dig` }),
			Buy: Dex.Premade("TextButton", {
				Text: owned.Map((isOwned) => (isOwned ? "Owned" : `Buy for ${gem.price}`)),
				BackgroundColor3: Dex.Spring(
					canBuy.Map((enabled) => (enabled ? COLORS.good : COLORS.disabled)),
					20,
				),
				Interactable: canBuy,
				Activated: onBuy,
				use: springy,
			}),
		},
	);
}

import Dex from "@rbxts/dex";
import { ReplicatedStorage } from "@rbxts/services";
import { ItemCardTree } from "./item-card.generated";
import { Theme } from "./theme";

interface ItemCardProps {
	readonly title: Dex.CanBeObservable<string>;
	readonly price: Dex.Observable<number>;
	readonly owned: Dex.Observable<boolean>;
	readonly affordable: Dex.Observable<boolean>;
	readonly onBuy: () => void;
}

const template = ReplicatedStorage.WaitForChild("ItemCard") as ItemCardTree;

/** A copy of the designer's card, bound to one item. */
export function ItemCard({ title, price, owned, affordable, onBuy }: ItemCardProps): Dex.VirtualInstance<Frame> {
	const { accent, disabled } = Theme.Get();
	const canBuy = Dex.Map(owned, affordable)((isOwned, isAffordable) => isAffordable && !isOwned);

	return Dex.Clone(template, undefined, {
		Title: Dex.Premade("TextLabel", { Text: title }),
		Price: Dex.Premade("TextLabel", { Text: price.Map((coins) => `${coins} coins`) }),
		Buy: Dex.Premade("TextButton", {
			Text: owned.Map((isOwned) => (isOwned ? "Owned" : "Buy")),
			BackgroundColor3: canBuy.Map((enabled) => (enabled ? accent : disabled)),
			Active: canBuy,
			Activated: onBuy,
		}),
	});
}

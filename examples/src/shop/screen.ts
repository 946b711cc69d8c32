import Dex from "@rbxts/dex";
import { CATALOG, Item, OFFER } from "./catalog";
import { ItemCard } from "./item-card";
import { Notice, notices } from "./notices";
import { offerSeconds, priceOf, requestPurchase } from "./purchase";
import { ShopScreenTree } from "./shop-screen.generated";
import { store } from "./store";

const coins = store.select((state) => state.coins);

function ShopItem(item: Item, position: Dex.Observable<number>): Dex.Child {
	const price = priceOf(item);
	return ItemCard({
		title: item.title,
		price,
		owned: store.select((state) => state.owned.includes(item)),
		affordable: Dex.Map(coins, price)((held, cost) => held >= cost),
		onBuy: () => requestPurchase({ itemId: item.id }),
	}).SetProperties({ LayoutOrder: position });
}

/** Binds the designer's screen. Roblox copies that afresh at each respawn, and the bindings move over to the copy. */
export function showShop(playerGui: PlayerGui & { ShopScreen: ShopScreenTree }): void {
	const panel = Dex.Premade("Frame", undefined, {
		Coins: Dex.Premade("TextLabel", { Text: Dex.IntSpring(coins, 24).Map((count) => `${count} coins`) }),
		Offer: Dex.Premade("TextLabel", {
			Text: offerSeconds.Map((seconds) => `${OFFER.item.title} at half price for ${seconds} s`),
			Visible: offerSeconds.Map((seconds) => seconds > 0),
		}),
		Items: Dex.Premade("Frame")
			.DestroyPremadeChildren("Placeholder")
			.MapChildrenByValue(Dex.State(CATALOG), ShopItem),
	});
	const screen = Dex.Premade("ScreenGui", undefined, {
		Panel: panel,
		Notices: Dex.Premade("Frame").MapChildren(notices, (_, text) => Notice(text)),
	});
	Dex.Root(playerGui).Render(Dex.Premade("PlayerGui", undefined, { ShopScreen: screen }));
}

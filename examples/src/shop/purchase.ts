import Dex from "@rbxts/dex";
import { CATALOG, Item, OFFER } from "./catalog";
import { store } from "./store";

/** The whole seconds that the offer has left. */
export const offerSeconds = Dex.Timer({ duration: OFFER.seconds, isPlaying: true }).Map(math.ceil);

/** What an item costs now. */
export function priceOf(item: Item): Dex.Observable<number> {
	return offerSeconds.Map((seconds) => (item === OFFER.item && seconds > 0 ? item.price / 2 : item.price));
}

Dex.Typer.Define("PurchaseRequest", "{ itemId: string }");

/** Buys an item. In a real game this is the server's end of a remote, where types are only what the client claims. */
export const requestPurchase = Dex.Typer.Static((request: { itemId: string }): void => {
	const item = CATALOG.find(({ id }) => id === request.itemId);
	if (item) store.buy(item, priceOf(item).Current());
})
	.WithParameterTypes("PurchaseRequest")
	.Asserted();

/** Something for sale. */
export interface Item {
	readonly id: string;
	readonly title: string;
	readonly price: number;
}

/** All that the shop sells. */
export const CATALOG: ReadonlyArray<Item> = [
	{ id: "sword", title: "Sword", price: 120 },
	{ id: "lantern", title: "Lantern", price: 80 },
	{ id: "cloak", title: "Cloak", price: 200 },
];

/** The item that is half price when the game starts, and for how long. */
export const OFFER = { item: CATALOG[1], seconds: 30 };

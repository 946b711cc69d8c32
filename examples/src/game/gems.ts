/** A gem that the shop sells. */
export interface Gem {
	readonly name: string;
	readonly color: Color3;
	readonly price: number;
	/** The coins that it adds to each dig. */
	readonly power: number;
}

export const GEMS: ReadonlyArray<Gem> = [
	{ name: "Topaz", color: Color3.fromHex("#ffb63d"), price: 50, power: 2 },
	{ name: "Emerald", color: Color3.fromHex("#3fe69a"), price: 120, power: 5 },
	{ name: "Ruby", color: Color3.fromHex("#ff4f70"), price: 200, power: 10 },
	{ name: "Sapphire", color: Color3.fromHex("#4fb4ff"), price: 900, power: 50 },
];

/** Something in the player's bag. */
export interface Find {
	readonly id: number;
	readonly name: string;
	readonly gem: Gem;
}

const CUTS = ["Rough", "Shiny", "Tiny", "Royal", "Lucky", "Ancient", "Frosty"];

/** Stands in for a long career of digging. */
export const FINDS: ReadonlyArray<Find> = table.create(10_000, 0).map((_, index) => {
	const gem = GEMS[(index + math.floor(index / 6)) % GEMS.size()];
	return { id: index + 1, name: `${CUTS[index % CUTS.size()]} ${gem.name}`, gem };
});

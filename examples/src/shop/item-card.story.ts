import Dex from "@rbxts/dex";
import { ItemCard } from "./item-card";

export = Dex.Story({ title: "Sword", price: 120, owned: false, affordable: true }, (props) =>
	ItemCard({ ...props, onBuy: () => print("Buy was pressed") }),
);

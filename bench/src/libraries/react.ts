import React, { Binding, createBinding, createElement, memo } from "@rbxts/react";
import { createLegacyRoot } from "@rbxts/react-roblox";
import { anyItems, clicks, Library, ROW_SIZE, ROW_TRANSPARENCY, times } from "../library";

interface Item {
	readonly id: string;
	readonly text: Binding<string>;
	readonly setText: (text: string) => void;
}

const Row = memo(({ item, position }: { item: Item; position: number }) =>
	createElement(
		"Frame",
		{ Size: ROW_SIZE, BackgroundTransparency: ROW_TRANSPARENCY, LayoutOrder: position, Name: tostring(position) },
		createElement("TextLabel", { key: "Label", Text: item.text }),
		createElement("TextButton", { key: "Button", Event: { Activated: () => (clicks.count += 1) } }),
		createElement("UICorner", { key: "Corner" }),
	),
);

/** React with `memo` and bindings, on a legacy root, which renders at once rather than over several frames. */
export const react: Library = {
	name: "React",
	list: (host) => {
		const root = createLegacyRoot(host);
		const set = (items: Array<Item>): void => {
			const rows = items.map((item, index) => createElement(Row, { key: item.id, item, position: index + 1 }));
			root.render(createElement("Frame", undefined, rows));
		};
		set([]);
		return anyItems<Item>({
			createItem: (id) => {
				const [text, setText] = createBinding(id);
				return { id, text, setText };
			},
			setText: (item, text) => item.setText(text),
			set,
			destroy: () => root.unmount(),
		});
	},
	fanOut: (host, count) => {
		const root = createLegacyRoot(host);
		const [state, set] = createBinding(0);
		const Frame = (n: number): React.Element =>
			createElement("Frame", { key: n, LayoutOrder: state.map((value) => value + n) });
		root.render(createElement("Frame", undefined, times(count, Frame)));
		return { set, destroy: () => root.unmount() };
	},
};

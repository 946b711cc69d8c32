import Vide, { create, derive, effect, root, source, Source, spring, values } from "@rbxts/vide";
import { anyItems, clicks, Library, MAP_COUNT, ROW_SIZE, ROW_TRANSPARENCY, Scene, times } from "../library";

Vide.strict = false;
Vide.defaults = false;

function scene<T>(state: Source<T>, build: () => void): Scene<T> {
	const [destroy] = root(build) as unknown as LuaTuple<[() => void]>;
	return { set: state, destroy };
}

function container(host: Instance, children: unknown): void {
	const frame = create("Frame", { Parent: host, 1: children } as never);
	Vide.cleanup(frame);
}

function Row(text: Source<string>, position: () => number): Instance {
	return create("Frame", {
		Size: ROW_SIZE,
		BackgroundTransparency: ROW_TRANSPARENCY,
		LayoutOrder: position,
		1: create("TextLabel", { Text: text }),
		2: create("TextButton", { Activated: () => (clicks.count += 1) }),
		3: create("UICorner", {}),
	} as never);
}

/** Vide, with its defaults and strict mode off. */
export const vide: Library = {
	name: "Vide",
	list: (host) => {
		const items = source(new Array<Source<string>>());
		return anyItems<Source<string>>({
			...scene(items, () => container(host, values(items, Row))),
			createItem: (text) => source(text),
			setText: (item, text) => item(text),
		});
	},
	chain: (listener) => {
		const state = source(0);
		return scene(state, () => {
			let last: () => number = state;
			for (const _ of $range(1, MAP_COUNT)) {
				const input = last;
				last = derive(() => input() + 1);
			}
			effect(() => listener(last()));
		});
	},
	diamond: (listener) => {
		const state = source(0);
		return scene(state, () => {
			const sides = times(MAP_COUNT, (n) => derive(() => state() + n));
			effect(() => {
				let sum = 0;
				for (const side of sides) sum += side();
				listener(sum);
			});
		});
	},
	fanOut: (host, count) => {
		const state = source(0);
		const Frame = (n: number): Instance => create("Frame", { LayoutOrder: () => state() + n });
		return scene(state, () => container(host, times(count, Frame)));
	},
	springs: (host, count, { property, start }) => {
		const target = source(start);
		const Frame = (): Instance => create("Frame", { [property]: spring(target, 1, 1)[0] } as never);
		return scene(target, () => container(host, times(count, Frame)));
	},
};

import Vide, { apply, create, derive, effect, root, source, Source, spring, values } from "@rbxts/vide";
import {
	anyItems,
	CARD,
	clicks,
	Library,
	ListScene,
	MAP_COUNT,
	ROW_SIZE,
	ROW_TRANSPARENCY,
	Scene,
	times,
} from "../library";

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

/** One effect for both properties costs Vide less than a binding for each. */
function place(frame: Frame, position: () => number): Instance {
	effect(() => {
		const order = position();
		frame.LayoutOrder = order;
		frame.Name = tostring(order);
	});
	Vide.cleanup(frame);
	return frame;
}

function Row(text: Source<string>, position: () => number): Instance {
	const frame = create("Frame", {
		Size: ROW_SIZE,
		BackgroundTransparency: ROW_TRANSPARENCY,
		1: create("TextLabel", { Name: "Label", Text: text }),
		2: create("TextButton", { Name: "Button", Activated: () => (clicks.count += 1) }),
		3: create("UICorner", { Name: "Corner" }),
	} as never);
	return place(frame, position);
}

function Card(text: Source<string>, position: () => number): Instance {
	const card = CARD.Clone();
	apply(card.Label)({ Text: text });
	apply(card.Button)({ Activated: () => (clicks.count += 1) });
	return place(card, position);
}

function listOf(build: typeof Row): (host: Instance) => ListScene<never> {
	return (host) => {
		const items = source(new Array<Source<string>>());
		return anyItems<Source<string>>({
			...scene(items, () => container(host, values(items, build))),
			createItem: (text) => source(text),
			setText: (item, text) => item(text),
		});
	};
}

/** Vide, with its defaults and strict mode off. */
export const vide: Library = {
	name: "Vide",
	list: listOf(Row),
	templates: listOf(Card),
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

import Fusion, { Children, Computed, ForValues, Hydrate, New, Observer, OnEvent, Spring, Value } from "@rbxts/fusion";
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

/** ForValues gives a row no position, so the list keeps one in each item, as Fusion's users do. */
interface Item {
	readonly text: Value<string>;
	readonly position: Value<number>;
}

function render<T>(host: Instance, state: Value<T>, children: Fusion.ChildrenValue): Scene<T> {
	const frame = New("Frame")({ Parent: host, [Children]: children });
	return { set: (value) => state.set(value), destroy: () => frame.Destroy() };
}

function listen(
	state: Value<number>,
	result: Fusion.StateObject<number>,
	listener: (value: number) => void,
): Scene<number> {
	return { set: (value) => state.set(value), destroy: Observer(result).onChange(() => listener(result.get(false))) };
}

function Row({ text, position }: Item): Instance {
	return New("Frame")({
		Size: ROW_SIZE,
		BackgroundTransparency: ROW_TRANSPARENCY,
		LayoutOrder: position,
		Name: position as never,
		[Children]: [
			New("TextLabel")({ Name: "Label", Text: text }),
			New("TextButton")({ Name: "Button", [OnEvent("Activated")]: () => (clicks.count += 1) }),
			New("UICorner")({ Name: "Corner" }),
		],
	});
}

function Card({ text, position }: Item): Instance {
	const card = CARD.Clone();
	Hydrate(card.Label)({ Text: text });
	Hydrate(card.Button)({ [OnEvent("Activated")]: () => (clicks.count += 1) });
	return Hydrate(card)({ LayoutOrder: position, Name: position as never });
}

function listOf(build: typeof Row): (host: Instance) => ListScene<never> {
	return (host) => {
		const items = Value(new Array<Item>());
		const { destroy } = render(host, items, ForValues(items, build, Fusion.cleanup));
		return anyItems<Item>({
			createItem: (text) => ({ text: Value(text), position: Value(0) }),
			setText: (item, text) => item.text.set(text),
			set: (list) => {
				list.forEach((item, index) => item.position.set(index + 1));
				items.set(list);
			},
			destroy,
		});
	};
}

/** Fusion 0.2. */
export const fusion: Library = {
	name: "Fusion",
	list: listOf(Row),
	templates: listOf(Card),
	chain: (listener) => {
		const state = Value(0);
		let last: Fusion.StateObject<number> = state;
		for (const _ of $range(1, MAP_COUNT)) {
			const input = last;
			last = Computed(() => input.get() + 1);
		}
		return listen(state, last, listener);
	},
	diamond: (listener) => {
		const state = Value(0);
		const sides = times(MAP_COUNT, (n) => Computed(() => state.get() + n));
		const total = Computed(() => {
			let sum = 0;
			for (const side of sides) sum += side.get();
			return sum;
		});
		return listen(state, total, listener);
	},
	fanOut: (host, count) => {
		const state = Value(0);
		return render(
			host,
			state,
			times(count, (n) => New("Frame")({ LayoutOrder: Computed(() => state.get() + n) })),
		);
	},
	springs: (host, count, { property, start }) => {
		const target = Value(start);
		return render(
			host,
			target,
			times(count, () => New("Frame")({ [property]: Spring(target, 2 * math.pi, 1) })),
		);
	},
};

import Charm from "@rbxts/charm";
import Dex from "@rbxts/dex";
import { createProducer } from "@rbxts/reflex";
import { cleanUp, expectMisuse, expectSame, record } from "../support";

export = () => {
	afterEach(cleanUp);

	it("follows Fusion 0.2, and lets go of it", () => {
		// Here rather than at the top, because Fusion cannot be loaded on a server.
		const Fusion = import("@rbxts/fusion").expect();
		const value = Fusion.Value(1);
		const observable = Dex.ObserveFusionState(
			Fusion,
			Fusion.Computed(() => value.get() * 2),
		);
		const heard = record(observable, true);
		value.set(2);
		cleanUp();
		value.set(3);
		expectSame([heard, observable.Current()], [[2, 4], 6]);
		expectMisuse(() => Dex.ObserveFusionState({} as never, value), "the Fusion module");
	});

	it("follows the calling shape of Fusion 0.3, and cleans its scope up", () => {
		const object = { held: 1, listeners: new Set<() => void>() };
		const Fusion3 = {
			peek: (state: typeof object) => state.held,
			Observer: (scope: Array<() => void>, state: typeof object) => ({
				onChange(listener: () => void) {
					state.listeners.add(listener);
					scope.push(() => state.listeners.delete(listener));
				},
			}),
			doCleanup: (scope: Array<() => void>) => scope.forEach((undo) => undo()),
		};
		const heard = record(Dex.ObserveFusionState(Fusion3, object), true);
		object.held = 2;
		object.listeners.forEach((listener) => listener());
		cleanUp();
		expectSame([heard, object.listeners.size()], [[1, 2], 0]);
	});

	it("follows a Reflex producer at each flush", () => {
		const producer = createProducer({ a: 1, b: 1 }, {});
		const heard = record(
			Dex.ObserveReflex(producer, (state) => state.a),
			true,
		);
		for (const state of [
			{ a: 1, b: 2 },
			{ a: 2, b: 2 },
		]) {
			producer.setState(state);
			producer.flush();
		}
		expectSame(heard, [1, 2]);
	});

	it("follows Charm, and outlives a Charm effect that it was observed in", () => {
		const atom = Charm.atom(1);
		const observable = Dex.ObserveCharm(Charm, () => atom() * 2);
		let [heard, runs] = [new Array<number>(), 0];
		const stopEffect = Charm.effect(() => {
			runs++;
			heard = record(observable, true);
		});
		atom(2);
		stopEffect();
		atom(3);
		cleanUp();
		atom(4);
		expectSame([heard, runs, observable.Current()], [[2, 4, 6], 1, 8]);
	});
};

import Dex from "@rbxts/dex";
import { createProducer } from "@rbxts/reflex";
import { expectSame, forSeeds, show } from "../support";

interface World {
	readonly score: number;
	readonly mobs: ReadonlyArray<{ id: number; hp: number }>;
}

const initial: World = { score: 0, mobs: [] };
const actions = {
	score: (state: World, score: number): World => ({ ...state, score }),
	hit: (state: World, id: number): World => ({
		...state,
		mobs: state.mobs.map((mob) => (mob.id === id ? { id, hp: mob.hp + 1 } : mob)),
	}),
	toggle: (state: World, id: number): World => {
		const others = state.mobs.filter((mob) => mob.id !== id);
		return { ...state, mobs: others.size() < state.mobs.size() ? others : [{ id, hp: 0 }, ...others] };
	},
};

type Store = Dex.Producer<World, typeof actions>;

function listen(store: Store, kind: number, log: (line: string) => void) {
	const observer = (value: unknown, key?: unknown) => {
		log(`+${show(value)} ${key}`);
		return () => log(`-${show(value)}`);
	};
	const listener = (current: unknown, previous: unknown) => log(`${show(previous)} > ${show(current)}`);
	const [score, mobs] = [(state: World) => state.score, (state: World) => state.mobs];
	return [
		() => store.subscribe(listener),
		() => store.subscribe(score, listener),
		() => store.subscribe(score, (current, previous) => current > previous, listener),
		() => store.once(mobs, listener),
		() => store.observe(mobs, observer),
		() => store.observe(mobs, (mob) => mob.id, observer),
		() => store.observeWhile((state) => state.score > 1, observer),
		() => store.observeWhile(score, (current, previous) => current >= previous, observer),
	][kind]();
}

export = () => {
	it("random actions deliver the same as they do through Reflex", () => {
		let deliveries = 0;
		forSeeds(60, (roll) => {
			const sides = [
				Dex.createProducer(initial, actions),
				createProducer(initial, actions) as unknown as Store,
			].map((store) => ({
				store,
				log: new Array<string>(),
				stops: new Array<() => void>(),
			}));
			for (const step of $range(1, 80)) {
				const [move, argument, kind] = [roll.below(8), roll.below(4), roll.below(8)];
				for (const { store, log, stops } of sides) {
					if (move < 3) store[(["score", "hit", "toggle"] as const)[move]](argument);
					else if (move === 3) store.toggle(argument + 4);
					else if (move === 4) stops.push(listen(store, kind, (line) => log.push(`${step}: ${line}`)));
					else if (move === 5 && kind < 3) stops.remove(argument)?.();
					else store.flush();
				}
				// Reflex promises no order among its listeners, or among the removals of one flush.
				const [ours, theirs] = sides.map(({ log }) => log.sort((a, b) => a < b));
				expectSame(ours, theirs, `step ${step}:`);
				deliveries += ours.size();
				for (const { log } of sides) log.clear();
			}
			for (const { store } of sides) store.destroy();
		});
		expect(deliveries > 2000).to.equal(true);
	});
};

import Dex from "@rbxts/dex";
import { t } from "@rbxts/t";
import { exact } from "./exact";

const store = Dex.createProducer(
	{ coins: 0, mobs: [{ id: "a" }] },
	{ earn: (state, amount: number, _why?: string) => ({ ...state, coins: state.coins + amount }) },
);
exact<number>()(store.earn(1, "quest").coins);
exact<number>()(store.getState((state) => state.coins));
exact<Dex.Observable<number>>()(store.select((state) => state.coins));
exact<Promise<number>>()(
	store.wait(
		(state) => state.coins,
		(current, previous) => current > previous,
	),
);
store.subscribe(
	(state) => state.coins,
	(current, previous) => exact<number>()(current - previous),
);
store.observe(
	(state) => state.mobs,
	(mob) => mob.id,
	(mob, key) => void [exact<string>()(mob.id), exact<number>()(key)],
);
Dex.ObserveWhile(Dex.State<string>(), (value) => exact<string>()(value));
// @ts-expect-error -- a wrong argument
store.earn("1");
// @ts-expect-error -- an action must give the state
Dex.createProducer({ coins: 0 }, { broken: () => 5 });
// @ts-expect-error -- an action cannot be named like a method
Dex.createProducer(0, { flush: (state) => state });

const combined = Dex.combineProducers({ shop: store, lives: Dex.createProducer(3, { die: (lives) => lives - 1 }) });
exact<number>()(combined.die().shop.coins + combined.earn(1).lives);
const selectRich = Dex.createSelector(
	(state: { coins: number }) => state.coins,
	(coins) => coins > 100,
);
exact<boolean>()(store.getState(selectRich));
// @ts-expect-error -- the state lacks what an input needs
selectRich({});

const damaged: Dex.Observer.Event<[player: Player, damage: number]> = Dex.Observer.Create("Damaged");
const _connection: Dex.Observer.Connection = damaged.Connect((_, damage) => exact<number>()(damage));
exact<number>()(damaged.Wait()[1]);
// @ts-expect-error -- a missing argument
damaged.Fire(5);

declare const payload: unknown;
const { Cast, Static } = Dex.Typer;
exact<number>()(Cast(payload)("number"));
exact<Frame | string | undefined>()(Cast(payload)("Frame?", "string"));
exact<Vector3 | boolean>()(Cast(payload)("Vector3 | boolean"));
exact<string>()(Cast(payload)(t.string));
exact<unknown>()(Cast(payload)("{ number }"));
exact<(a: number) => string>()(
	Static((a: number) => tostring(a))
		.WithParameterTypes("number")
		.Asserted(),
);
Dex.Configure({
	onError: (report: Dex.Report) => exact<"error" | "warning">()(report.severity),
	checkMode: "strict" satisfies Dex.CheckMode,
});

const selectMob = Dex.createSelector(
	(state: { mobs: Array<string> }) => state.mobs,
	(_: unknown, index: number) => index,
	(mobs, index) => mobs[index],
);
exact<string>()(selectMob({ mobs: [] }, 0));
Dex.Observe(Dex.State([1]), async (item) => exact<number>()(item));

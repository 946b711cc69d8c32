import Dex from "@rbxts/dex";
import { expectSame, oneReport, reportsOf } from "../support";

function logger() {
	const log = new Array<string>();
	const observer = (item: unknown) => {
		log.push(`+${item}`);
		return () => log.push(`-${item}`);
	};
	return { log, observer };
}

export = () => {
	describe("Observe", () => {
		it("starts with what is there, removes before it adds, and cleans up when stopped", () => {
			const [items, { log, observer }] = [Dex.State(["a", "b"]), logger()];
			const stop = Dex.Observe(items, observer);
			items.Set(["c", "b"]);
			items.Set(["c"]);
			stop();
			stop();
			items.Set(["d"]);
			expectSame(log, ["+a", "+b", "-a", "+c", "-b", "-c"]);
		});

		it("knows items by the discriminator, and hands over keys from 1", () => {
			const [items, seen] = [Dex.State([{ id: "a", hp: 1 }]), new Array<string>()];
			Dex.Observe(
				items,
				(item) => item.id,
				(item, key) => {
					seen.push(`${item.id}${key}`);
				},
			);
			items.Set([
				{ id: "b", hp: 1 },
				{ id: "a", hp: 2 },
			]);
			expectSame(seen, ["a1", "b1"]);
		});

		it("an observer that throws costs only itself, and one that yields gets its clean-up run", () => {
			const [items, { log, observer }] = [Dex.State<Array<string>>([]), logger()];
			Dex.Observe(items, (item) => {
				if (item === "throws") error("boom");
				if (item === "waits") task.wait();
				return observer(item);
			});
			oneReport(() => items.Set(["throws", "waits", "fine"]), "an observer failed", "boom");
			items.Set(["fine"]);
			task.wait(0.1);
			expectSame(log, ["+fine", "+waits", "-waits"]);
		});

		it("can be stopped by its own observer", () => {
			const [items, { log, observer }] = [Dex.State<Array<string>>([]), logger()];
			const stop: () => void = Dex.Observe(items, (item) => {
				stop();
				return observer(item);
			});
			items.Set(["a", "b"]);
			expectSame(log, ["+a", "-a"]);
		});

		it("ends an item's subscriptions before they compute with the value that removes it", () => {
			const health = Dex.Dict<string, number>({ orc: 3 });
			Dex.Observe(
				health,
				(_, key) => key,
				(_, key) => health.Map((all) => all.get(key)! * 2).Subscribe(() => {}),
			);
			expectSame(
				reportsOf(() => health.Set("orc", undefined)),
				[],
			);
		});
	});

	describe("ObserveWhile", () => {
		it("keeps one observer while the value is true, where 0 is true", () => {
			const [value, { log, observer }] = [Dex.State<number | false | undefined>(0), logger()];
			const stop = Dex.ObserveWhile(value, observer);
			for (const each of [1, false, 2] as const) value.Set(each);
			stop();
			expectSame(log, ["+0", "-0", "+2", "-2"]);
		});

		it("gives the predicate the previous value, and reports one that fails", () => {
			const [value, { log, observer }] = [Dex.State(5), logger()];
			Dex.ObserveWhile(
				value,
				(current, previous) => (current < 0 ? error("boom") : current > previous),
				observer,
			);
			for (const each of [6, 7, 3]) value.Set(each);
			oneReport(() => value.Set(-1), "boom");
			expectSame(log, ["+6", "-6"]);
		});
	});
};

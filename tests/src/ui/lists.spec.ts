import Dex from "@rbxts/dex";
import {
	at,
	cleanUp,
	expectSame,
	forSeeds,
	label,
	make,
	oneReport,
	outline,
	render,
	reportsOf,
	settle,
} from "../support";

interface Item {
	readonly id: string;
	readonly text: string;
}

function counter() {
	const counts = { built: 0, destroyed: 0 };
	const row = (text: Dex.CanBeObservable<string>) => {
		counts.built++;
		return label(text).OnUnmount(() => counts.destroyed++);
	};
	return { counts, row };
}

const list = () => Dex.Premade("Frame");

export = () => {
	afterEach(cleanUp);

	it("MapChildren rebuilds a row when its value changes; false is a value, and undefined an empty list", () => {
		const [entries, { counts, row }] = [
			Dex.State<Record<string, boolean> | undefined>({ a: true, b: false }),
			counter(),
		];
		const { host } = render(list().MapChildren(entries, (key, value) => row(`${key} ${value}`)));
		entries.Set({ a: false, b: false });
		expectSame([outline(host), counts], ["a:a false b:b false", { built: 3, destroyed: 1 }]);
		entries.Set(undefined);
		expectSame([outline(host), counts], ["", { built: 3, destroyed: 3 }]);
	});

	it("a read-only view, which holds nothing itself, has the rows that it iterates over", () => {
		const view = (texts: Array<string>) =>
			setmetatable<Array<string>>([], { __index: texts, __iter: () => $tuple(next, texts) } as never);
		const entries = Dex.State(view(["a", "b"]));
		const { host } = render(list().MapChildren(entries, (_, text) => label(text)));
		entries.Set(view(["a", "c", "d"]));
		expect(outline(host)).to.equal("1:a 2:c 3:d");
	});

	it("MapChildrenByKey keeps a row for each key, from 1", () => {
		const [entries, { counts, row }] = [Dex.State(["a", "b"]), counter()];
		const { host } = render(
			list().MapChildrenByKey(entries, (key, value) => row(value.Map((text) => `${key}${text}`))),
		);
		entries.Set(["c"]);
		expectSame([outline(host), counts], ["1:1c", { built: 2, destroyed: 1 }]);
	});

	it("MapChildrenByValue builds 3 rows and destroys 3 when a window of 24 slides by 3", () => {
		const window = (first: number) => table.create(24, 0).map((_, index) => first + index);
		const [entries, { counts, row }] = [Dex.State(window(1)), counter()];
		const { host } = render(
			list().MapChildrenByValue(entries, (value, key) => row(key.Map((position) => `${value}@${position}`))),
		);
		const kept = at(host, "4");
		entries.Set(window(4));
		expectSame([counts, kept.Text, kept.Name], [{ built: 27, destroyed: 3 }, "4@1", "1"]);
	});

	it("MapChildrenByValue lets the last duplicate count, and takes NaN and false", () => {
		const entries = Dex.State<Array<defined>>(["a", false, "a", 0 / 0]);
		const { host } = render(
			list().MapChildrenByValue(entries, (value, key) =>
				label(key.Map((position) => `${value === value && value}${position}`)),
			),
		);
		expect(outline(host)).to.equal("2:false2 3:a3 4:false4");
		const rows = host.GetChildren();
		entries.Set(["a", false, "a", 0 / 0]);
		expectSame(
			[outline(host), host.GetChildren().every((row) => rows.includes(row))],
			["2:false2 3:a3 4:false4", true],
		);
	});

	it("MapChildrenById keeps rows through moves and edits, and reports a duplicate id", () => {
		const [a, b] = [
			{ id: "a", text: "A" },
			{ id: "b", text: "B" },
		];
		const [entries, { counts, row }] = [Dex.State<Array<Item>>([a, b]), counter()];
		const { host } = render(
			list().MapChildrenById(
				entries,
				(item) => item.id,
				(item, key) => row(Dex.Map(item, key)(({ text }, position) => `${text}${position}`)),
			),
		);
		entries.Set([b, { ...a, text: "edited" }]);
		expectSame([outline(host), counts.built], ["1:B1 2:edited2", 2]);
		oneReport(() => entries.Set([a, { id: "a", text: "second" }]), "two entries have the id a", "on Host");
		expect(outline(host)).to.equal("1:A1");
	});

	it("random tables with duplicates, from States and Dicts in turn, give the rows that their entries call for", () => {
		forSeeds(100, (roll) => {
			const [dict, chosen] = [
				Dex.Dict<number, number>(),
				Dex.State<Dex.CanBeObservable<ReadonlyMap<number, number>>>(new Map()),
			];
			const entries = Dex.FlattenObservable(chosen);
			const row = (value: Dex.CanBeObservable<number>) => label(Dex.Map(value)(tostring));
			const hosts = [
				list().MapChildren(entries, (_, value) => row(value)),
				list().MapChildrenByValue(entries, row),
				list().MapChildrenById(entries, (value) => value % 7, row),
			].map((child) => render(child).host);

			let values = new Array<number>();
			for (const _ of $range(1, 25)) {
				values = values.filter(() => roll.chance(0.95));
				for (const __ of $range(0, roll.below(2))) values[roll.below(values.size() + 1)] = roll.below(12);
				const contents = values as unknown as Map<number, number>;
				reportsOf(() =>
					Dex.Batch(() => {
						dict.Replace(contents);
						if (!Dex.IsObservable(chosen.Current()) || roll.chance(0.3))
							chosen.Set(roll.chance(0.3) ? dict : contents);
					}),
				);
				const counting: Array<(value: number, index: number) => boolean> = [
					() => true,
					(value, index) => values.indexOf(value, index + 1) === -1,
					(value, index) => values.findIndex((other) => other % 7 === value % 7) === index,
				];
				// A Dict's table has no order, and so no first or last duplicate.
				const isOrdered = !Dex.IsObservable(chosen.Current());
				counting.forEach((counts, form) => {
					const rows = values.mapFiltered((value, index) =>
						counts(value, index) ? `${index + 1}:${value}` : undefined,
					);
					expect(hosts[form].GetChildren().size()).to.equal(rows.size());
					if (isOrdered || rows.size() === values.size())
						expect(outline(hosts[form])).to.equal(rows.sort((a, b) => a < b).join(" "));
				});
			}
		});
	});

	it("an update touches only the rows that changed", () => {
		const entries = Dex.State(["a", "b", "c", "d"]);
		const { host } = render(
			list().MapChildrenByValue(entries, (text, key) => label(text).SetProperties({ LayoutOrder: key })),
		);
		const touched = new Set<string>();
		for (const row of host.GetChildren() as Array<TextLabel & ChangedSignal>)
			row.Changed.Connect(() => touched.add(row.Text));
		entries.Set(["a", "c", "b", "d"]);
		settle();
		expectSame(touched, { b: true, c: true });
	});

	it("one Set on a Dict compares one row", () => {
		let comparisons = 0;
		const counted = { __eq: () => (comparisons += 1) < 0 };
		const dict = Dex.Dict(new Map(table.create(200, 0).map((_, index) => [index, setmetatable({}, counted)])));
		const { host } = render(
			list()
				.MapChildrenByKey(dict, () => label("row"))
				.MapChildren(
					dict.Map((entries) => entries),
					() => false,
				),
		);
		comparisons = 0;
		dict.Set(5, undefined);
		dict.Set(500, {});
		// Luau calls __eq even for a table and itself, so every row that is looked at counts.
		expectSame([comparisons < 10, host.GetChildren().size(), host.FindFirstChild("5")], [true, 200, undefined]);
	});

	it("follows a change from one Dict to another", () => {
		const [first, second] = [Dex.Dict<string, string>({ a: "1" }), Dex.Dict<string, string>({ b: "2" })];
		const chosen = Dex.State(first);
		const { host } = render(list().MapChildrenByKey(Dex.FlattenObservable(chosen), (_, text) => label(text)));
		chosen.Set(second);
		first.Set("c", "3");
		second.Set("d", "4");
		expect(outline(host)).to.equal("b:2 d:4");
	});

	it("two lists under one parent do not disturb each other", () => {
		const [left, right] = [Dex.State(["a"]), Dex.State(["b"])];
		const { host } = render(
			list().MapChildrenByValue(left, label).MapChildrenByValue(right, label).AddChild("Own", label("c")),
		);
		left.Set([]);
		expect(outline(host)).to.equal("1:b Own:c");
	});

	it("ends empty when a row's builder empties its own list, with each row cleaned up once", () => {
		const [entries, { counts, row }] = [Dex.State(["a", "b", "c"]), counter()];
		const { host } = render(
			list().MapChildrenByValue(entries, (text) => {
				if (text === "b") entries.Set([]);
				return row(text);
			}),
		);
		expectSame([outline(host), counts.destroyed], ["", counts.built]);
	});

	it("a builder that throws or waits costs only its row, which is built again when its value changes", () => {
		const [entries, host] = [Dex.State(["ok", "throw", "wait", "ok"]), make("Frame", "Host")];
		const build = (_: number, text: Dex.Observable<string>) => {
			if (text.Current() === "wait") task.wait();
			return text.Current() === "throw" ? error("boom") : label(text);
		};
		const reports = reportsOf(() => render(list().MapChildrenByKey(entries, build), host));
		expectSame([outline(host), reports.map((report) => report.path!)], ["1:ok 4:ok", ["Host.2", "Host.3"]]);
		entries.Set(["ok", "healed", "wait"]);
		expect(outline(host)).to.equal("1:ok 2:healed");
	});

	it("keeps its rows when the id function fails or the value is no table", () => {
		const entries = Dex.State<Array<Item>>([{ id: "a", text: "A" }]);
		const { host } = render(
			list().MapChildrenById(
				entries,
				(item) => item.id,
				(item) => label(item.Map(({ text }) => text)),
			),
		);
		oneReport(() => entries.Set([{} as Item]), "gave nil", "on Host");
		oneReport(() => entries.Set(5 as never), "expected a table");
		expect(outline(host)).to.equal("1:A");
	});

	it("a row sees its value and the list's source change together, and never the value that removes it", () => {
		const [entries, seen] = [Dex.State(["a", "b"]), new Array<string>()];
		const describeRow = (key: number, value: Dex.Observable<string>) =>
			label(Dex.Map(value, entries)((own, all) => `${seen.push(`${own}=${all[key - 1]}`)}`));
		render(list().MapChildrenByKey(entries, describeRow));
		entries.Set(["c"]);
		expectSame(seen, ["a=a", "b=b", "c=c"]);
	});

	it("a row's observables are current inside a batch, also if it then goes back", () => {
		const entries = Dex.State(["a"]);
		const original = entries.Current();
		let upper!: Dex.Observable<string>;
		const { host } = render(
			list().MapChildrenByKey(entries, (_, text) => label((upper = text.Map((each) => each.upper())))),
		);
		Dex.Batch(() => {
			entries.Set(["b"]);
			expectSame([upper.Current(), outline(host)], ["B", "1:A"]);
			entries.Set(original);
		});
		expectSame([upper.Current(), outline(host)], ["A", "1:A"]);
	});
};

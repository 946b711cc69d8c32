import { clicks, Library, ListScene, MAP_COUNT, Moved, times } from "./library";
import { expectResult, settle, Trial } from "./measure";

/** One row of the results. */
export interface Workload {
	readonly name: string;
	/** The most that Dex may take, as a share of the fastest peer's time. */
	readonly target: number;
	readonly needs: Exclude<keyof Library, "name">;
	/** `count` is the number of rows, frames or springs. */
	readonly prepare: (library: Library, host: Instance, count: number) => Trial;
}

const SETS = 200;
const SPRING_FRAMES = 20;
const SETTLING_FRAMES = 16;

function contentsOf(host: Instance): Array<Frame> {
	return host.GetChildren()[0].GetChildren() as Array<Frame>;
}

/** A list with `count` items that are not yet shown, and a check that it shows rows with the given texts, in order. */
export function prepareList(
	library: Library,
	host: Instance,
	count: number,
): {
	scene: ListScene;
	items: Array<defined>;
	expectRows: (rowCount: number, textAt: (position: number) => string) => void;
} {
	const scene = library.list!(host) as unknown as ListScene;
	return {
		scene,
		items: times(count, (n) => scene.createItem(`item ${n}`)),
		expectRows: (rowCount, textAt) => {
			const rows = contentsOf(host);
			expectResult("the number of rows", rows.size(), rowCount);
			expectResult("the number of positions", new Set(rows.map((row) => row.LayoutOrder)).size(), rowCount);
			for (const row of rows) {
				expectResult("a row's text", row.FindFirstChildOfClass("TextLabel")!.Text, textAt(row.LayoutOrder));
				expectResult("a row's child count", row.GetChildren().size(), 3);
			}
			if (rowCount === 0 || Headless === undefined) return;
			const before = clicks.count;
			Headless.fire(rows[0].FindFirstChildOfClass("TextButton")!, "Activated");
			settle();
			expectResult("the number of clicks", clicks.count, before + 1);
		},
	};
}

function graphWorkload(name: "chain" | "diamond", expected: number): Workload {
	return {
		name,
		target: 0.5,
		needs: name,
		prepare: (library) => {
			let heard = 0;
			const { set, destroy } = library[name]!((value) => (heard = value));
			return {
				run: () => {
					for (const value of $range(1, SETS)) set(value);
				},
				check: () => expectResult("the last value heard", heard, expected),
				destroy,
			};
		},
	};
}

function springWorkload(name: string, target: number, moved: Moved, goal: number | UDim2): Workload {
	return {
		name,
		target,
		needs: "springs",
		prepare: (library, host, count) => {
			const { set, destroy } = library.springs!(host, count, moved);
			set(goal);
			return {
				run: () => Headless.step(SPRING_FRAMES),
				check: () => {
					const phase = (2 * math.pi * SPRING_FRAMES) / 60;
					const exact = 1 - (1 + phase) * math.exp(-phase);
					expectResult("the number of frames", contentsOf(host).size(), count);
					for (const frame of contentsOf(host)) {
						const covered =
							moved.property === "Rotation" ? frame.Rotation / 100 : frame.Position.Y.Offset / 100;
						// The peers integrate in steps, and some start a frame late.
						expectResult(`being near ${exact}, at ${covered},`, math.abs(covered - exact) < 0.05, true);
					}
				},
				destroy: () => {
					// Some peers keep stepping a spring whose instance is gone, which the next trial would pay for.
					Headless.step(SETTLING_FRAMES, 1 / 4);
					destroy();
				},
			};
		},
	};
}

/** All that is timed against the peers. */
export const WORKLOADS: ReadonlyArray<Workload> = [
	{
		name: "mount",
		target: 0.85,
		needs: "list",
		prepare: (library, host, count) => {
			const { scene, items, expectRows } = prepareList(library, host, count);
			return {
				run: () => scene.set(items),
				check: () => expectRows(count, (n) => `item ${n}`),
				destroy: scene.destroy,
			};
		},
	},
	{
		name: "clear",
		target: 0.7,
		needs: "list",
		prepare: (library, host, count) => {
			const { scene, items, expectRows } = prepareList(library, host, count);
			scene.set(items);
			return { run: () => scene.set([]), check: () => expectRows(0, tostring), destroy: scene.destroy };
		},
	},
	{
		name: "update",
		target: 0.9,
		needs: "list",
		prepare: (library, host, count) => {
			const { scene, items, expectRows } = prepareList(library, host, count);
			const texts = times(5, (pass) => `text ${pass}`);
			scene.set(items);
			return {
				run: () => {
					const setText = scene.setText;
					for (const text of texts) {
						for (const item of items) setText(item, text);
						settle();
					}
				},
				check: () => expectRows(count, () => "text 5"),
				destroy: scene.destroy,
			};
		},
	},
	{
		name: "swap",
		target: 0.6,
		needs: "list",
		prepare: (library, host, count) => {
			const { scene, items, expectRows } = prepareList(library, host, count);
			const swapped = table.clone(items);
			[swapped[1], swapped[count - 2]] = [items[count - 2], items[1]];
			const lists = times(11, (n) => table.clone(n % 2 === 1 ? swapped : items));
			scene.set(items);
			return {
				run: () => {
					for (const list of lists) {
						scene.set(list);
						settle();
					}
				},
				check: () => expectRows(count, (n) => `item ${n === 2 ? count - 1 : n === count - 1 ? 2 : n}`),
				destroy: scene.destroy,
			};
		},
	},
	graphWorkload("chain", SETS + MAP_COUNT),
	graphWorkload("diamond", SETS * MAP_COUNT + (MAP_COUNT * (MAP_COUNT + 1)) / 2),
	{
		name: "fan-out",
		target: 0.65,
		needs: "fanOut",
		prepare: (library, host, count) => {
			const { set, destroy } = library.fanOut!(host, count);
			return {
				run: () => {
					for (const value of $range(1, 10)) {
						set(value);
						settle();
					}
				},
				check: () => {
					const total = contentsOf(host).reduce((sum, frame) => sum + frame.LayoutOrder, 0);
					expectResult("the sum of the frames' orders", total, 10 * count + (count * (count + 1)) / 2);
				},
				destroy,
			};
		},
	},
	springWorkload("springs", 0.5, { property: "Rotation", start: 0 }, 100),
	springWorkload("springs-udim2", 0.7, { property: "Position", start: new UDim2() }, new UDim2(1, 100, 1, 100)),
];

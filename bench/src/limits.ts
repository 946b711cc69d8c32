import { dex, dictScene } from "./libraries/dex";
import { hand } from "./libraries/hand";
import { vide } from "./libraries/vide";
import { Library, times } from "./library";
import { expectResult, interleave, median, medianRatio, settle, time, Trial } from "./measure";
import { createWindow, prepareList } from "./rows";
import { WORKLOADS } from "./workloads";

/** A figure that is held against a limit, rather than against the fastest peer. */
export interface Limit {
	readonly name: string;
	readonly measure: (count: number, rounds: number) => { figure: string; limit: string; met: boolean };
}

function heapPerRow(library: Library, count: number): number {
	const host = new Instance("Folder");
	const { scene, items } = prepareList(library.list!, host, count);
	const before = Headless.collectGarbage();
	scene.set(items);
	settle();
	const bytes = ((Headless.collectGarbage() - before) * 1024) / count;
	scene.destroy();
	return bytes;
}

/**
 * The collector starts when the heap has grown by a share of its size. Without a heap this large, it would run in the
 * trials with ten times the rows and in no others.
 */
const BALLAST_BYTES_PER_ROW = 128 * 1024;

/** Holds the time for `factor` times the count against the time for the count. */
function scaling(name: string, factor: number, most: number, prepare: (host: Instance, count: number) => Trial): Limit {
	return {
		name: `scaling of ${name}`,
		measure: (count, rounds) => {
			const ballast = buffer.create(count * BALLAST_BYTES_PER_ROW);
			const [small, large] = interleave([count, count * factor], rounds, (size) =>
				time((host) => prepare(host, size)),
			);
			// A use, to keep it alive until here.
			buffer.fill(ballast, 0, 0, 1);
			const ratio = medianRatio(large, small);
			return { figure: "%.2f× for %d× as many".format(ratio, factor), limit: `${most}×`, met: ratio <= most };
		},
	};
}

function prepareWorkload(name: string, library: Library, host: Instance, count: number): Trial {
	return WORKLOADS.find((each) => each.name === name)!.prepare(library, host, count);
}

function prepareDictSets(host: Instance, rows: number): Trial {
	const { set, destroy } = dictScene(host, rows);
	return {
		run: () => {
			for (const n of $range(1, 2000)) set(n % 2 === 0 ? "even" : "odd");
		},
		check: () => expectResult("the first row's text", (host.FindFirstChild("1", true) as TextLabel).Text, "even"),
		destroy,
	};
}

function prepareScrolling(host: Instance, count: number): Trial {
	const window = createWindow("ScrollingFrame", host);
	const { scene, items } = prepareList(dex.virtualList!, window, math.max(count, 1000));
	scene.set(items);
	return {
		run: () => {
			for (const frame of $range(1, 200)) {
				window.CanvasPosition = new Vector2(0, frame * 20);
				Headless.step();
			}
		},
		check: () => expectResult("showing the 500th row", window.FindFirstChild("500") !== undefined, true),
		destroy: scene.destroy,
	};
}

/** Panels of a fixed size, each with a list of 19 labels that grow with their text. Gives the last label. */
function createPanels(host: Instance, count: number): TextLabel {
	const window = createWindow("Frame", host);
	const labels = times(count / 20, () => {
		const panel = new Instance("Frame", window);
		panel.Size = UDim2.fromOffset(200, 400);
		new Instance("UIListLayout", panel);
		return times(19, () => {
			const label = new Instance("TextLabel", panel);
			label.AutomaticSize = Enum.AutomaticSize.XY;
			return label;
		});
	});
	return labels.pop()!.pop()!;
}

function prepareLayout(host: Instance, count: number): Trial {
	const label = createPanels(host, count);
	let top = 0;
	return {
		run: () => (top = label.AbsolutePosition.Y),
		check: () => expectResult("the last label's being below the rest", top > 0, true),
		destroy: () => {},
	};
}

function prepareRelayout(host: Instance, count: number): Trial {
	const label = createPanels(host, count);
	const widths = new Set([label.AbsoluteSize.X]);
	return {
		run: () => {
			for (const n of $range(1, 100)) {
				label.Text = n % 2 === 0 ? "a" : "a longer text";
				widths.add(label.AbsoluteSize.X);
			}
		},
		check: () => expectResult("the number of widths", widths.size(), 3),
		destroy: () => {},
	};
}

/** Heap, idle cost and scaling. They need the headless engine's controls. */
export const LIMITS: ReadonlyArray<Limit> = [
	{
		name: "heap per row",
		measure: (count) => {
			const [ours, theirs] = interleave([dex, vide], 3, (library) => heapPerRow(library, count)).map(median);
			return { figure: "%d bytes".format(ours), limit: "Vide's %d".format(theirs), met: ours <= theirs };
		},
	},
	{
		name: "idle cost",
		measure: (count) => {
			const { set, destroy } = dex.springs!(new Instance("Folder"), count, { property: "Rotation", start: 0 });
			const before = Headless.counts();
			set(100);
			Headless.step(1);
			expectResult("the connections while moving", Headless.counts().connections, before.connections + 1);
			Headless.step(3, 1);
			const after = Headless.counts();
			destroy();
			const left = after.connections - before.connections + (after.timers - before.timers);
			return { figure: `${left} connections or timers at rest`, limit: "0", met: left === 0 };
		},
	},
	...["mount", "clear", "swap"].map((name) =>
		scaling(name, 10, 13, (host, count) => prepareWorkload(name, dex, host, count)),
	),
	scaling("a Dict Set", 10, 1.25, prepareDictSets),
	scaling("scrolling", 100, 1.25, prepareScrolling),
	scaling("layout", 10, 13, prepareLayout),
	scaling("layout after one change", 10, 2, prepareRelayout),
	{
		name: "cost of unread layout",
		measure: (count, rounds) => {
			const [shown, hidden] = interleave([true, false], rounds, (isShown) =>
				time((host) => prepareWorkload("mount", hand, isShown ? createWindow("Frame", host) : host, count)),
			);
			const ratio = medianRatio(shown, hidden);
			return { figure: "%.2f× for rows on a screen".format(ratio), limit: "1.1×", met: ratio <= 1.1 };
		},
	},
];

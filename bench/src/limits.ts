import { dex, dictScene } from "./libraries/dex";
import { vide } from "./libraries/vide";
import { Library } from "./library";
import { expectResult, interleave, median, medianRatio, settle, time } from "./measure";
import { prepareList, WORKLOADS } from "./workloads";

/** A figure that is held against a limit, rather than against the fastest peer. */
export interface Limit {
	readonly name: string;
	readonly measure: (count: number, rounds: number) => { figure: string; limit: string; met: boolean };
}

function heapPerRow(library: Library, count: number): number {
	const host = new Instance("Folder");
	const { scene, items } = prepareList(library, host, count);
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

function scaling(name: string): Limit {
	const workload = WORKLOADS.find((each) => each.name === name)!;
	return {
		name: `scaling of ${name}`,
		measure: (count, rounds) => {
			const ballast = buffer.create(count * BALLAST_BYTES_PER_ROW);
			const [small, large] = interleave([count, count * 10], rounds, (rows) =>
				time((host) => workload.prepare(dex, host, rows)),
			);
			// A use, to keep it alive until here.
			buffer.fill(ballast, 0, 0, 1);
			return {
				figure: "%.1f× for 10× the rows".format(medianRatio(large, small)),
				limit: "13×",
				met: medianRatio(large, small) <= 13,
			};
		},
	};
}

function timeDictSets(rows: number): number {
	return time((host) => {
		const { set, destroy } = dictScene(host, rows);
		return {
			run: () => {
				for (const n of $range(1, 2000)) set(n % 2 === 0 ? "even" : "odd");
			},
			check: () =>
				expectResult("the first row's text", (host.FindFirstChild("1", true) as TextLabel).Text, "even"),
			destroy,
		};
	});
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
	scaling("mount"),
	scaling("clear"),
	scaling("swap"),
	{
		name: "scaling of a Dict Set",
		measure: (count, rounds) => {
			const [small, large] = interleave([count, count * 10], rounds, timeDictSets);
			return {
				figure: "%.2f× for 10× the rows".format(medianRatio(large, small)),
				limit: "1× (1.25× with noise)",
				met: medianRatio(large, small) <= 1.25,
			};
		},
	},
];

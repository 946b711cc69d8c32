import { attempt } from "../../core/threads";
import { raise } from "./faults";
import { Surroundings } from "./scope";

/** For each instance whose children are being mounted under `DestroyPremadeChildren`: those no Premade has claimed. */
const unclaimed = new Map<Instance, Set<Instance>>();

/** Spares a child from the purge of its parent, if one is under way. */
export function claim(parent: Instance, child: Instance): void {
	unclaimed.get(parent)?.delete(child);
}

/** Notes the children that are there now. The function it gives destroys those still unclaimed that a filter picks. */
export function beginPurge(
	filters: ReadonlyArray<(child: Instance) => unknown>,
	instance: Instance,
	surroundings: Surroundings,
	source: string | undefined,
): () => void {
	const outer = unclaimed.get(instance);
	const children = instance.GetChildren();
	const candidates = new Set(children);
	unclaimed.set(instance, candidates);

	return () => {
		unclaimed.set(instance, outer!);
		const [fault, doomed] = attempt(
			() => children.filter((child) => candidates.has(child) && filters.some((picks) => picks(child) === true)),
			undefined,
		);
		const problem = fault ?? attempt(() => doomed.forEach((child) => child.Destroy()), undefined)[0];
		if (!problem) return;
		const fix = "Mend its filter, or leave out the children that cannot be destroyed.";
		raise(surroundings, { what: "DestroyPremadeChildren failed", fault: problem, source, fix }, instance);
	};
}

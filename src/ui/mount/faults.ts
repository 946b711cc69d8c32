import { Fault, Problem, report } from "../../core/report";
import { amongOwners } from "../../state/graph/sinks";
import { Surroundings } from "./scope";

/** The name that a key gives an instance. */
export function nameOf(key: unknown): string {
	return typeIs(key, "string") ? key : tostring(key);
}

/** Reports a problem on an instance, or on its child under `key`, once the tree is parented and the path is whole. */
export function reportAt(problem: Problem, instance: Instance, key?: unknown): void {
	amongOwners("before", () => {
		const path = instance.GetFullName();
		report({ ...problem, path: key === undefined ? path : `${path}.${nameOf(key)}` });
	});
}

/** The same for a fault in building, mounting or a binding, which the nearest Boundary also hears of. */
export function raise(
	surroundings: Surroundings | undefined,
	problem: Problem,
	instance: Instance,
	key?: unknown,
): void {
	// Content that is leaving may compute with the value that dropped it, and is allowed to fail at that.
	if (surroundings?.finishExit) return;
	reportAt(problem, instance, key);
	surroundings?.boundary?.(problem.fault ? problem.fault.cause : problem.what);
}

/** The problem of a builder that threw or yielded. */
export function builderProblem(fault: Fault, source: string | undefined): Problem {
	return { what: "a builder failed", fault, source, fix: "Mend it; until then, this child is left out." };
}

/** The problem of a class that the engine will not create. */
export function creationProblem(cause: unknown, source: string | undefined): Problem {
	const fix = "Name a class that Instance.new accepts; to bind to one that exists, use Premade.";
	return { what: "creating an instance failed", fault: { cause }, source, fix };
}

/** The problem of an instance that was destroyed before Dex could parent it. */
export function parentingProblem(cause: unknown, source: string | undefined): Problem {
	return {
		what: "parenting failed",
		fault: { cause },
		source,
		fix: "Let Dex destroy it, by no longer rendering it.",
	};
}

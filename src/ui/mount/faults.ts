import { Fault, Problem, report } from "../../core/report";
import { amongOwners } from "../../state/graph/sinks";
import { findAbove, Place } from "./scope";

/** What a report needs of a place. */
export type Whereabouts = Pick<Place, "parent" | "scope" | "site">;

/** The name that a key gives an instance. */
export function nameOf(key: unknown): string {
	return typeIs(key, "string") ? key : tostring(key);
}

/** Reports a problem on a place's parent, or on its child under `key`, once the tree is parented and the path is whole. */
export function reportAt({ parent, site }: Omit<Whereabouts, "scope">, problem: Problem, key?: unknown): void {
	amongOwners("before", () => {
		const path = parent.GetFullName();
		report({ source: site.source, ...problem, path: key === undefined ? path : `${path}.${nameOf(key)}` });
	});
}

/** The same for a likely mistake. */
export function warnAt(place: Whereabouts, problem: Problem, key?: unknown): void {
	reportAt(place, { ...problem, severity: "warning" }, key);
}

/** The same for a fault in building, mounting or a binding, which the nearest Boundary also hears of. */
export function raise(place: Whereabouts, problem: Problem, key?: unknown): undefined {
	// Content that is leaving may compute with the value that dropped it, and is allowed to fail at that.
	if (findAbove(place.scope, "finishExit")) return;
	reportAt(place, problem, key);
	findAbove(place.scope, "onFault")?.(problem.fault ? problem.fault.cause : problem.what);
}

/** The problem of a builder that threw or yielded. */
export function builderProblem(fault: Fault): Problem {
	return { what: "a builder failed", fault, fix: "Mend it; until then, this child is left out." };
}

import { attempt } from "../../core/threads";
import { Settable } from "../../state/state";
import { addDirective, Description, Phase } from "../description";
import { reportAt } from "../mount/faults";
import { onCleanup, Place, Stage } from "../mount/scope";

/** Runs code that sets one of the user's States, and reports it if a conversion behind that throws. */
export function trySetting(inside: Place, property: string, set: () => void): void {
	const [fault] = attempt(set, undefined);
	if (fault)
		reportAt(inside, { what: "setting a State failed", fault, property, fix: "Mend its Convert or its `equals`." });
}

/** The prop `ref`. */
export function addRef(description: Description, state: Settable): void {
	addDirective(description, {
		phase: Phase.Connect,
		run: (inside) => {
			trySetting(inside, "ref", () => state.Set(inside.parent));
			// What replaces it may have taken the State over while it played its exit.
			const clear = (): unknown => state.Current() === inside.parent && state.Set(undefined);
			onCleanup(inside.scope, Stage.Stopping, () => trySetting(inside, "ref", clear));
		},
	});
}

import { Description, Extras, Step } from "../description";
import { Origin } from "../origin";
import { writeAttribute } from "./bindings";
import { raise } from "./faults";
import { findUnmetClass } from "./find-child";
import { connectHandlers } from "./handlers";
import { writeValue } from "./props";
import { beginPurge } from "./purge";
import { Scope, Surroundings } from "./scope";
import { bindTags } from "./tags";

// The parts of a mount that the methods of a virtual instance have asked for.

/** Whether an instance has every class that a description asks for. If not, that is reported. */
export function isOfClass(
	description: Description,
	instance: Instance,
	parent: Instance,
	key: unknown,
	surroundings: Surroundings,
): boolean {
	const unmet = findUnmetClass(instance, description);
	if (unmet === undefined) return true;
	const what = `a Premade of class ${unmet} cannot take over a ${instance.ClassName}`;
	const fix = "Give it that class, or one that it inherits from.";
	raise(surroundings, { what, source: description.site, fix }, parent, key);
	return false;
}

/** Runs one list of steps, if there is one. */
export function runSteps(
	steps: ReadonlyArray<Step> | undefined,
	instance: Instance,
	scope: Scope,
	surroundings: Surroundings,
): void {
	if (steps) for (const step of steps) step(instance, scope, surroundings);
}

/** Sets attributes and tags. If children are to be purged, gives the function that does so once the new ones are in. */
export function applyExtraValues(
	description: Description,
	extras: Extras,
	instance: Instance,
	scope: Scope,
	surroundings: Surroundings,
): (() => void) | undefined {
	if (extras.attributes) {
		const origin = getmetatable(description) as Origin;
		for (const [name, value] of extras.attributes as Map<string, unknown>)
			writeValue(writeAttribute, origin, instance, name, value, scope, surroundings);
	}
	if (extras.tags) bindTags(extras, instance, scope, surroundings, description.site);
	return extras.purges && beginPurge(extras.purges, instance, surroundings, description.site);
}

/** Starts the outputs, handlers and callbacks, and notes the exits. */
export function completeExtras(
	description: Description,
	{ handlers, exits, outputSteps, lastSteps }: Extras,
	instance: Instance,
	scope: Scope,
	surroundings: Surroundings,
	atTop: boolean,
): void {
	runSteps(outputSteps, instance, scope, surroundings);
	if (surroundings.drafting) return;
	if (handlers) for (const props of handlers) connectHandlers(props, description.site, instance, scope, surroundings);
	if (exits && atTop) {
		const [isPremade, source] = [description.kind === "Premade", description.site];
		for (const start of exits) (scope.exits ??= []).push({ start, instance, isPremade, source });
	}
	runSteps(lastSteps, instance, scope, surroundings);
}

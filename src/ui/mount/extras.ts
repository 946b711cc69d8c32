import { Description, Extras, PREMADE, siteOf, Step } from "../description";
import { ATTRIBUTES } from "./bindings";
import { raise } from "./faults";
import { findUnmetClass } from "./find-child";
import { connectHandler, writeValues } from "./props";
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
	raise(surroundings, { what, source: siteOf(description), fix }, parent, key);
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
	if (extras.attributes) writeValues(ATTRIBUTES, extras.attributes, description, instance, scope, surroundings);
	if (extras.tags) bindTags(extras, instance, scope, surroundings, siteOf(description));
	return extras.purges && beginPurge(extras.purges, instance, surroundings, siteOf(description));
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
	if (handlers)
		for (const [event, handler] of handlers)
			connectHandler(event, handler, description, instance, scope, surroundings);
	if (exits && atTop) {
		const [isPremade, source] = [getmetatable(description) === PREMADE, siteOf(description)];
		for (const start of exits) (scope.exits ??= []).push({ start, instance, isPremade, source });
	}
	runSteps(lastSteps, instance, scope, surroundings);
}

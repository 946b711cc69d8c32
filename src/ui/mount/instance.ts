import { Origin } from "../origin";
import { writeProperty } from "./bindings";
import { creationProblem, parentingProblem, raise } from "./faults";
import { Surroundings } from "./scope";

// The calls into the engine that create and parent an instance, each with its guard.

/** `Instance.new`, for a class that is known to be creatable. */
export const createUnguarded = (Instance as unknown as { new: (className: unknown) => Instance }).new;

/** Creates an instance of a New's class, or reports why it cannot be. */
export function createGuarded(
	origin: Origin,
	parent: Instance,
	key: unknown,
	surroundings: Surroundings,
): Instance | undefined {
	const [created, result] = pcall(createUnguarded, origin.subject);
	origin.creatable = created;
	if (created) return result;
	raise(surroundings, creationProblem(result, origin.site), parent, key);
}

/** Parents an instance that the user's code may have destroyed in the meantime. */
export function parentGuarded(
	instance: Instance,
	parent: Instance,
	key: unknown,
	origin: Origin,
	surroundings: Surroundings,
): void {
	const [parented, cause] = pcall(writeProperty, instance, "Parent", parent);
	if (!parented) raise(surroundings, parentingProblem(cause, origin.site), parent, key);
}

import { misuse } from "../core/call-stack";
import { Table } from "../core/values";
import { Node } from "../state/graph/node";
import { Scope, Surroundings } from "./mount/scope";
import { Origin, originKinds } from "./origin";

/** Work that a method has asked for at each mount. It must not throw or yield. */
export type Step = (instance: Instance, scope: Scope, surroundings: Surroundings) => void;

/** What the methods of a virtual instance add to it. Most have none, and so are spared these fields. */
export interface Extras {
	attributes?: Table;
	tags?: Array<unknown>;
	/** The tags that it last gave, which stay on a Premade's instance from one mount to the next. */
	givenTags?: { readonly instance: Instance; readonly tags: ReadonlySet<string> };
	/** Handlers beyond the one for each event that the props hold, each as props of its own. */
	handlers?: Array<Table>;
	/** Classes that the instance must pass `IsA` for, from `Combine`. */
	classes?: Array<string>;
	/** Which of the children that were already there to destroy. */
	purges?: Array<(child: Instance) => unknown>;
	exits?: Array<() => unknown>;
	/** Run before Dex writes anything. */
	firstSteps?: Array<Step>;
	childSteps?: Array<Step>;
	/** Run when the properties and children are in place. */
	outputSteps?: Array<Step>;
	/** Run after those, except for a New that is built only to be copied. */
	lastSteps?: Array<Step>;
	/** The sources behind the `Out` methods, one for each thing asked for however often it is. */
	outputs?: Map<string, Node>;
	combinedInto?: Description;
}

/** A virtual instance, underneath. A plain one has four fields of its own, because a fifth would double its size. */
export interface Description extends Pick<Origin, "kind" | "subject" | "site" | "strict"> {
	props: Table | false;
	readonly children: unknown;
	/** The scope of its latest mount. It is mounted while that is alive. */
	scope: Scope | false;
	/** The instance of that mount, once it is complete. */
	instance: Instance | false;
	extras: Extras | false;
}

/** Whether a value is a virtual instance. */
export function isDescription(value: unknown): value is Description {
	return originKinds.has(getmetatable(value as object));
}

/** Whether it is mounted now, or waiting in its place for a child or a template. */
export function isMounted({ scope }: Description): boolean {
	return scope !== false && scope.alive === true;
}

/** Its extras, which are made if it has none. */
export function extrasOf(description: Description): Extras {
	return (description.extras ||= {});
}

/** The extras of a virtual instance that `method` is about to change. It throws if that is too late. */
export function openExtras(method: string, description: unknown): Extras {
	if (!isDescription(description))
		misuse(`${method} is a method: in Luau, call it as virtualInstance:${method}(...).`);
	const extras = extrasOf(description);
	if (extras.combinedInto)
		misuse(`Cannot call ${method} on a Premade that was combined. Call it on the one it joined.`);
	if (description.scope) {
		misuse(
			`Cannot call ${method} on a virtual instance that has been mounted. Call it first, or bind an observable.`,
		);
	}
	return extras;
}

import { expectType } from "../../core/call-stack";
import { asDex } from "../../core/threads";
import { Nil } from "../../core/values";
import { Node } from "../../state/graph/node";
import { hold, release } from "../../state/graph/scheduler";
import { computeNode, createSource, flatten, mapNode } from "../../state/kinds";
import { setSource } from "../../state/state";
import {
	addDirective,
	Description,
	Directive,
	expectChangeable,
	expectDescription,
	findDirectives,
	isDescription,
	isMounted,
	Phase,
} from "../description";
import { reportAt, Whereabouts } from "../mount/faults";
import { Access, ATTRIBUTE, PROPERTY, readOriginal } from "../mount/memory";
import { onCleanup, Scope, Stage } from "../mount/scope";

interface Output extends Directive {
	readonly node: Node;
}

/** What an output of a value holds until its first mount. */
const UNREAD = {};

/** A Premade that was combined is mounted as a part of the virtual instance that it joined. */
function ownerOf(description: Description): Description {
	return description.combinedInto ? ownerOf(description.combinedInto) : description;
}

/** The output under `id`. Reading changes nothing, so it may be asked for while mounted, and then starts at once. */
function findOutput(
	asked: Description,
	id: string,
	initial: unknown,
	start: (node: Node, inside: Whereabouts) => void,
): Node {
	const description = ownerOf(asked);
	const [known] = findDirectives<Output>(description, id);
	if (known) return known.node;

	const node = createSource(initial);
	addDirective<Output>(description, { phase: Phase.Ready, id, node, run: (inside) => start(node, inside) });
	if (description.instance && isMounted(description)) {
		hold();
		start(node, { parent: description.instance, scope: description.scope as Scope, site: description });
		release();
	}
	return node;
}

/** An observable of the instance while it is mounted, and otherwise of `undefined`. */
export function outputWhileMounted(description: Description): Node {
	return findOutput(description, "mounted", undefined, (node, { parent, scope }) => {
		setSource(node, parent);
		onCleanup(scope, Stage.Stopping, () => setSource(node, undefined));
	});
}

function topOf(instance: Instance): Instance {
	return instance.Parent ? topOf(instance.Parent) : instance;
}

/** The observable of `OutInstance`. */
export function outputInstance(description: Description): Node {
	return findOutput(description, "instance", undefined, (node, { parent: instance, scope }) => {
		setSource(node, instance);
		const top = ownerOf(description).kind === "Premade" ? topOf(instance) : undefined;
		onCleanup(scope, Stage.Destroyed, () => {
			// A Premade's instance outlasts the mount, unless it, or something around it, was removed.
			if (!top || (top !== instance && !instance.IsDescendantOf(top))) setSource(node, undefined);
		});
	});
}

/** A node of the value that a prop stands for, through observables, virtual instances and `Dex.Nil`. */
export function followProp(prop: unknown): Node {
	return computeNode((use) => {
		const value = flatten(prop, use);
		return isDescription(value) ? use(outputInstance(value)) : value === Nil ? undefined : value;
	});
}

/** Runs a read, and reports it if the engine refuses. */
function tryReading(inside: Whereabouts, name: string, read: () => void): void {
	const [ok, cause] = pcall(read);
	if (!ok) reportAt(inside, { what: "reading failed", property: name, fault: { cause }, fix: "Check its name." });
}

/**
 * Calls `hear` with a property's or an attribute's value: now, at each change, and at the unmount. The function that it
 * gives ends that sooner.
 */
export function watchValue(
	access: Access,
	name: string,
	inside: Whereabouts,
	hear: (value: unknown) => void,
): () => void {
	let connection: RBXScriptConnection | undefined;
	const update = (): void => hear(access.read(inside.parent, name));
	const stopWatching = (): void => {
		if (!connection) return;
		connection.Disconnect();
		connection = undefined;
		// Under Deferred signals, the last change may not have been heard yet.
		update();
	};
	tryReading(inside, name, () => {
		connection = asDex(() => access.signal(inside.parent, name).Connect(update));
		onCleanup(inside.scope, Stage.Stopping, stopWatching);
		update();
	});
	return stopWatching;
}

function withInitial(node: Node, access: Access, initial: unknown): Node {
	return mapNode(node, (value) =>
		value === UNREAD || (value === undefined && access === ATTRIBUTE) ? initial : value,
	);
}

function outputValue(method: string, access: Access): Callback {
	return (description: Description, name: string, initial: unknown): Node => {
		expectDescription(method, description);
		expectType(method, name, "string");
		const output = findOutput(description, `${access.kind} ${name}`, UNREAD, (node, inside) =>
			watchValue(access, name, inside, (value) => setSource(node, value)),
		);
		return withInitial(output, access, initial);
	};
}

function outputOriginal(method: string, access: Access): Callback {
	return (description: Description, name: string, initial: unknown): Node => {
		// The value from before Dex's writes can be caught only if it is asked for in time.
		expectChangeable(method, description);
		expectType(method, name, "string");
		const node = createSource(UNREAD);
		addDirective(description, {
			phase: Phase.Read,
			run: (inside) =>
				inside.drafting ||
				tryReading(inside, name, () => setSource(node, readOriginal(access, inside.parent, name))),
		});
		return withInitial(node, access, initial);
	};
}

/** The `Out` methods. */
export const outputMethods = {
	OutProperty: outputValue("OutProperty", PROPERTY),
	OutAttribute: outputValue("OutAttribute", ATTRIBUTE),
	OutInitialProperty: outputOriginal("OutInitialProperty", PROPERTY),
	OutInitialAttribute: outputOriginal("OutInitialAttribute", ATTRIBUTE),
	OutInstance(this: Description): Node {
		expectDescription("OutInstance", this);
		// A node of its own, so that destroying it ends nobody else's.
		return mapNode(outputInstance(this), (instance: unknown) => instance);
	},
};

import { asDex } from "../core/threads";
import { Node } from "../state/graph/node";
import { hold, release } from "../state/graph/scheduler";
import { createSource, mapNode } from "../state/kinds";
import { setSource } from "../state/state";
import { Description, extrasOf, isMounted } from "./description";
import { reportAt } from "./mount/faults";
import { addHook, Scope, Stage } from "./mount/scope";

/** What an output holds until its first mount. */
const UNREAD = {};

type Follow = (output: Node, instance: Instance, scope: Scope) => void;

/** A Premade that was combined is mounted as a part of the virtual instance that it joined. */
function ownerOf(description: Description): Description {
	const joined = description.extras && description.extras.combinedInto;
	return joined ? ownerOf(joined) : description;
}

/** The output under `id`. Reading changes nothing, so it may be asked for while mounted, and then starts at once. */
function findOutput(
	asked: Description,
	id: string,
	initial: unknown,
	when: "firstSteps" | "outputSteps",
	follow: Follow,
): Node {
	const description = ownerOf(asked);
	const extras = extrasOf(description);
	const known = (extras.outputs ??= new Map()).get(id);
	if (known) return known;

	const output = createSource(initial);
	extras.outputs.set(id, output);
	(extras[when] ??= []).push((instance, scope) => follow(output, instance, scope));
	if (description.instance && isMounted(description)) {
		hold();
		follow(output, description.instance, description.scope as Scope);
		release();
	}
	return output;
}

/** An observable of the instance while it is mounted, and otherwise of `undefined`. */
export function outputWhileMounted(description: Description): Node {
	return findOutput(description, "mounted", undefined, "outputSteps", (output, instance, scope) => {
		setSource(output, instance);
		addHook(scope, Stage.Stopping, () => setSource(output, undefined));
	});
}

/** The observable of `OutInstance`. */
export function outputInstance(description: Description): Node {
	return findOutput(description, "instance", undefined, "outputSteps", (output, instance, scope) => {
		setSource(output, instance);
		const isPremade = ownerOf(description).kind === "Premade";
		const hadParent = instance.Parent !== undefined;
		addHook(scope, Stage.Destroyed, () => {
			// A Premade's instance outlives the mount, unless it went with a Clone around it or was removed.
			if (!isPremade || (hadParent && instance.Parent === undefined)) setSource(output, undefined);
		});
	});
}

/** How to read one kind of value from an instance. */
export interface Reader {
	readonly kind: string;
	readonly read: (instance: Instance, name: string) => unknown;
	readonly signal: (instance: Instance, name: string) => RBXScriptSignal;
}

/** Reads properties. */
export const PROPERTY: Reader = {
	kind: "property",
	read: (instance, name) => instance[name as never],
	signal: (instance, name) => instance.GetPropertyChangedSignal(name as never),
};

/** Reads attributes. */
export const ATTRIBUTE: Reader = {
	kind: "attribute",
	read: (instance, name) => instance.GetAttribute(name),
	signal: (instance, name) => instance.GetAttributeChangedSignal(name),
};

/** The observable of `OutProperty` and its three siblings. */
export function outputValue(
	description: Description,
	reader: Reader,
	name: string,
	initial: unknown,
	once: boolean,
): Node {
	const id = `${once ? "initial " : ""}${reader.kind} ${name}`;
	let lastRead: Instance | undefined;
	const output = findOutput(description, id, UNREAD, once ? "firstSteps" : "outputSteps", (node, instance, scope) => {
		// A Premade that is mounted on the same instance again would find Dex's own writes.
		if (once && instance === lastRead) return;
		if (once) lastRead = instance;
		const update = (): void => setSource(node, reader.read(instance, name));
		const [ok, found] = pcall(() => {
			const signal = reader.signal(instance, name);
			update();
			return signal;
		});
		if (!ok) {
			const source = description.site;
			const problem = {
				what: "reading failed",
				property: name,
				fault: { cause: found },
				source,
				fix: "Check its name.",
			};
			return reportAt(problem, instance);
		}
		if (once) return;
		const connection = asDex(() => found.Connect(update));
		addHook(scope, Stage.Stopping, () => {
			connection.Disconnect();
			// Under Deferred signals, the last change may not have been heard yet.
			update();
		});
	});
	return mapNode(output, (value: unknown) =>
		value === UNREAD || (value === undefined && reader === ATTRIBUTE) ? initial : value,
	);
}

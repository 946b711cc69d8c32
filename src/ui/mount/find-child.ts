import { Node } from "../../state/graph/node";
import { createSource } from "../../state/kinds";
import { setSource } from "../../state/state";
import { Description } from "../description";
import { leavingInstances } from "./exit";
import { nameOf, reportAt } from "./faults";
import { addHook, createAlarm, Stage } from "./scope";
import { Place } from "./slot";

/** How long a Premade or a Clone waits before it warns. */
export const WARN_AFTER_SECONDS = 5;
const MAX_CHILDREN_LISTED = 8;

/** The first class that a virtual instance asks for and the instance is not, if any. */
export function findUnmetClass(instance: Instance, description: Description): string | undefined {
	const { subject, extras } = description;
	if (description.kind === "Premade" && !instance.IsA(subject as keyof Objects)) return subject as string;
	return extras ? extras.classes?.find((className) => !instance.IsA(className as keyof Objects)) : undefined;
}

function fits(child: Instance, premade: Description): boolean {
	return findUnmetClass(child, premade) === undefined && leavingInstances.get(child)?.isPremade !== false;
}

/** The child that a Premade takes over, if it is there. */
export function findChild(parent: Instance, name: string, premade: Description): Instance | undefined {
	const first = parent.FindFirstChild(name);
	if (!first) return undefined;
	const strict = premade.strict;
	if (!strict && fits(first, premade)) return first;

	const namesakes = parent.GetChildren().filter((child) => child.Name === name);
	const found = namesakes.find((child) => fits(child, premade));
	if (strict && found && namesakes.size() > 1) {
		const what = `${namesakes.size()} children share the name of a Premade`;
		reportAt({ severity: "warning", what, source: premade.site, fix: "Give each its own name." }, parent, name);
	}
	return found;
}

function describeInstead(parent: Instance, name: string): string {
	const namesake = parent.FindFirstChild(name);
	if (namesake) return `the child of that name is a ${namesake.ClassName}`;
	const children = parent.GetChildren();
	if (children.isEmpty()) return "its parent has no children";
	const listed = children.move(0, math.min(children.size(), MAX_CHILDREN_LISTED) - 1, 0, new Array<Instance>());
	const more = children.size() > MAX_CHILDREN_LISTED ? ", ..." : "";
	return `its parent holds ${listed.map((child) => `${child.Name} (${child.ClassName})`).join(", ")}${more}`;
}

function warnOfMissing(parent: Instance, name: string, premade: Description): void {
	const wanted = [premade.subject as string, ...((premade.extras && premade.extras.classes) || [])].join(" and ");
	const what = `a Premade has waited ${WARN_AFTER_SECONDS} s for a ${wanted} named "${name}"`;
	const fix = `As it is, ${describeInstead(parent, name)}. Mend the name or the class, or use New if Dex should create it.`;
	reportAt({ severity: "warning", what, source: premade.site, fix }, parent, name);
}

/** Follows the child that a Premade takes over: outside a Clone to its replacements, and in a list to a new key. */
export function watchChild(
	{ parent, key, scope, surroundings }: Place,
	premade: Description,
): { current: Node; rename(key: unknown): void } {
	let name = nameOf(key);
	const current = createSource(undefined);
	const warning = createAlarm(scope, WARN_AFTER_SECONDS, () => warnOfMissing(parent, name, premade));
	/** What is listened to while waiting: the parent, and each child that a rename would make the right one. */
	const connections = new Map<Instance, RBXScriptConnection>();

	const stopWaiting = (): void => {
		for (const [, connection] of connections) connection.Disconnect();
		connections.clear();
		warning.cancel();
	};
	const take = (child: Instance): void => {
		stopWaiting();
		setSource(current, child);
	};
	const consider = (child: Instance): void => {
		if (child.Parent !== parent) return;
		if (!fits(child, premade)) {
			if (child.Name === name) warning.start();
		} else if (child.Name === name) {
			take(child);
		} else if (!connections.has(child)) {
			connections.set(
				child,
				child.GetPropertyChangedSignal("Name").Connect(() => consider(child)),
			);
		}
	};
	/** A child that was there and has gone is no misspelling, so that wait warns only of a namesake that does not fit. */
	const look = (mayBeMisspelt: boolean): void => {
		const found = findChild(parent, name, premade);
		if (found) return take(found);
		stopWaiting();
		connections.set(parent, parent.ChildAdded.Connect(consider));
		for (const child of parent.GetChildren()) consider(child);
		if (mayBeMisspelt) warning.start();
		setSource(current, undefined);
	};

	const removal = parent.ChildRemoved.Connect((child) => {
		if (child.Parent === parent) return;
		connections.get(child)?.Disconnect();
		connections.delete(child);
		if (child === current.value && !surroundings.insideClone) look(false);
	});
	addHook(scope, Stage.Stopping, () => {
		stopWaiting();
		removal.Disconnect();
	});
	look(true);
	return {
		current,
		rename(newKey: unknown): void {
			name = nameOf(newKey);
			look(true);
		},
	};
}

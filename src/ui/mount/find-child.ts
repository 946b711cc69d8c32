import { Node } from "../../state/graph/node";
import { createSource } from "../../state/kinds";
import { setSource } from "../../state/state";
import { Description } from "../description";
import { leavingInstances } from "./exit";
import { nameOf, warnAt } from "./faults";
import { listsUnder } from "./list";
import { PROPERTY } from "./memory";
import { createAlarm, expand, listPremades, onCleanup, Place, Scope, Stage } from "./scope";
import { Watcher, watchChildren } from "./watch-children";

/** How long a Premade or a Clone waits before it warns. */
export const WARN_AFTER_SECONDS = 5;
const MAX_CHILDREN_LISTED = 8;

/** The first class that a virtual instance asks for and the instance is not, if any. */
export function findUnmetClass(instance: Instance, { kind, subject, classes }: Description): string | undefined {
	if (kind === "Premade" && !instance.IsA(subject as keyof Objects)) return subject as string;
	return classes ? classes.find((className) => !instance.IsA(className as keyof Objects)) : undefined;
}

function isBoundBeside(child: Instance, { scope }: Place): boolean {
	return listPremades([scope]).some(({ value }) => value === child);
}

function isRowBeside(child: Instance, { parent, scope }: Place): boolean {
	const lists = listsUnder.get(parent);
	if (!lists) return false;
	const rows = new Array<Scope>();
	for (const list of lists) if (list !== scope.owner) list.collect(rows);
	return expand(rows).some(({ instances }) => instances && instances.includes(child));
}

function fits(child: Instance, premade: Description, place: Place): boolean {
	if (findUnmetClass(child, premade) !== undefined) return false;
	return leavingInstances.get(child)?.isPremade !== false && !isRowBeside(child, place);
}

/** The child that a Premade binds to, if it is there. It may be one that an earlier mount has renamed. */
export function findChild(premade: Description, name: string, place: Place): Instance | undefined {
	const first = place.parent.FindFirstChild(name);
	if (first && !premade.strict && fits(first, premade, place)) return first;

	const children = place.parent.GetChildren();
	const namesakes = first ? children.filter((child) => child.Name === name) : [];
	const found = namesakes.find((child) => fits(child, premade, place));
	if (premade.strict && found && namesakes.filter((child) => !isRowBeside(child, place)).size() > 1) {
		const what = `${namesakes.size()} children share the name of a Premade`;
		warnAt(place, { what, source: premade.source, fix: "Give each its own name." }, name);
	}
	const wasNamed = (child: Instance): boolean => PROPERTY.originals.get(child)?.get("Name")?.value === name;
	return (
		found ??
		children.find((child) => wasNamed(child) && !isBoundBeside(child, place) && fits(child, premade, place))
	);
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

function warnOfMissing(premade: Description, name: string, place: Place): void {
	const wanted = [premade.subject as string, ...(premade.classes || [])].join(" and ");
	const what = `a Premade has waited ${WARN_AFTER_SECONDS} s for a ${wanted} named "${name}"`;
	const fix = `As it is, ${describeInstead(place.parent, name)}. Mend the name or the class, or use New if Dex should create it.`;
	warnAt(place, { what, source: premade.source, fix }, name);
}

/** Follows the child that a Premade binds to: outside a Clone to its replacements, and in a list to a new key. */
export function watchChild(
	premade: Description,
	key: unknown,
	place: Place,
): { current: Node; rename(key: unknown): void } {
	let name = nameOf(key);
	const current = createSource(undefined);
	const warning = createAlarm(place.scope, WARN_AFTER_SECONDS, () => warnOfMissing(premade, name, place));

	const take = (child: Instance): void => {
		watcher.waitFor(undefined);
		warning.cancel();
		setSource(current, child);
	};
	/** A child that was there and has gone is no misspelling, so that wait warns only of a namesake that does not fit. */
	const look = (mayBeMisspelt: boolean): void => {
		const found = findChild(premade, name, place);
		if (found) return take(found);
		watcher.waitFor(name);
		warning.cancel();
		if (mayBeMisspelt || place.parent.FindFirstChild(name)) warning.start();
		setSource(current, undefined);
	};
	const watcher: Watcher = watchChildren(
		place.parent,
		(child) => (fits(child, premade, place) ? take(child) : warning.start()),
		(child) => child === current.value && !place.clone && look(false),
	);
	onCleanup(place.scope, Stage.Stopping, watcher.stop);
	look(true);
	return {
		current,
		rename(newKey: unknown): void {
			name = nameOf(newKey);
			look(true);
		},
	};
}

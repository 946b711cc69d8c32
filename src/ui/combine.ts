import { misuse, wrongArgument } from "../core/call-stack";
import { Table } from "../core/values";
import { Description, Extras, extrasOf, isDescription } from "./description";
import { mountChildren } from "./mount/mount";

/** Adds props. The tables given are never changed, since callers may share them. */
export function mergeProps(description: Description, props: Table): void {
	const merged: Table = description.props ? table.clone(description.props) : new Map();
	for (const [name, value] of props) {
		const addsUp = typeIs(value, "function") && typeIs(merged.get(name), "function");
		if (addsUp) (extrasOf(description).handlers ??= []).push(new Map([[name, value]]));
		else merged.set(name, value);
	}
	description.props = merged;
}

/** Adds attributes. */
export function mergeAttributes(extras: Extras, attributes: Table): void {
	for (const [name, value] of attributes) (extras.attributes ??= new Map()).set(name, value);
}

/** Adds children, which reports will trace to `source`. */
export function addChildren(extras: Extras, children: unknown, source: string | undefined): void {
	(extras.childSteps ??= []).push((parent, scope, surroundings) => {
		mountChildren(children, { parent, key: undefined, scope, surroundings, atTop: false, source });
	});
}

const LISTS = [
	"tags",
	"handlers",
	"classes",
	"purges",
	"exits",
	"firstSteps",
	"childSteps",
	"outputSteps",
	"lastSteps",
] as const;

function absorb(target: Description, premade: Description): void {
	const [into, from] = [extrasOf(target), extrasOf(premade)];
	from.combinedInto = target;
	(into.classes ??= []).push(premade.subject as string);
	if (premade.props) mergeProps(target, premade.props);
	if (premade.children !== false) addChildren(into, premade.children, premade.site);
	if (from.attributes) mergeAttributes(into, from.attributes);
	for (const name of LISTS) {
		if (from[name]) into[name] = [...(into[name] ?? []), ...from[name]] as never;
	}
}

/** Makes Premades a part of `target`. If one of them cannot be, none is. */
export function combine(target: Description, premades: ReadonlyArray<defined>): void {
	premades.forEach((premade, index) => {
		if (!isDescription(premade) || premade.kind !== "Premade") wrongArgument("Combine", "Premades", premade);
		const isTaken = premade.scope !== false || extrasOf(premade).combinedInto !== undefined;
		if (isTaken || premade === target || premades.indexOf(premade) !== index) {
			misuse("Combine expects Premades that are used nowhere else. Make a new one for each use.");
		}
	});
	for (const premade of premades) absorb(target, premade as Description);
}

import { Fault } from "../../core/report";
import { Nil } from "../../core/values";
import { FlattenObservable } from "../../state/derive";
import { addObserver, link, unlink } from "../../state/graph/links";
import { Lane, NEVER_SEEN, Node, Status } from "../../state/graph/node";
import { attach, mappingProblem, start } from "../../state/graph/sinks";
import { isNode } from "../../state/kinds";
import { isDescription } from "../description";
import { Origin } from "../origin";
import { outputInstance } from "../outputs";
import { PlacedSink } from "./exit";
import { raise, reportAt } from "./faults";
import { Scope, Surroundings } from "./scope";

/** Keeps one property or attribute equal to an observable. It has eight fields, unless something is special. */
interface Binding extends PlacedSink {
	readonly object: Instance;
	/** The property, for as long as the graph may assign to it without calling `deliver`. */
	key: string | false;
	/** The property or attribute otherwise. */
	name?: string;
	/** It is inherited, from the metatable that the bindings of one origin share. */
	readonly madeAt: string | undefined;
	/** Inherited too. */
	readonly write: Write;
	/** The write before was refused, so that a value that moves is not reported on every frame. */
	refused?: boolean;
	/** In strict mode, the type of the last value that was not nil. */
	lastType?: string;
}

/** One way to write to an instance. */
export type Write = (instance: Instance, name: string, value: unknown) => void;

/** Writes a property. */
export const writeProperty: Write = (instance, name, value) => {
	(instance as unknown as Record<string, unknown>)[name] = value;
};

/** Writes an attribute. */
export const writeAttribute: Write = (instance, name, value) => instance.SetAttribute(name, value as AttributeValue);

function nameOf({ key, name }: Binding): string {
	return key === false ? name! : key;
}

/** Reports a write that the engine refused. */
export function raiseRefusal(
	surroundings: Surroundings | undefined,
	instance: Instance,
	property: string,
	cause: unknown,
	source: string | undefined,
): void {
	const fix = `Check that ${instance.ClassName} has it, and that the value is of its type.`;
	raise(surroundings, { what: "the engine refused a value", property, fault: { cause }, source, fix }, instance);
}

function toReference(value: unknown): unknown {
	return isDescription(value) ? outputInstance(value) : value;
}

/** Most observables hold plain values, so a binding pays for following nested ones only once it has met one. */
function followNested(binding: Binding): void {
	const outer = binding.source as Node;
	const flattened = FlattenObservable(FlattenObservable<unknown>(outer).Map(toReference)) as unknown as Node;
	// Keeps the outer observable's stream open across the change of source.
	const keeper = { source: outer, next: false, previous: false, state: math.huge, seen: NEVER_SEEN } as const;
	link(keeper);
	unlink(binding);
	binding.source = flattened;
	binding.seen = NEVER_SEEN;
	start(binding);
	unlink(keeper);
}

function warnOfNewType(binding: Binding, value: unknown): void {
	if (value === undefined || typeIs(value, "table")) return;
	const [previous, present] = [binding.lastType, typeOf(value)];
	binding.lastType = present;
	if (previous === undefined || previous === present) return;
	const what = `a bound observable changed its type from ${previous} to ${present}`;
	const fix = "Convert it with Map, so that it keeps one type.";
	reportAt({ severity: "warning", what, property: nameOf(binding), source: binding.madeAt, fix }, binding.object);
}

function deliver(binding: Binding, given: unknown): void {
	let value = given;
	if (typeIs(value, "table")) {
		if (isNode(value) || isDescription(value)) return followNested(binding);
		if (value === Nil) value = undefined;
	}
	const name = nameOf(binding);
	const [ok, problem] = pcall(binding.write, binding.object, name, value);
	if (ok) {
		if (binding.key === false) binding.refused = false;
	} else if (!binding.refused) {
		binding.key = false;
		binding.name = name;
		binding.refused = true;
		raiseRefusal(binding.surroundings, binding.object, name, problem, binding.madeAt);
	}
}

function deliverStrictly(binding: Binding, value: unknown): void {
	warnOfNewType(binding, value);
	deliver(binding, value);
}

function fail(binding: Binding, fault: Fault): void {
	raise(binding.surroundings, mappingProblem(fault, binding.madeAt, nameOf(binding)), binding.object);
}

function defineBindings({ site, strict }: Origin, write: Write): object {
	return { __index: { madeAt: site, write, deliver: strict ? deliverStrictly : deliver, fail } };
}

/**
 * Binds a property or an attribute to an observable, for as long as the scope lives. It writes the present value,
 * unless it says that the caller may: that is so for a plain value of a property, and spares a guard.
 */
export function bind(
	write: Write,
	origin: Origin,
	instance: Instance,
	name: string,
	source: Node,
	scope: Scope,
	surroundings: Surroundings,
): boolean {
	const binding = {
		source,
		next: false,
		previous: false,
		state: Lane.Writer,
		seen: source.stamp,
		object: instance,
		key: name,
		sibling: scope.lastSink,
	} as Binding;
	scope.lastSink = binding;

	const isProperty = write === writeProperty;
	const isPlain = isProperty && !origin.strict;
	if (!isPlain) {
		binding.key = false;
		binding.name = name;
	}
	const field = isProperty ? "propertyBindings" : "attributeBindings";
	let kind = origin[field];
	if (!kind) kind = origin[field] = defineBindings(origin, write);
	if (surroundings.boundary || surroundings.finishExit) binding.surroundings = surroundings;
	setmetatable(binding, kind);

	if (source.status === Status.Fresh && !source.fault) {
		addObserver(source, binding);
	} else {
		binding.seen = NEVER_SEEN;
		if (!attach(binding)) return false;
	}
	if (isPlain && type(source.value) !== "table") return true;
	binding.deliver(source.value);
	return false;
}

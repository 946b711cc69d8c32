import { Fault } from "../../core/report";
import { Nil } from "../../core/values";
import { FlattenObservable } from "../../state/derive";
import { link, unlink } from "../../state/graph/links";
import { Lane, NEVER_SEEN, Node } from "../../state/graph/node";
import { attach, mappingProblem, start } from "../../state/graph/sinks";
import { isNode } from "../../state/kinds";
import { Description, isDescription, siteOf } from "../description";
import { outputInstance } from "../outputs";
import { PlacedSink } from "./exit";
import { raise, reportAt } from "./faults";
import { addSink, Scope, Surroundings } from "./scope";

/** Keeps one property or attribute equal to an observable. It has eight fields, unless something is special. */
interface Binding extends PlacedSink {
	readonly object: Instance;
	/** The property, for as long as the graph may assign to it without calling `deliver`. */
	key: string | false;
	/** The property or attribute otherwise. */
	name?: string;
	readonly madeAt: string | undefined;
	/** The error of the write before, so that a value that moves is not reported on every frame. */
	refusal?: unknown;
	/** In strict mode, the type of the last value that was not nil. */
	lastType?: string;
}

/** One way to write to an instance, with the metatables of its bindings. */
export interface Writer {
	readonly write: (instance: Instance, name: string, value: unknown) => void;
	readonly plain: LuaMetatable<Binding>;
	readonly strict: LuaMetatable<Binding>;
}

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

function defineWriter(write: Writer["write"]): Writer {
	const methods = {
		deliver(this: Binding, given: unknown): void {
			let value = given;
			if (typeIs(value, "table")) {
				if (isNode(value) || isDescription(value)) return followNested(this);
				if (value === Nil) value = undefined;
			}
			const key = this.key;
			const name = key === false ? this.name! : key;
			const [ok, problem] = pcall(write, this.object, name, value);
			if (ok) {
				if (key === false) this.refusal = undefined;
			} else if (problem !== this.refusal) {
				this.key = false;
				this.name = name;
				this.refusal = problem;
				raiseRefusal(this.surroundings, this.object, name, problem, this.madeAt);
			}
		},
		fail(this: Binding, fault: Fault): void {
			raise(this.surroundings, mappingProblem(fault, this.madeAt, nameOf(this)), this.object);
		},
	};
	const strictMethods = {
		...methods,
		deliver(this: Binding, value: unknown): void {
			warnOfNewType(this, value);
			(methods as unknown as { deliver: (binding: Binding, value: unknown) => void }).deliver(this, value);
		},
	};
	return { write, plain: { __index: methods } as never, strict: { __index: strictMethods } as never };
}

/** Writes properties. */
export const PROPERTIES = defineWriter((instance, name, value) => {
	(instance as unknown as Record<string, unknown>)[name] = value;
});

/** Writes attributes. */
export const ATTRIBUTES = defineWriter((instance, name, value) => instance.SetAttribute(name, value as AttributeValue));

/** Binds a property or an attribute to an observable, for as long as the scope lives. */
export function bind(
	writer: Writer,
	description: Description,
	instance: Instance,
	name: string,
	source: Node,
	scope: Scope,
	surroundings: Surroundings,
): void {
	const binding = {
		source,
		next: false,
		previous: false,
		state: Lane.Writer,
		seen: NEVER_SEEN,
		object: instance,
		key: name,
		madeAt: siteOf(description),
	} as Binding;
	const extras = description.extras;
	const kind = extras && extras.strict ? writer.strict : writer.plain;
	if (kind !== PROPERTIES.plain) {
		binding.key = false;
		binding.name = name;
	}
	if (surroundings.boundary || surroundings.finishExit) binding.surroundings = surroundings;
	setmetatable(binding, kind);

	addSink(scope, binding);
	if (attach(binding)) binding.deliver(source.value);
}

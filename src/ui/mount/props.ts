import { Nil, Table } from "../../core/values";
import { Node } from "../../state/graph/node";
import { isNode, nodeKinds } from "../../state/kinds";
import { isDescription } from "../description";
import { Origin } from "../origin";
import { outputInstance } from "../outputs";
import { bind, raiseRefusal, Write, writeProperty } from "./bindings";
import { Scope, Surroundings } from "./scope";

/** Writes or binds one value of any kind, and reports it if the engine refuses. */
export function writeValue(
	write: Write,
	origin: Origin,
	instance: Instance,
	name: string,
	value: unknown,
	scope: Scope,
	surroundings: Surroundings,
): void {
	const source = isNode(value) ? value : isDescription(value) && outputInstance(value);
	if (source) {
		if (bind(write, origin, instance, name, source, scope, surroundings)) deliverLast(scope);
		return;
	}
	const [ok, problem] = pcall(write, instance, name, value === Nil ? undefined : value);
	if (!ok) raiseRefusal(surroundings, instance, tostring(name), problem, origin.site);
}

function deliverLast({ lastSink }: Scope): void {
	if (lastSink && lastSink.source) lastSink.deliver(lastSink.source.value);
}

/** The prop that `writeProps` is at, to blame when the engine refuses it. */
let writing: string | undefined;

/**
 * Writes or binds the props, or only those that come after one. Says whether it skipped a function, which may be a
 * handler. One guard serves for all of them: when it throws, call `recoverProps`.
 */
export function writeProps(
	props: Table,
	origin: Origin,
	instance: Instance,
	scope: Scope,
	surroundings: Surroundings,
	after?: string,
): boolean {
	let hasHandlers = false;
	for (const [name, value] of props as Map<string, unknown>) {
		if (after !== undefined) {
			if (name === after) after = undefined;
			continue;
		}
		writing = name;
		const kind = type(value);
		if (kind === "table") {
			if (!nodeKinds.has(getmetatable(value as object)))
				writeValue(writeProperty, origin, instance, name, value, scope, surroundings);
			else if (bind(writeProperty, origin, instance, name, value as Node, scope, surroundings))
				(instance as unknown as Record<string, unknown>)[name] = (value as Node).value;
		} else if (kind === "function") {
			hasHandlers = true;
		} else {
			(instance as unknown as Record<string, unknown>)[name] = value;
		}
	}
	writing = undefined;
	return hasHandlers;
}

/** Reports the prop at which `writeProps` threw, and writes the rest. There may be handlers among them, so it gives `true`. */
export function recoverProps(
	props: Table,
	origin: Origin,
	instance: Instance,
	scope: Scope,
	surroundings: Surroundings,
	problem: unknown,
): true {
	const culprit = writing;
	// The stack ran out before the first write.
	if (culprit === undefined) error(problem, 0);
	// A binding makes its write again, so as to remember the refusal.
	if (isNode(props.get(culprit))) deliverLast(scope);
	else raiseRefusal(surroundings, instance, tostring(culprit), problem, origin.site);

	writing = undefined;
	applyProps(props, origin, instance, scope, surroundings, culprit);
	return true;
}

/** `writeProps` under its guard. */
export function applyProps(
	props: Table,
	origin: Origin,
	instance: Instance,
	scope: Scope,
	surroundings: Surroundings,
	after?: string,
): boolean {
	const [written, result] = pcall(writeProps, props, origin, instance, scope, surroundings, after);
	return written ? result : recoverProps(props, origin, instance, scope, surroundings, result);
}

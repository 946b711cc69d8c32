import { Fault } from "../../core/report";
import { toFault } from "../../core/threads";
import { Nil, Table } from "../../core/values";
import { protect } from "../../core/varargs";
import { isNode } from "../../state/kinds";
import { Description, isDescription, siteOf } from "../description";
import { outputInstance } from "../outputs";
import { bind, PROPERTIES, raiseRefusal, Writer } from "./bindings";
import { reportAt } from "./faults";
import { addConnection, Scope, Surroundings } from "./scope";

/** Writes or binds each value of a table. Says whether it skipped a function, which may be a handler. */
export function writeValues(
	writer: Writer,
	values: Table,
	description: Description,
	instance: Instance,
	scope: Scope,
	surroundings: Surroundings,
): boolean {
	let hasHandlers = false;
	for (const [name, given] of values as Map<string, unknown>) {
		let value = given;
		const kind = type(value);
		if (kind === "table") {
			const source = isNode(value) ? value : isDescription(value) && outputInstance(value);
			if (source) {
				bind(writer, description, instance, name, source, scope, surroundings);
				continue;
			}
			if (value === Nil) value = undefined;
		} else if (kind === "function" && writer === PROPERTIES) {
			hasHandlers = true;
			continue;
		}
		const [ok, problem] = pcall(writer.write, instance, name, value);
		if (!ok) raiseRefusal(surroundings, instance, tostring(name), problem, siteOf(description));
	}
	return hasHandlers;
}

const HANDLER_GUARD = {
	toFault,
	onFault: (fault: Fault, instance: Instance, property: string, source: string | undefined): void => {
		reportAt({ what: "a handler failed", fault, property, source, fix: "Mend it; it stays connected." }, instance);
	},
};

function connectEvent(instance: Instance, event: string, handler: Callback): RBXScriptConnection {
	return (instance as unknown as Record<string, RBXScriptSignal>)[event].Connect(handler);
}

/** The latest assignment to each callback, so that an older root on the same instance does not clear a newer one's. */
const assignments = new Map<Instance, Map<string, object>>();

function holdCallback(instance: Instance, member: string): RBXScriptConnection {
	const byMember = assignments.get(instance) ?? new Map<string, object>();
	const assignment = {
		Disconnect(): void {
			if (byMember.get(member) !== assignment) return;
			byMember.delete(member);
			if (byMember.isEmpty()) assignments.delete(instance);
			PROPERTIES.write(instance, member, undefined);
		},
	};
	assignments.set(instance, byMember.set(member, assignment));
	return assignment as RBXScriptConnection;
}

/** Connects a handler. A function for a member that is no event is assigned, as for `OnInvoke`. */
export function connectHandler(
	event: string,
	handler: Callback,
	description: Description,
	instance: Instance,
	scope: Scope,
	surroundings: Surroundings,
): void {
	if (surroundings.finishExit) return;
	const source = siteOf(description);
	const [connected, connection] = pcall(
		connectEvent,
		instance,
		event,
		protect(handler, HANDLER_GUARD, instance, event, source),
	);
	if (connected) return addConnection(scope, connection);

	const [assigned, problem] = pcall(PROPERTIES.write, instance, event, handler);
	if (!assigned) return raiseRefusal(surroundings, instance, tostring(event), problem, source);
	addConnection(scope, holdCallback(instance, event));
}

/** Connects each function among the props. */
export function connectHandlers(
	props: Table,
	description: Description,
	instance: Instance,
	scope: Scope,
	surroundings: Surroundings,
): void {
	if (surroundings.drafting) return;
	for (const [event, handler] of props as Map<string, unknown>) {
		if (typeIs(handler, "function")) connectHandler(event, handler, description, instance, scope, surroundings);
	}
}

import { Fault } from "../../core/report";
import { toFault } from "../../core/threads";
import { Table } from "../../core/values";
import { protect } from "../../core/varargs";
import { raiseRefusal, writeProperty } from "./bindings";
import { raise, reportAt } from "./faults";
import { addConnection, Scope, Surroundings } from "./scope";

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
			writeProperty(instance, member, undefined);
		},
	};
	assignments.set(instance, byMember.set(member, assignment));
	return assignment as RBXScriptConnection;
}

/** Connects each function among the props. One for a member that is no event is assigned, as for `OnInvoke`. */
export function connectHandlers(
	props: Table,
	source: string | undefined,
	instance: Instance,
	scope: Scope,
	surroundings: Surroundings,
): void {
	if (surroundings.drafting || surroundings.finishExit) return;
	for (const [event, handler] of props as Map<string, Callback>) {
		if (type(handler) !== "function") continue;
		const guarded = protect(handler, HANDLER_GUARD, instance, event, source);
		const [connected, connection] = pcall(connectEvent, instance, event, guarded);
		if (connected) {
			addConnection(scope, connection);
			continue;
		}
		// Only a callback cannot be read. A boolean property would take the function, and store true.
		const [isReadable] = pcall((): unknown => instance[event as never]);
		if (isReadable) {
			const fix = "Only events and callbacks take a function. To compute a value, use Dex.Computed or Map.";
			raise(surroundings, { what: "a function was given", property: tostring(event), source, fix }, instance);
			continue;
		}
		const [assigned, problem] = pcall(writeProperty, instance, event, handler);
		if (assigned) addConnection(scope, holdCallback(instance, event));
		else raiseRefusal(surroundings, instance, tostring(event), problem, source);
	}
}

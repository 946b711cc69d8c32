import { Fault } from "../../core/report";
import { toFault } from "../../core/threads";
import { Table } from "../../core/values";
import { protect } from "../../core/varargs";
import { Site } from "../call-site";
import { raiseRefusal } from "./bindings";
import { raise, reportAt } from "./faults";
import { PROPERTY } from "./memory";
import { addConnection, findAbove, Place } from "./scope";

const HANDLER_GUARD = {
	toFault,
	onFault: (fault: Fault, parent: Instance, property: string, site: Site): void => {
		reportAt({ parent, site }, { what: "a handler failed", fault, property, fix: "Mend it; it stays connected." });
	},
};

function connectEvent(instance: Instance, event: string, handler: Callback): RBXScriptConnection {
	return (instance as unknown as Record<string, RBXScriptSignal>)[event].Connect(handler);
}

/** The latest assignment to each callback, so that an older root on the same instance does not clear a newer one's. */
const assignments = new WeakMap<Instance, Map<string, object>>();

/** Assigns a function to a member that is no event, as for `OnInvoke`. */
function assignCallback(member: string, callback: Callback, place: Place): void {
	const instance = place.parent;
	// Only a callback cannot be read. A boolean property would take the function, and store true.
	const [isReadable] = pcall(PROPERTY.read, instance, member);
	if (isReadable) {
		const fix = "Only events and callbacks take a function. To compute a value, use Dex.Computed or Map.";
		return raise(place, { what: "a function was given as a value", property: tostring(member), fix });
	}
	const [assigned, problem] = pcall(PROPERTY.write, instance, member, callback);
	if (!assigned) return raiseRefusal(place, member, problem);

	const [byMember, token] = [assignments.get(instance) ?? new Map<string, object>(), {}];
	assignments.set(instance, byMember.set(member, token));
	addConnection(place.scope, {
		Disconnect(): void {
			if (byMember.get(member) === token) PROPERTY.write(instance, member, undefined);
		},
	});
}

/** Connects each function among the props to the event of a place's parent. */
export function connectHandlers(props: Table, place: Place): void {
	const { parent, scope, site } = place;
	if (findAbove(scope, "finishExit")) return;
	for (const [event, handler] of props as Map<string, Callback>) {
		if (type(handler) !== "function") continue;
		const guarded = protect(handler, HANDLER_GUARD, parent, event, site);
		const [connected, connection] = pcall(connectEvent, parent, event, guarded);
		if (connected) addConnection(scope, connection);
		else assignCallback(event, handler, place);
	}
}

import { Fault, Problem, report } from "../core/report";
import { startThread, toFault } from "../core/threads";
import { Node } from "../state/graph/node";
import { afterInstances, createSubscription, mappingProblem, subscribe, Subscription } from "../state/graph/sinks";
import { Step } from "./description";
import { PlacedSink } from "./mount/exit";
import { raise, reportAt } from "./mount/faults";
import { addHook, addSink, Stage } from "./mount/scope";

type InstanceCallback = (instance: Instance) => void;

function callbackProblem(what: string, fault: Fault, source: string | undefined): Problem {
	return { what: `${what} failed`, fault, source, fix: "Mend it; all else still ran." };
}

function callOnInstance(
	what: string,
	callback: InstanceCallback,
	instance: Instance,
	source: string | undefined,
): void {
	const [ok, fault] = xpcall(callback, toFault, instance);
	// At once, because an instance that is being unmounted is about to lose its path.
	if (!ok) report({ ...callbackProblem(what, fault, source), path: instance.GetFullName() });
}

/** The step of `OnMount`. */
export function mountCallbackStep(callback: InstanceCallback, source: string | undefined): Step {
	return (instance, scope) => {
		let called = false;
		const call = (): void => {
			if (called) return;
			called = true;
			callOnInstance("OnMount", callback, instance, source);
		};
		afterInstances(call);
		// What is unmounted within the change that mounted it still gets both callbacks, in order.
		addHook(scope, Stage.Intact, () => called || startThread(call, undefined));
	};
}

/** The step of `OnUnmount`. */
export function unmountCallbackStep(callback: InstanceCallback, source: string | undefined): Step {
	return (instance, scope) => {
		addHook(scope, Stage.Unmounted, () =>
			startThread(() => callOnInstance("OnUnmount", callback, instance, source), undefined),
		);
	};
}

/** The step of `SubscribeWhileMounted`. */
export function subscriptionStep(
	node: Node,
	listener: Callback,
	callNow: boolean | undefined,
	source: string | undefined,
): Step {
	return (instance, scope, surroundings) => {
		const subscription: Subscription & PlacedSink = createSubscription(node, listener);
		subscription.surroundings = surroundings;
		subscription.fail = function (this: PlacedSink, fault: Fault): void {
			raise(this.surroundings, mappingProblem(fault, source), instance);
		};
		subscription.threw = function (this: PlacedSink, fault: Fault): void {
			reportAt(callbackProblem("a listener", fault, source), instance);
		};
		addSink(scope, subscription);
		subscribe(subscription, callNow);
	};
}

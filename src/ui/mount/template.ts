import { stop } from "../../state/graph/links";
import { Assignment, Node, Status } from "../../state/graph/node";
import { amongOwners, createOwner, start } from "../../state/graph/sinks";
import { createSource } from "../../state/kinds";
import { setSource } from "../../state/state";
import { Description, isMounted } from "../description";
import { outputWhileMounted } from "../directives/outputs";
import { claimTemplate, standIns } from "./claims";
import { finishClamped } from "./clamped";
import { raise, warnAt } from "./faults";
import { WARN_AFTER_SECONDS } from "./find-child";
import { addSink, createAlarm, expand, listPremades, Place, Scope, sinksOf } from "./scope";

/** Whether a scope is that of a Premade whose instance is watched, and may have gone before Dex hears of it. */
function isWatched(scope: Scope | false): scope is Scope {
	return scope && scope.owner ? scope.owner.awaitsChild === true : false;
}

/** A virtual template's instance, if it is mounted. Under Deferred signals it may have gone without Dex hearing yet. */
export function mountedInstance(template: Description): Instance | undefined {
	const { instance, scope } = template;
	if (!instance || !isMounted(template)) return undefined;
	return isWatched(scope) && !instance.Parent ? undefined : instance;
}

/** The sources of the Premades beneath a mounted Premade that are still waiting for their children. */
function findMissingParts({ scope }: Description): Array<Node> {
	return isWatched(scope) ? listPremades(expand([scope])).filter(({ value }) => value === undefined) : [];
}

/**
 * If a Clone's template is not all there, an observable of `{ instance }` that changes when the template is first
 * mounted, and again whenever a part that it waits for arrives: descendants can replicate after their parents.
 */
export function awaitTemplate(clone: Description, key: unknown, place: Place): Node | undefined {
	const [template, scope] = [clone.subject as Description, place.scope];
	if (mountedInstance(template) && findMissingParts(template).isEmpty()) return undefined;

	const arrival = createSource(undefined);
	const warning = createAlarm(scope, WARN_AFTER_SECONDS, () => {
		// A template that is waiting in its own place has warned for itself.
		if (isMounted(template)) return;
		const what = "a Clone is still waiting for its template";
		const fix = "Mount the virtual instance that is its template, or clone an Instance.";
		warnAt(place, { what, source: clone.source, fix }, key);
	});

	let waits = 0;
	const check = (): void => {
		const instance = mountedInstance(template);
		if (instance) warning.cancel();
		if (instance) setSource(arrival, { instance });

		waits++;
		const wait = waits;
		for (const awaited of instance ? findMissingParts(template) : [outputWhileMounted(template)]) {
			const stale = awaited.value;
			const watcher = createOwner(awaited, (value) => {
				if (value === undefined || value === stale) return;
				stop(watcher);
				// By then, what has arrived is mounted.
				amongOwners("after", () => scope.alive && wait === waits && check());
			});
			addSink(scope, watcher);
			start(watcher);
		}
	};
	warning.start();
	check();
	return arrival;
}

/** Makes the writes that are queued for a template, such as its references to its own parts, before it is copied. */
export function finishWrites({ scope }: Description): void {
	for (const sink of scope ? sinksOf(scope) : []) {
		const source = sink.source;
		const isDue = sink.state > 0 && (sink as Partial<Assignment>).object !== undefined;
		if (isDue && source && source.status === Status.Fresh && !source.fault) sink.deliver(source.value);
	}
}

function cloneInstance(original: Instance): Instance | undefined {
	return original.Clone();
}

/** Copies a Clone's template, or reports why it cannot be. */
export function copyTemplate(clone: Description, original: Instance, key: unknown, place: Place): Instance | undefined {
	claimTemplate(original);
	finishClamped(original);
	const [ok, copy] = pcall(cloneInstance, standIns.get(original) ?? original);
	if (ok && copy) return copy;

	const what = `the template ${original.GetFullName()} cannot be cloned`;
	const fix = "Use a template that can be created, and whose Archivable is true.";
	raise(place, { what, fault: ok ? undefined : { cause: copy }, source: clone.source, fix }, key);
}

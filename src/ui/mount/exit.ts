import { Fault } from "../../core/report";
import { attempt } from "../../core/threads";
import { describe, isTruthy } from "../../core/values";
import { stop } from "../../state/graph/links";
import { Sink } from "../../state/graph/node";
import {
	addSink,
	addHook,
	createAlarm,
	disconnectHandlers,
	Exit,
	expand,
	Holder,
	Scope,
	sinksOf,
	Stage,
	Surroundings,
	unmount,
} from "./scope";
import { createOwner, start } from "../../state/graph/sinks";
import { isNode } from "../../state/kinds";
import { reportAt } from "./faults";
import { restructure, restructureSoon } from "./restructure";

/** A sink that can be told that its content is leaving. */
export interface PlacedSink extends Sink {
	surroundings?: Surroundings;
}

/** The instances that are playing an exit, for a Premade that comes across one. */
export const leavingInstances = new Map<Instance, { readonly isPremade: boolean; readonly finish: () => void }>();

/** The exits at the top of a scope, also those inside slots and lists that stand there. */
function gatherExits(scope: Scope, exits: Array<Exit>): Array<Exit> {
	for (const exit of scope.exits ?? []) exits.push(exit);
	for (const holder of scope.holders || []) {
		const inner = new Array<Scope>();
		if (holder.atTop) holder.collect(inner);
		for (const each of inner) gatherExits(each, exits);
	}
	return exits;
}

function markLeaving(top: Scope, finishExit: () => void): void {
	const leaving: Surroundings = { finishExit };
	for (const scope of expand([top])) {
		scope.finishExit ??= finishExit;
		disconnectHandlers(scope);
		for (const sink of sinksOf(scope)) (sink as PlacedSink).surroundings = leaving;
		for (const holder of scope.holders || []) holder.surroundings = { ...holder.surroundings, finishExit };
	}
}

/** Starts one exit, and calls `done` once, when it is over. */
function awaitExit(scope: Scope, exit: Exit, done: () => void): void {
	const fail = (fault: Fault): void => {
		const fix = "It must return seconds or an observable boolean; the instance left at once.";
		reportAt({ what: "OnExit failed", fault, source: exit.source, fix }, exit.instance);
	};
	const [fault, wait] = attempt(exit.start, undefined);

	if (isNode(wait)) {
		const finish = (): void => {
			stop(owner);
			restructure(done, undefined, undefined);
		};
		const owner = createOwner(
			wait,
			(value) => isTruthy(value) && finish(),
			(problem) => {
				fail(problem);
				finish();
			},
		);
		addSink(scope, owner);
		start(owner);
	} else if (typeIs(wait, "number") && wait > 0) {
		createAlarm(scope, wait, () => restructureSoon(done)).start();
	} else {
		if (fault || !typeIs(wait, "number") || wait !== wait)
			fail(fault ?? { cause: `it returned ${describe(wait)}` });
		done();
	}
}

function leave(holder: Holder, scope: Scope, exits: ReadonlyArray<Exit>): void {
	const finish = (): void => {
		if (!scope.alive) return;
		holder.leaving!.delete(scope);
		unmount([scope]);
	};
	(holder.leaving ??= new Set()).add(scope);
	markLeaving(scope, finish);

	let waiting = exits.size();
	for (const { instance, isPremade } of exits) {
		leavingInstances.set(instance, { isPremade, finish });
		addHook(scope, Stage.Stopping, () => leavingInstances.delete(instance));
	}
	for (const exit of exits) {
		awaitExit(scope, exit, () => {
			waiting--;
			if (waiting === 0) finish();
		});
	}
}

/** Unmounts content that a holder no longer shows, except what has an exit: that stays until the exit is over. */
export function drop(holder: Holder, scopes: ReadonlyArray<Scope>): void {
	const gone = new Array<Scope>();
	for (const scope of scopes) {
		const exits = scope.exits || scope.holders ? gatherExits(scope, []) : undefined;
		if (exits && !exits.isEmpty()) leave(holder, scope, exits);
		else gone.push(scope);
	}
	unmount(gone);
}

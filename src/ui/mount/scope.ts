import { startTimer } from "../../core/threads";
import { stop, stopSiblings } from "../../state/graph/links";
import { Owner, Sink } from "../../state/graph/node";

// A scope holds what one piece of content needs undone: a root's tree, a list's row, the child in a slot. It holds no
// virtual instances, so the descriptions of a mounted row can be collected, and unmounting walks no tree of them.

/** When a hook runs in an unmount. */
export const enum Stage {
	/** Before anything is undone. */
	Intact,
	/** Handlers are disconnected, and subscriptions are ending. */
	Stopping,
	/** Nothing listens any more, and the instances are still there. */
	Unmounted,
	Destroyed,
}

interface Hook {
	readonly stage: Stage;
	/** It must not throw or yield. */
	readonly run: () => void;
}

/** Content that can be renamed when its key changes. */
export type Named = Instance | { rename(key: unknown): void } | undefined;

/** What `OnExit` has asked for. */
export interface Exit {
	readonly start: () => unknown;
	readonly instance: Instance;
	readonly isPremade: boolean;
	readonly source: string | undefined;
}

/** All that one piece of content holds. Its lists are made when first needed. */
export interface Scope {
	alive: boolean;
	/** Those that Dex created, parents first. */
	instances: Array<Instance> | false;
	/** The users' handlers. */
	connections: Array<RBXScriptConnection> | false;
	/** The others are its siblings, which spares a list. */
	lastSink: Sink | false;
	holders: Array<Holder> | false;
	named: Named | false;
	hooks?: Array<Hook>;
	/** Those of the instances at its top. */
	exits?: Array<Exit>;
	/** Set while it, or a scope that holds it, waits to leave. It ends the wait. */
	finishExit?: () => void;
	/** It is the scope of a Premade whose instance is watched, and may have gone before Dex hears of it. */
	watched?: boolean;
	/** Set on a root's scope. It unmounts now if other code has destroyed the host or the top instance. */
	noticeDestruction?: () => void;
}

/** What the place of some content means for it. It never changes once made. */
export interface Surroundings {
	/** Hears of faults beneath the nearest Boundary. */
	readonly boundary?: (cause: unknown) => void;
	/** Set beneath content that waits to leave. It ends the wait. */
	readonly finishExit?: () => void;
	readonly insideClone?: boolean;
	/** The key of the content at the top of the root. */
	readonly root?: { readonly watchTop: (instance: Instance, scope: Scope) => void };
	/** A New is being built only to be copied, which must set off none of its callbacks. */
	readonly drafting?: boolean;
}

/** An owner whose content lives in scopes of its own: a slot or a list. */
export interface Holder extends Owner {
	surroundings: Surroundings;
	/** Its content is at the top of the scope that it is in. */
	readonly atTop: boolean;
	leaving?: Set<Scope>;
	/** It is the slot of a Premade, whose source is `undefined` while that waits. */
	awaitsChild?: boolean;
	/** Appends the scopes of its present content. */
	collect(scopes: Array<Scope>): void;
	/** Runs when it is unmounted. */
	release?(): void;
}

/** An empty scope. */
export function createScope(): Scope {
	return { alive: true, instances: false, connections: false, lastSink: false, holders: false, named: false };
}

/** Destroys an instance with the scope. */
export function addInstance(scope: Scope, instance: Instance): void {
	// With room for a few, since each time an array grows it is copied.
	const instances = scope.instances || table.create<Instance>(4);
	scope.instances = instances;
	instances.push(instance);
}

/** Ends a sink with the scope. */
export function addSink(scope: Scope, sink: Sink): void {
	sink.sibling = scope.lastSink;
	scope.lastSink = sink;
}

/** A scope's sinks, oldest first. */
export function sinksOf(scope: Scope): Array<Sink> {
	const sinks = new Array<Sink>();
	for (let sink = scope.lastSink || undefined; sink; sink = sink.sibling || undefined) sinks.push(sink);
	return sinks.map((_, index) => sinks[sinks.size() - 1 - index]);
}

/** Ends a handler's connection with the scope, or as soon as the scope starts to leave. */
export function addConnection(scope: Scope, connection: RBXScriptConnection): void {
	const connections = scope.connections;
	if (connections) connections.push(connection);
	else scope.connections = [connection];
}

/** Unmounts a holder's content with the scope. */
export function addHolder(scope: Scope, holder: Holder): void {
	(scope.holders ||= []).push(holder);
}

/** Runs a function at one stage of the scope's unmount. */
export function addHook(scope: Scope, stage: Stage, run: () => void): void {
	(scope.hooks ??= []).push({ stage, run });
}

/** Calls `ring` some seconds after it is started, unless it is cancelled or the scope is unmounted first. */
export function createAlarm(
	scope: Scope,
	seconds: number,
	ring: () => void,
): { start: () => void; cancel: () => void } {
	let stopTimer: (() => void) | undefined;
	const start = (): void => {
		stopTimer ??= startTimer(seconds, () => {
			stopTimer = undefined;
			ring();
		});
	};
	const cancel = (): void => {
		stopTimer?.();
		stopTimer = undefined;
	};
	addHook(scope, Stage.Stopping, cancel);
	return { start, cancel };
}

function collectHeld(holders: ReadonlyArray<Holder>, scopes: Array<Scope>): void {
	for (const holder of holders) {
		holder.collect(scopes);
		if (holder.leaving) for (const leaving of holder.leaving) scopes.push(leaving);
	}
}

/** Appends every scope beneath those in the list, parents first. */
export function expand(scopes: Array<Scope>): Array<Scope> {
	for (const { holders } of scopes) if (holders) collectHeld(holders, scopes);
	return scopes;
}

/** Disconnects a scope's handlers. */
export function disconnectHandlers(scope: Scope): void {
	const connections = scope.connections;
	if (!connections) return;
	scope.connections = false;
	for (const connection of connections) connection.Disconnect();
}

function runHooks(hooks: ReadonlyArray<Hook>, stage: Stage): void {
	for (const hook of hooks) if (hook.stage === stage) hook.run();
}

/** `Destroy` is one function for all instances, and looking it up costs as much as a call that has nothing left to do. */
const destroyInstance = (script as unknown as { Destroy: (instance: Instance) => void }).Destroy;

/** Undoes the given scopes and all beneath them, each stage for all of them before the next. */
export function unmount(scopes: Array<Scope>): void {
	const hooks = new Array<Hook>();
	for (const scope of scopes) {
		const { holders, hooks: own } = scope;
		if (holders) collectHeld(holders, scopes);
		if (own) for (const hook of own) hooks.push(hook);
	}
	runHooks(hooks, Stage.Intact);

	for (const scope of scopes) {
		scope.alive = false;
		disconnectHandlers(scope);
	}
	for (const { lastSink, holders } of scopes) {
		if (lastSink) stopSiblings(lastSink);
		if (!holders) continue;
		for (const holder of holders) {
			stop(holder);
			holder.release?.();
		}
	}
	runHooks(hooks, Stage.Stopping);
	runHooks(hooks, Stage.Unmounted);

	for (const scope of scopes) {
		const instances = scope.instances;
		// Each one, not just the topmost: other code may have moved it out from under its parent.
		if (instances) for (const instance of instances) destroyInstance(instance);
		// A virtual instance that the user keeps still points here.
		table.clear(scope as never);
	}
	runHooks(hooks, Stage.Destroyed);
}

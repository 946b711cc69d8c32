import { stop } from "../../state/graph/links";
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
	instances: Array<Instance> | undefined;
	/** The users' handlers. */
	connections: Array<RBXScriptConnection> | undefined;
	sinks: Array<Sink> | undefined;
	holders: Array<Holder> | undefined;
	hooks: Array<Hook> | undefined;
	named: Named;
	/** Those of the instances at its top. */
	exits: Array<Exit> | undefined;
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
	return {
		alive: true,
		instances: undefined,
		connections: undefined,
		sinks: undefined,
		holders: undefined,
		hooks: undefined,
		named: undefined,
		exits: undefined,
	};
}

/** Ends a sink with the scope. */
export function addSink(scope: Scope, sink: Sink): void {
	(scope.sinks ??= table.create<Sink>(2)).push(sink);
}

/** Ends a handler's connection with the scope, or as soon as the scope starts to leave. */
export function addConnection(scope: Scope, connection: RBXScriptConnection): void {
	const connections = scope.connections;
	if (connections) connections.push(connection);
	else scope.connections = [connection];
}

/** Unmounts a holder's content with the scope. */
export function addHolder(scope: Scope, holder: Holder): void {
	(scope.holders ??= []).push(holder);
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
	let timer: thread | undefined;
	const start = (): void => {
		timer ??= task.delay(seconds, () => {
			timer = undefined;
			ring();
		});
	};
	const cancel = (): void => {
		if (timer) task.cancel(timer);
		timer = undefined;
	};
	addHook(scope, Stage.Stopping, cancel);
	return { start, cancel };
}

/** Appends every scope beneath those in the list, parents first. */
export function expand(scopes: Array<Scope>): Array<Scope> {
	for (const { holders } of scopes) {
		if (!holders) continue;
		for (const holder of holders) {
			holder.collect(scopes);
			if (holder.leaving) for (const leaving of holder.leaving) scopes.push(leaving);
		}
	}
	return scopes;
}

/** Disconnects a scope's handlers. */
export function disconnectHandlers(scope: Scope): void {
	const connections = scope.connections;
	if (!connections) return;
	scope.connections = undefined;
	for (const connection of connections) connection.Disconnect();
}

function runHooks(hooks: ReadonlyArray<Hook>, stage: Stage): void {
	for (const hook of hooks) if (hook.stage === stage) hook.run();
}

/** Undoes the given scopes and all beneath them, each stage for all of them before the next. */
export function unmount(scopes: Array<Scope>): void {
	const hooks = new Array<Hook>();
	for (const scope of expand(scopes)) {
		if (scope.hooks) for (const hook of scope.hooks) hooks.push(hook);
	}
	runHooks(hooks, Stage.Intact);

	for (const scope of scopes) {
		scope.alive = false;
		if (scope.connections) disconnectHandlers(scope);
	}
	for (const { sinks, holders } of scopes) {
		if (sinks) for (const sink of sinks) stop(sink);
		if (!holders) continue;
		for (const holder of holders) {
			stop(holder);
			holder.release?.();
		}
	}
	runHooks(hooks, Stage.Stopping);
	runHooks(hooks, Stage.Unmounted);

	for (const scope of scopes) {
		// Each one, not just the topmost: other code may have moved it out from under its parent.
		if (scope.instances) for (const instance of scope.instances) instance.Destroy();
		// A virtual instance that the user keeps still points here.
		table.clear(scope as never);
	}
	runHooks(hooks, Stage.Destroyed);
}

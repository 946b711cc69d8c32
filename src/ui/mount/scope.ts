import { startTimer } from "../../core/threads";
import { stop } from "../../state/graph/links";
import { Node, Owner, Sink } from "../../state/graph/node";
import { Site } from "../call-site";

// A scope holds what one piece of content needs undone: a root's tree, a list's row, the child in a slot. It holds no
// virtual instances, so the descriptions of a mounted row can be collected, and unmounting walks no tree of them.

/** Where children are being mounted. Fields that do not apply are left out, since a fifth doubles its size. */
export interface Place {
	readonly parent: Instance;
	readonly scope: Scope;
	/** Where the virtual instance or the block that holds them was made. */
	readonly site: Site;
	/** No virtual instance lies between the scope and here. */
	readonly atTop?: boolean;
	/** The scope of the Clone that this lies in. */
	readonly clone?: Scope;
	/** The parent is a Premade's instance, which will outlast this mount. */
	readonly outlasts?: boolean;
	/** A New is being built only to be copied, which must set off none of its callbacks. */
	readonly drafting?: boolean;
	/** Gets each virtual instance that is mounted here at the top, while it can still be changed. */
	readonly onTop?: (description: never) => void;
}

/** When a clean-up runs in an unmount. */
export const enum Stage {
	/** Before anything is undone. */
	Intact,
	/** Handlers are disconnected, and subscriptions are ending. */
	Stopping,
	/** Nothing listens any more, and the instances are still there. */
	Unmounted,
	Destroyed,
}

interface Cleanup {
	readonly stage: Stage;
	readonly run: () => void;
}

/** Content that can be renamed when its key changes. */
export type Named = Instance | { rename(key: unknown): void } | undefined;

/** What `OnExit` has asked for. */
export interface Exit {
	readonly start: () => unknown;
	/** Where to report its faults. */
	readonly place: Place;
	/** The instance that it belongs to, unless it is a whole block's. */
	readonly instance?: Instance;
	/** The scope whose builder asked for it. What has come from elsewhere may be on its way to another place. */
	readonly builtFor: Scope | undefined;
}

/** The scope whose builder is running. */
export const building: { scope: Scope | undefined } = { scope: undefined };

/** What ends when `Disconnect` is called. */
export interface Connection {
	Disconnect(): void;
}

/** All that one piece of content holds. Its lists are made when first needed. */
export interface Scope {
	alive: boolean;
	/** A root's scope has none. */
	readonly owner: ScopeOwner | false;
	/** Those that Dex created, parents first. */
	instances: Array<Instance> | false;
	/** The users' handlers. */
	connections: Array<Connection> | false;
	/** Each sink's `sibling` is the one before it, and the first one's is the scope. That spares a list and a field. */
	lastSink: ScopedSink | false;
	owners: Array<ScopeOwner> | false;
	named: Named | false;
	cleanups?: Array<Cleanup>;
	/** Those of the instances at its top. */
	exits?: Array<Exit>;
	/** Set while it waits to leave. It ends the wait. */
	finishExit?: () => void;
	/** Set on a Boundary's content. It hears of the faults beneath. */
	onFault?: (cause: unknown) => void;
}

/** A sink that ends with a scope. */
export interface ScopedSink extends Sink {
	sibling?: ScopedSink | Scope;
}

/** A slot or a list: its content lives in scopes of its own. */
export interface ScopeOwner extends Owner {
	readonly place: Place;
	/** What it drops may play an exit. */
	readonly playsExits: boolean;
	leaving?: Set<Scope>;
	/** It is the slot of a Premade, whose source is `undefined` while that waits. */
	readonly awaitsChild?: boolean;
	/** Appends the scopes of its present content. */
	collect(scopes: Array<Scope>): void;
	/** Runs when it is unmounted. */
	release?(): void;
}

/** An empty scope. */
export function createScope(owner: ScopeOwner | false): Scope {
	return { alive: true, owner, instances: false, connections: false, lastSink: false, owners: false, named: false };
}

/** The place at the top of a new scope, for content that stands where `place` is. */
export function enterScope({ parent, site, clone, drafting, onTop }: Place, scope: Scope): Place {
	return clone || drafting || onTop
		? { parent, scope, site, atTop: true, clone, drafting, onTop }
		: { parent, scope, site, atTop: true };
}

/** The nearest scope, from this one up, that has a field. */
export function findAbove<K extends "finishExit" | "onFault">(from: Scope, field: K): Scope[K] {
	let scope: Scope | false | undefined = from;
	while (scope && scope[field] === undefined) scope = scope.owner && scope.owner.place.scope;
	return scope ? scope[field] : undefined;
}

/** Destroys an instance with the scope. */
export function addInstance(scope: Scope, instance: Instance): void {
	// With room for a few, since each time an array grows it is copied.
	const instances = scope.instances || table.create<Instance>(4);
	scope.instances = instances;
	instances.push(instance);
}

/** Ends a sink with the scope. */
export function addSink(scope: Scope, sink: ScopedSink): void {
	sink.sibling = scope.lastSink || scope;
	scope.lastSink = sink;
}

/** The scope that a sink was added to. */
export function scopeOf(sink: ScopedSink): Scope {
	let link = sink;
	while (link.sibling) link = link.sibling as ScopedSink;
	return link as unknown as Scope;
}

/** A scope's sinks, oldest first. */
export function sinksOf(scope: Scope): Array<Sink> {
	const sinks = new Array<Sink>();
	for (let sink = scope.lastSink || scope; sink !== scope; sink = (sink as ScopedSink).sibling!)
		sinks.push(sink as Sink);
	return sinks.map((_, index) => sinks[sinks.size() - 1 - index]);
}

/** Ends a handler's connection with the scope, or as soon as the scope starts to leave. */
export function addConnection(scope: Scope, connection: Connection): void {
	const connections = scope.connections;
	if (connections) connections.push(connection);
	else scope.connections = [connection];
}

/** Runs a function at one stage of the scope's unmount. It must not throw or yield. */
export function onCleanup(scope: Scope, stage: Stage, run: () => void): void {
	(scope.cleanups ??= []).push({ stage, run });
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
	onCleanup(scope, Stage.Stopping, cancel);
	return { start, cancel };
}

/** Appends every scope beneath those in the list, parents first. */
export function expand(scopes: Array<Scope>): Array<Scope> {
	for (const { owners } of scopes) {
		if (!owners) continue;
		for (const owner of owners) {
			owner.collect(scopes);
			if (owner.leaving) for (const leaving of owner.leaving) scopes.push(leaving);
		}
	}
	return scopes;
}

/** The sources of the Premades that some scopes watch. Each holds its instance, or `undefined` while it waits. */
export function listPremades(scopes: ReadonlyArray<Scope>): Array<Node> {
	const sources = new Array<Node>();
	for (const { owners } of scopes) {
		for (const { awaitsChild, source } of owners || []) if (awaitsChild && source) sources.push(source);
	}
	return sources;
}

/** Disconnects a scope's handlers. */
export function disconnectHandlers(scope: Scope): void {
	const connections = scope.connections;
	if (!connections) return;
	scope.connections = false;
	for (const connection of connections) connection.Disconnect();
}

function runCleanups(cleanups: ReadonlyArray<Cleanup>, stage: Stage): void {
	for (const cleanup of cleanups) if (cleanup.stage === stage) cleanup.run();
}

/** `Destroy` is one function for all instances, and looking it up costs as much as a call that has nothing left to do. */
const destroyInstance = (script as unknown as { Destroy: (instance: Instance) => void }).Destroy;

/** Undoes the given scopes and all beneath them, each stage for all of them before the next. */
export function unmount(scopes: Array<Scope>): void {
	const cleanups = new Array<Cleanup>();
	for (const { cleanups: own } of expand(scopes)) if (own) for (const cleanup of own) cleanups.push(cleanup);
	runCleanups(cleanups, Stage.Intact);

	for (const scope of scopes) {
		scope.alive = false;
		disconnectHandlers(scope);
	}
	for (const scope of scopes) {
		for (let sink = scope.lastSink || scope; sink !== scope; sink = (sink as ScopedSink).sibling!)
			stop(sink as Sink);
		if (!scope.owners) continue;
		for (const owner of scope.owners) {
			stop(owner);
			owner.release?.();
		}
	}
	runCleanups(cleanups, Stage.Stopping);
	runCleanups(cleanups, Stage.Unmounted);

	for (const scope of scopes) {
		const instances = scope.instances;
		// Each one, not just the topmost: other code may have moved it out from under its parent.
		if (instances) for (const instance of instances) destroyInstance(instance);
		// A virtual instance that the user keeps still points here.
		table.clear(scope as never);
	}
	runCleanups(cleanups, Stage.Destroyed);
}

import { Derived, Edge, Lane, Link, NEVER_SEEN, Node, Reach, Sink, Status } from "./node";

/** An edge that is not yet linked. */
export function createEdge(source: Node, target: Derived, nextInput: Edge | false): Edge {
	return { source, target, nextInput, next: false, previous: false, state: Lane.Edge, seen: NEVER_SEEN };
}

function steer(node: Node): void {
	if (node.reach === Reach.Steering) return;
	node.reach = Reach.Steering;
	let edge = (node as Derived).input;
	while (edge) {
		steer(edge.source);
		edge = edge.nextInput;
	}
}

/** Adds an observer to its source. If that was unobserved, so was all it derives from, and they are linked too. */
export function link(observer: Link, source: Node): void {
	const lane = observer.state;
	if (lane === Lane.Owner || (lane === Lane.Edge && (observer as Edge).target.dynamic)) steer(source);
	else if (lane === Lane.Map && source.reach === Reach.Direct) source.reach = Reach.Mapped;

	const first = source.first;
	if (first) {
		const last = first.previous as Link;
		last.next = observer;
		observer.previous = last;
		first.previous = observer;
		return;
	}
	if (source.destroyed) return;
	source.first = observer;
	observer.previous = observer;
	if (source.status !== Status.Detached) return;

	const derived = source as Derived;
	derived.status = Status.Unsure;
	let edge = derived.input;
	while (edge) {
		link(edge, edge.source);
		edge = edge.nextInput;
	}
	if (derived.polled) {
		derived.dirty = true;
		derived.open?.();
	}
}

/** Removes an observer, if it is linked. A source that loses its last one lets go of its own inputs. */
export function unlink(observer: Link): void {
	const previous = observer.previous;
	if (!previous) return;
	const source = observer.source as Node;
	const following = observer.next;
	observer.previous = false;
	observer.next = false;

	if (source.first !== observer) {
		previous.next = following;
		((following || source.first) as Link).previous = previous;
		return;
	}
	source.first = following;
	if (following) {
		following.previous = previous;
		return;
	}

	const derived = source as Derived;
	if (rawget(derived, "pass") === undefined) return;
	derived.status = Status.Detached;
	let edge = derived.input;
	while (edge) {
		unlink(edge);
		edge = edge.nextInput;
	}
	if (derived.polled) derived.close?.();
}

/** Ends a sink for good. If it is queued, it is skipped. */
export function stop(sink: Sink): void {
	unlink(sink);
	sink.source = false;
}

/** Drops all of a node's observers, and takes no new ones. */
export function destroy(node: Node): void {
	node.destroyed = true;
	while (node.first) {
		if (node.first.state === Lane.Edge || node.first.state === Lane.Map) unlink(node.first);
		else stop(node.first as Sink);
	}
}

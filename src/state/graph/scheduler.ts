import { Fault, report } from "../../core/report";
import { attempt } from "../../core/threads";
import { blame, reads } from "./evaluate";
import { drain, enqueue, hasWork, mark, markRow } from "./lanes";
import { Assignment, Derived, Edge, Lane, Link, NEVER_SEEN, Node, Reach, Sink, stampOf, Status } from "./node";

// A write marks what lies downstream, and the sinks pull when the outermost batch ends. A lone write that can remove
// nothing takes a shortcut: it computes the `Map` nodes and makes the assignments that it would have marked, since
// each of those has just the one input. Whatever might see that work half done first ends the shortcut, by marking
// from the start; what has been computed is not computed again, for its input's stamp is the one it saw.

/** Open batches. Delivery counts as one, so that writes made during it wait their turn. */
let holds = 0;
/** The source whose write is taking the shortcut. */
let pushing: Node | false = false;
/** The node or the assignment that the shortcut is at, to blame for a fault. */
let pushedTo: Link | false = false;

/** The shortcut has queued a sink, or has been ended. */
let leftWork = false;
/** A state that is no lane, for a line that has ended. */
const DONE = 0;

/** Set while a frame's samples take the shortcut. It takes those that are left. */
let sampleRest: (() => void) | false = false;

/** Ends the shortcut, if a write is taking it, so that the graph can be read or changed. */
export function stopPushing(): void {
	if (!pushing) return;
	mark(pushing.first);
	pushing = false;
	leftWork = true;
	const finish = sampleRest;
	sampleRest = false;
	if (finish) finish();
}

function push(first: Link | false, firstValue: unknown, firstStamp: unknown): void {
	// Down a line of sole observers in a loop, and then on to the next of `first`'s siblings. Only a fork costs a call.
	let sibling = first;
	while (sibling) {
		let observer: Link = sibling;
		let value = firstValue;
		let stamp = firstStamp;
		sibling = observer.next;

		let state = observer.state;
		while (state === Lane.Map) {
			const node = observer as Derived & Edge;
			pushedTo = node;
			node.seen = stamp;
			value = (node.map as (value: unknown) => unknown)(value);
			stamp = value;
			if (!typeIs(value, "number") || value !== value) stamp = stampOf(value);
			node.value = value;
			state = DONE;
			if (node.stamp === stamp) break;
			node.stamp = stamp;
			node.fault = false;

			const following = node.first;
			if (!pushing) return mark(following);
			if (!following) break;
			if (following.next) {
				push(following, value, stamp);
			} else {
				observer = following;
				state = observer.state;
			}
		}

		if (state === Lane.Writer && (observer as Assignment).key !== false && !typeIs(value, "table")) {
			const assignment = observer as Assignment;
			pushedTo = assignment;
			assignment.seen = stamp;
			assignment.object[assignment.key as string] = value;
		} else if (state === Lane.Edge) {
			const target = (observer as Edge).target;
			if (target.status !== Status.Stale) {
				target.status = Status.Stale;
				mark(target.first);
				leftWork = true;
			}
		} else if (state < 0) {
			enqueue(observer as Sink);
			leftWork = true;
		}
		if (!pushing) return;
	}
}

function pushFrom(source: Node): void {
	push(source.first, source.value, source.stamp);
}

function recover(fault?: Fault): void {
	const culprit = pushedTo;
	stopPushing();
	if (!culprit) return;
	// A refused assignment is made again from its queue, where it is reported.
	if (culprit.state === Lane.Map) blame(culprit as Derived & Edge, fault!);
	else culprit.seen = NEVER_SEEN;
}

function takeShortcut(source: Node, first: Link, reach: Reach, value: unknown, stamp: unknown): void {
	pushing = source;
	if (reach === Reach.Direct) {
		const [ok] = pcall(push, first, value, stamp);
		if (!ok) recover();
	} else {
		const [fault] = attempt(pushFrom, source);
		if (fault) recover(fault);
	}
	pushing = false;
	pushedTo = false;
}

/** Opens a batch. Nothing between this and `release` may throw or yield. */
export function hold(): void {
	stopPushing();
	holds++;
}

function deliverQueued(): void {
	const [ok, cause] = pcall(drain);
	if (ok) return;
	// Every one of the user's functions has a guard, so this is the stack running out, or a fault of Dex's own.
	task.defer(() => {
		report({ what: "delivering a change failed", fault: { cause }, fix: "Look for a recursion without end." });
		hold();
		release();
	});
}

/** Closes a batch. Closing the outermost delivers its changes. */
export function release(): void {
	if (holds === 1 && hasWork()) deliverQueued();
	holds--;
}

/** Whether a write made now waits to be delivered. */
export function isHeld(): boolean {
	return holds > 0;
}

/** Gives a source a new value and tells its observers. */
export function write(node: Node, value: unknown, stamp: unknown): void {
	node.value = value;
	node.stamp = stamp;
	reads.pass++;
	const first = node.first;
	if (!first) return;
	const reach = node.reach;
	if (holds === 0 && reach !== Reach.Steering) {
		holds = 1;
		leftWork = false;
		takeShortcut(node, first, reach, value, stamp);
		if (leftWork) deliverQueued();
		holds = 0;
	} else {
		hold();
		mark(first);
		release();
	}
}

/** Runs `sampleAll` as one batch. If a handler reads or writes meanwhile, it is called again, to go on from there. */
export function sampleFrame(sampleAll: () => void): void {
	hold();
	sampleRest = sampleAll;
	sampleAll();
	sampleRest = false;
	release();
}

/** Writes a moving value's sample. Its assignments take the shortcut, while its tables are still in the cache. */
export function writeSample(node: Node, value: unknown): void {
	if (value === node.stamp) return;
	node.value = value;
	node.stamp = value;
	reads.pass++;
	const first = node.first;
	if (first && sampleRest && node.reach === Reach.Direct) takeShortcut(node, first, Reach.Direct, value, value);
	else mark(first);
}

/** Writes a row's key or value. Call it within a batch. */
export function feed(node: Node, value: unknown): void {
	const stamp = stampOf(value);
	if (stamp === node.stamp) return;
	node.value = value;
	node.stamp = stamp;
	reads.pass++;
	markRow(node.first);
}

/** Makes a derived node compute again, though no input of it has changed. */
export function invalidate(node: Derived): void {
	node.dirty = true;
	reads.pass++;
	if (node.status === Status.Detached || node.status === Status.Stale) return;
	hold();
	node.status = Status.Stale;
	mark(node.first);
	release();
}

import { report } from "../../core/report";
import { attempt } from "../../core/threads";
import { hold, release } from "../../state/graph/scheduler";
import { amongOwners } from "../../state/graph/sinks";

// Mounting fires engine events and runs builders, and either may call back into Dex. Nothing is unmounted from within
// such a call: it would pull a tree apart while it is being built, or destroy an instance while it is being parented.
let busy = false;

/** Makes a change to the tree that an owner has decided on, as a part of the one in progress if there is one. */
export function reconcile(change: () => void): void {
	if (busy) return change();
	busy = true;
	hold();
	// In a thread of Dex's, so that what it connects outlives the script that set it off.
	const [fault] = attempt(change, undefined);
	busy = false;
	if (fault)
		report({ what: "mounting failed", fault, fix: "Look for a component that contains itself without end." });
	release();
}

/** Makes a change that comes from outside the graph: now, or else right after the one in progress. */
export function reconcileSoon(change: () => void): void {
	if (busy) amongOwners("before", () => reconcile(change));
	else reconcile(change);
}

/** Makes a change once all the owners that are queued have made theirs. */
export function reconcileLast(change: () => void): void {
	amongOwners("after", () => reconcile(change));
}

/** Whether a change to the tree is in progress. */
export function isReconciling(): boolean {
	return busy;
}

import { settle } from "./evaluate";
import { upstreamOf } from "./links";
import { Node, Status } from "./node";
import { queuedOwners } from "./owner-queue";
import { hold, release } from "./scheduler";
import { stopPushing } from "./shortcut";

/** A row's observables are not marked by their list's source, for that would cost O(rows), so a read asks the list. */
function previewLists(node: Node): void {
	const lists = upstreamOf(node, ({ list }) => list?.source).mapFiltered(({ list }) => list);
	for (const list of lists.sort((a, b) => a.order < b.order)) list.preview();
}

/** Makes a node reflect every write so far, as a value or as a fault. */
export function catchUp(node: Node): void {
	stopPushing();
	if (node.status === Status.Fresh && queuedOwners.isEmpty()) return;
	hold();
	if (!queuedOwners.isEmpty()) previewLists(node);
	settle(node);
	release();
}

/** A node's value now. It throws the error of a mapping function that has failed. */
export function read(node: Node): unknown {
	catchUp(node);
	if (node.fault) error(node.fault.cause, 0);
	return node.value;
}

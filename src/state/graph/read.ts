import { settle } from "./evaluate";
import { Derived, Node, Status } from "./node";
import { queuedOwners } from "./owner-queue";
import { hold, release, stopPushing } from "./scheduler";

/** A row's observables are not marked by their list's source, for that would cost O(rows), so a read asks the list. */
function previewLists(node: Node, visited: Set<Node>): void {
	if (visited.has(node)) return;
	visited.add(node);
	const feeder = node.feeder;
	if (feeder && feeder.source) {
		previewLists(feeder.source, visited);
		feeder.preview();
	}
	let edge = (node as Derived).input;
	while (edge) {
		previewLists(edge.source, visited);
		edge = edge.nextInput;
	}
}

/** Makes a node reflect every write so far, as a value or as a fault. */
export function catchUp(node: Node): void {
	stopPushing();
	if (node.status === Status.Fresh && queuedOwners.isEmpty()) return;
	hold();
	if (!queuedOwners.isEmpty()) previewLists(node, new Set());
	settle(node);
	release();
}

/** A node's value now. It throws the error of a mapping function that has failed. */
export function read(node: Node): unknown {
	catchUp(node);
	if (node.fault) error(node.fault.cause, 0);
	return node.value;
}

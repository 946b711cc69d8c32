// Lets `DestroyPremadeChildren` know which of the instances that were already there a tree uses.

/** For each instance that is being purged, the sets that collect its children that are in use. */
export const claims = new Map<Instance, Set<Set<Instance>>>();

/** Copies of what a purge has destroyed, for rows that turn out to be cloned from it. */
export const standIns = new Map<Instance, Instance>();

/** Spares an instance, and whatever holds it, from the purges that are under way. */
export function claim(instance: Instance): void {
	if (claims.isEmpty()) return;
	for (let child = instance; child.Parent; child = child.Parent) {
		for (const claimed of claims.get(child.Parent) ?? new Set()) claimed.add(child);
	}
}

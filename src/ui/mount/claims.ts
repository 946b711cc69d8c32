// Lets `DestroyPremadeChildren` know which of an instance's children a tree uses.

/** One `DestroyPremadeChildren` that is under way, or that waits for late children. */
export interface Purge {
	readonly claimed: WeakSet<Instance>;
	/** It was given no filter, and so cannot have meant a template. */
	readonly sparesTemplates: boolean;
}

/** The purges of each instance. */
export const purges = new Map<Instance, Set<Purge>>();

/** Copies of what a purge has destroyed, for rows that turn out to be cloned from it. */
export const standIns = new Map<Instance, Instance>();

/** The instances that a Clone has copied. */
export const templates = new WeakSet<Instance>();

/** Spares a child that Dex has created or bound to. */
export function claimUnder(parent: Instance, child: Instance): void {
	const underWay = purges.get(parent);
	if (underWay) for (const { claimed } of underWay) claimed.add(child);
}

/** Spares a template, and whatever holds it. */
export function claimTemplate(template: Instance): void {
	templates.add(template);
	if (purges.isEmpty()) return;
	for (let child = template; child.Parent; child = child.Parent) {
		const underWay = purges.get(child.Parent);
		if (underWay) for (const { claimed, sparesTemplates } of underWay) if (sparesTemplates) claimed.add(child);
	}
}

import { keepContext } from "../../core/ambient";
import { wrongArgument } from "../../core/call-stack";
import { attempt } from "../../core/threads";
import { isPlainTable, isTruthy } from "../../core/values";
import { addDirective, Description, expectChangeable, Phase } from "../description";
import { purges, standIns, templates } from "../mount/claims";
import { nameOf, raise } from "../mount/faults";
import { expand, onCleanup, Place, Scope, Stage } from "../mount/scope";
import { keyOf } from "../mount/slot";

interface Filter {
	readonly picks: (child: Instance) => unknown;
	readonly byName: boolean;
}

const EVERY_CHILD: Filter = { picks: () => true, byName: false };

function toFilter(given: unknown): Filter {
	if (typeIs(given, "string")) return { picks: (child) => child.Name === given, byName: true };
	if (isPlainTable(given)) {
		const names = table.clone(given) as unknown as Array<string>;
		return { picks: (child) => names.includes(child.Name), byName: true };
	}
	if (given === undefined) return EVERY_CHILD;
	if (!typeIs(given, "function")) wrongArgument("DestroyPremadeChildren", "a name, names or a predicate", given);
	return { picks: keepContext(given), byName: false };
}

/** The names that slots here have and show nothing under, such as a Show that is off. It may hold a Premade. */
function findReservedNames({ parent, scope }: Place): Set<string> {
	const names = new Set<string>();
	for (const { owners } of expand([scope])) {
		for (const owner of owners || []) {
			if (owner.place.parent !== parent || keyOf(owner) === undefined) continue;
			const branches = new Array<Scope>();
			owner.collect(branches);
			if (expand(branches).every(({ instances }) => !instances)) names.add(nameOf(keyOf(owner)));
		}
	}
	return names;
}

function rootOf(scope: Scope): Scope {
	return scope.owner ? rootOf(scope.owner.place.scope) : scope;
}

/** A builder that has yet to run may clone one of these, which would be an empty shell by then. */
function keepStandIns(child: Instance, { scope, clone }: Place): void {
	const copy = child.Clone() as Instance | undefined;
	if (!copy) return;
	const [originals, copies] = [child.GetDescendants(), copy.GetDescendants()];
	if (originals.size() !== copies.size()) originals.clear();
	standIns.set(child, copy);
	originals.forEach((original, index) => standIns.set(original, copies[index]));
	const discard = (): void => {
		for (const original of [child, ...originals]) standIns.delete(original);
		copy.Destroy();
	};
	// One that has served as a template is kept for the next time that its screen opens.
	const outer = clone ?? rootOf(scope);
	onCleanup(scope, Stage.Destroyed, () => {
		const isUsed = [child, ...originals].some((each) => templates.has(each));
		if (isUsed && outer.alive) onCleanup(outer, Stage.Destroyed, discard);
		else discard();
	});
}

function destroyUnused(children: Array<Instance>, filter: Filter, inside: Place): void {
	const reserved = filter.byName ? undefined : findReservedNames(inside);
	const [fault] = attempt(() => {
		for (const child of children.filter((each) => !reserved?.has(each.Name) && isTruthy(filter.picks(each)))) {
			if (inside.scope.owners && !child.GetChildren().isEmpty()) keepStandIns(child, inside);
			child.Destroy();
		}
	}, undefined);
	const fix = "Mend its filter, or leave out the children that cannot be destroyed.";
	if (fault) raise(inside, { what: "DestroyPremadeChildren failed", fault, fix });
}

/** Notes the children that are there, and gives the function that destroys those that nothing has claimed by then. */
function beginPurge(filter: Filter, inside: Place): () => void {
	const { parent, scope } = inside;
	const [children, claimed] = [parent.GetChildren(), new WeakSet<Instance>()];
	const purge = { claimed, sparesTemplates: filter === EVERY_CHILD };
	const underWay = (purges.get(parent) ?? new Set()).add(purge);
	purges.set(parent, underWay);
	const stopCollecting = (): void => {
		underWay.delete(purge);
		if (underWay.isEmpty() && purges.get(parent) === underWay) purges.delete(parent);
	};
	onCleanup(scope, Stage.Stopping, stopCollecting);

	const purgeLate = (child: Instance): void => {
		if (scope.alive && child.Parent === parent && !claimed.has(child)) destroyUnused([child], filter, inside);
	};
	return () => {
		destroyUnused(
			children.filter((child) => !claimed.has(child)),
			filter,
			inside,
		);
		// A Clone's children are all there from the start.
		if (!filter.byName || !inside.outlasts) return stopCollecting();
		// Deferred, since a Premade may be about to claim it, and an instance cannot be destroyed while it is being parented.
		const arrival = parent.ChildAdded.Connect(
			(child) => isTruthy(filter.picks(child)) && task.defer(purgeLate, child),
		);
		onCleanup(scope, Stage.Stopping, () => arrival.Disconnect());
	};
}

/** `DestroyPremadeChildren`. */
export const purgeMethods = {
	DestroyPremadeChildren(this: Description, given: unknown): Description {
		expectChangeable("DestroyPremadeChildren", this);
		const filter = toFilter(given);
		let finish: (() => void) | undefined;
		addDirective(this, { phase: Phase.Write, run: (inside) => (finish = beginPurge(filter, inside)) });
		return addDirective(this, {
			phase: Phase.Ready,
			run: () => {
				finish!();
				finish = undefined;
			},
		});
	},
};

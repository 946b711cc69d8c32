import { callerSite, expectType } from "../../core/call-stack";
import { describe } from "../../core/values";
import { pack } from "../../core/varargs";
import { combineNodes, createSource, isNode } from "../../state/kinds";
import { CanBeObservable } from "../../state/observable";
import { setSource } from "../../state/state";
import { expectChildren } from "../create";
import { raise } from "../mount/faults";
import { mountChildren } from "../mount/mount";
import { addHook, Stage } from "../mount/scope";
import { alwaysCutsExit, mountSlot, Place } from "../mount/slot";
import { Children } from "../types/props";
import { Block } from "../types/template";
import { createBlock } from "./block";

/**
 * A child whose children live under another instance, and share its lifetime. When an observable target changes they
 * are mounted afresh under the new one, and while it is `undefined` they are not mounted. They unmount
 * when the target is destroyed.
 */
export function Portal(target: CanBeObservable<Instance | undefined>, children: Children): Block<never> {
	if (!isNode(target) && target !== undefined) expectType("Dex.Portal's target", target, "Instance");
	expectChildren("Dex.Portal", children);
	const source = callerSite();

	return createBlock((outer) => {
		const destroyed = createSource(undefined);
		const fill = (parent: unknown, place: Place): undefined => {
			if (parent === undefined || place.surroundings.drafting) return;
			if (!typeIs(parent, "Instance")) {
				const what = `a Portal's target is ${describe(parent)}`;
				raise(place.surroundings, { what, source, fix: "Make it an Instance." }, place.parent, place.key);
				return;
			}
			const watch = parent.Destroying.Connect(() => setSource(destroyed, parent));
			addHook(place.scope, Stage.Stopping, () => watch.Disconnect());
			mountChildren(children, { ...place, parent, surroundings: { ...place.surroundings, insideClone: false } });
		};
		const living = combineNodes(pack(target, destroyed), (now: unknown, gone: unknown) =>
			now === gone ? undefined : now,
		);
		return mountSlot(living, { ...outer, source }, { fill, cutsExit: alwaysCutsExit });
	});
}

import { callerSite, expectType } from "../../core/call-stack";
import { describe } from "../../core/values";
import { isNode, toNode } from "../../state/kinds";
import { CanBeObservable } from "../../state/observable";
import { expectChildren } from "../create";
import { raise } from "../mount/faults";
import { mountChildren } from "../mount/mount";
import { alwaysCutsExit, Content, mountSlot } from "../mount/slot";
import { Children } from "../types/props";
import { Block } from "../types/template";
import { createBlock } from "./block";

/**
 * A child whose children live under another instance, and share its lifetime. When an observable target changes they
 * are mounted afresh under the new one, and while it is `undefined` they are not mounted.
 */
export function Portal(target: CanBeObservable<Instance | undefined>, children: Children): Block<never> {
	if (!isNode(target) && target !== undefined) expectType("Dex.Portal's target", target, "Instance");
	expectChildren("Dex.Portal", children);
	const source = callerSite();

	const content: Content = {
		cutsExit: alwaysCutsExit,
		fill: (parent, place): undefined => {
			if (place.surroundings.drafting) return;
			if (typeIs(parent, "Instance")) {
				mountChildren(children, {
					...place,
					parent,
					surroundings: { ...place.surroundings, insideClone: false },
				});
			} else if (parent !== undefined) {
				const problem = {
					what: `a Portal's target is ${describe(parent)}`,
					source,
					fix: "Make it an Instance.",
				};
				raise(place.surroundings, problem, place.parent, place.key);
			}
		},
	};
	return createBlock((place) => mountSlot(toNode(target), { ...place, source }, content));
}

import { keepProvisions } from "../../core/ambient";
import { callerSite, expectType, misuse } from "../../core/call-stack";
import { isTruthy } from "../../core/values";
import { mapNode, toNode } from "../../state/kinds";
import { Content, mountSlot } from "../mount/slot";
import { Child } from "../types/props";
import { Block } from "../types/template";
import { createBlock, mountBuilt } from "./block";

/**
 * A child that is built when `condition` turns true, and not again while it stays true. Only `false` and `undefined`
 * are false. Nothing inside it ever computes with the value that removes it, unless it has an exit.
 * @param otherwise Builds the child for while the condition is false.
 * @example
 * Dex.Show(isOpen, () => Dex.New("Frame"));
 */
export function Show<A extends Child, B extends Child = undefined>(
	condition: unknown,
	build: () => A,
	otherwise?: () => B,
): Block<A | B> {
	if (typeIs(condition, "function"))
		misuse("Dex.Show's condition is a function, which is always true. Use Dex.Computed.");
	expectType("Dex.Show", build, "function");
	if (otherwise !== undefined) expectType("Dex.Show's `otherwise`", otherwise, "function");
	const [whenTrue, whenFalse] = [keepProvisions(build), otherwise && keepProvisions(otherwise)];
	const isTrue = mapNode(toNode(condition), isTruthy);
	const source = callerSite();

	const content: Content = {
		fill: (value, place) => {
			const builder = value === true ? whenTrue : whenFalse;
			return builder && mountBuilt(builder, place);
		},
	};
	return createBlock((place) => mountSlot(isTrue, { ...place, source }, content));
}

import { keepProvisions } from "../../core/ambient";
import { callerSite, expectType } from "../../core/call-stack";
import { createSource } from "../../state/kinds";
import { setSource } from "../../state/state";
import { mountSlot } from "../mount/slot";
import { Child } from "../types/props";
import { Block } from "../types/template";
import { createBlock, mountBuilt } from "./block";

/** One try at the content, or the failure of one. Each is a new table, so that each is a change. */
interface Turn {
	readonly failure?: { readonly cause: unknown };
}

/**
 * A child that swaps to a fallback when building, mounting or a binding beneath it fails. The fault is still reported.
 * A fault in the fallback goes to the next Boundary up.
 * @param fallback Gets the error, and a function that builds the content again.
 */
export function Boundary<A extends Child, B extends Child>(
	build: () => A,
	fallback: (error: unknown, retry: () => void) => B,
): Block<A | B> {
	expectType("Dex.Boundary", build, "function");
	expectType("Dex.Boundary's fallback", fallback, "function");
	const [buildContent, buildFallback] = [keepProvisions(build), keepProvisions(fallback)];
	const source = callerSite();

	return createBlock((outer) => {
		const current = createSource({});
		return mountSlot(
			current,
			{ ...outer, source },
			{
				cutsExit: (turn) => (turn as Turn).failure !== undefined,
				fill: (turn, place) => {
					const endTurn = (following: Turn): void => {
						if (current.value === turn) setSource(current, following);
					};
					const { failure } = turn as Turn;
					if (failure) return mountBuilt(() => buildFallback(failure.cause, () => endTurn({})), place);
					const boundary = (cause: unknown): void => endTurn({ failure: { cause } });
					return mountBuilt(buildContent, { ...place, surroundings: { ...place.surroundings, boundary } });
				},
			},
		);
	});
}

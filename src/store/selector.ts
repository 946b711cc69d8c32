import { expectType } from "../core/call-stack";
import { isSame } from "../core/values";
import { apply, pack, Packed, variadic } from "../core/varargs";

type AnySelector = (...args: Array<never>) => unknown;

type Results<Inputs> = {
	[P in keyof Inputs]: Inputs[P] extends (...args: Array<never>) => infer Result ? Result : never;
};

/** Arguments that every input accepts. */
type ArgumentsOf<Inputs> = Inputs extends [(...args: infer First) => unknown, ...infer Rest]
	? Merged<First, ArgumentsOf<Rest>>
	: [];
type Merged<A, B> = A extends [infer HeadA, ...infer TailA]
	? B extends [infer HeadB, ...infer TailB]
		? [HeadA & HeadB, ...Merged<TailA, TailB>]
		: A
	: B extends []
		? A
		: B;

/**
 * Makes a selector that runs its last argument, the combiner, only when the result of one of the others has changed.
 * @example
 * const selectOwned = Dex.createSelector(selectItems, (items) => items.filter((item) => item.owned));
 */
export function createSelector<Inputs extends Array<AnySelector>, Result>(
	...args: [...inputs: Inputs, combiner: (...results: Results<Inputs>) => Result]
): (...args: Extract<ArgumentsOf<Inputs>, Array<unknown>>) => Result;
export function createSelector(...inputs: Array<Callback>): Callback {
	const combiner = inputs.pop()!;
	expectType("Dex.createSelector's combiner", combiner, "function");
	for (const input of inputs) expectType("Dex.createSelector's input", input, "function");

	let last: { results: Packed; value: unknown } | undefined;
	return variadic((args) => {
		const results = pack();
		results.n = inputs.size();
		let changed = false;
		inputs.forEach((input, index) => {
			results[index] = apply(input, args);
			changed ||= last !== undefined && !isSame(results[index], last.results[index]);
		});
		if (!last || changed) last = { results, value: apply(combiner, results) };
		return last.value;
	});
}

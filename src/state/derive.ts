import { keepContext } from "../core/ambient";
import { expectOwn, expectType, misuse } from "../core/call-stack";
import { variadic } from "../core/varargs";
import { Dynamic, readInput } from "./graph/evaluate";
import { Node } from "./graph/node";
import { combineNodes, createDerived, defineKind, isNode, toNode } from "./kinds";
import { CanBeObservable, Observable, Unwrap } from "./observable";

/** Reads a value inside `Dex.Computed`, and if it is an observable makes it an input. */
export interface Use {
	<T>(input: Observable<T>): T;
	<T>(input: CanBeObservable<T>): T;
	<T>(input: T): Unwrap<T>;
}

/** What is left of a type once every observable around it is taken off. */
export type Flattened<T> = T extends Observable<infer Inner> ? Flattened<Inner> : T;

/**
 * Derives from several values or observables, typed by position. The function may not yield.
 * @example
 * const canBuy = Dex.Map(coins, price)((coins, price) => coins >= price);
 */
export const mapMany = variadic((inputs) => (transform: Callback) => {
	expectType("Dex.Map(...)", transform, "function");
	return combineNodes(inputs, transform);
}) as <Inputs extends Array<unknown>>(
	...inputs: Inputs
) => <U>(transform: (...values: { [P in keyof Inputs]: Unwrap<Inputs[P]> }) => U) => Observable<U>;

interface ComputedNode extends Dynamic {
	readonly run: (use: Use) => unknown;
	use: Use;
}

const COMPUTED = defineKind({
	compute(this: ComputedNode): unknown {
		return this.run(this.use);
	},
});

/** A node of `run(use)`. */
export function computeNode(run: (use: Use) => unknown): Node {
	const node = createDerived<ComputedNode>(COMPUTED, [], { run, dynamic: true, running: false, cursor: false });
	node.use = ((input: unknown) => {
		if (isNode(input)) return readInput(node, input);
		expectOwn(input);
		return input;
	}) as Use;
	return node;
}

/**
 * Derives from whatever `compute` passes to `use` on its latest run. It may not yield.
 * @example
 * const shown = Dex.Computed((use) => (use(onSale) ? use(salePrice) : use(price)));
 */
export function Computed<T>(compute: (use: Use) => T): Observable<T> {
	expectType("Dex.Computed", compute, "function");
	return computeNode(keepContext(compute)) as unknown as Observable<T>;
}

function flatten(outermost: unknown, use: Use): unknown {
	let value = use(outermost) as unknown;
	if (!isNode(value)) return value;
	const followed = new Set<unknown>([outermost]);
	while (isNode(value)) {
		if (followed.has(value)) misuse("An observable holds itself, so it cannot be flattened. Break the cycle.");
		followed.add(value);
		value = use(value);
	}
	return value;
}

/** A node of the value inside any number of observables. */
export function follow(value: unknown): Node {
	return isNode(value) ? computeNode((use) => flatten(value, use)) : toNode(value);
}

/** Follows observables held in observables, to any depth, and lets go of those that are replaced. */
export function FlattenObservable<T>(observable: T): Observable<Flattened<T>> {
	return follow(observable) as unknown as Observable<Flattened<T>>;
}

/** `value` itself if it is an observable, and else a constant observable of it. */
export function CoerceAsObservable<T>(value: CanBeObservable<T>): Observable<T> {
	return toNode(value) as unknown as Observable<T>;
}

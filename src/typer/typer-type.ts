import { Env } from "./env";

/** A type: a string in Luau's notation, or a guard function such as those of `@rbxts/t`. */
export type TypeSpec = string | ((value: unknown) => boolean);

type Trimmed<S extends string> = S extends ` ${infer Rest}` | `${infer Rest} ` ? Trimmed<Rest> : S;

/** What a string of plain names, `?` and `|` stands for. Any other string narrows nothing. */
type Named<S extends string> = S extends `${string}${"{" | "(" | "<"}${string}`
	? unknown
	: S extends `${infer First}|${infer Rest}`
		? Named<Trimmed<First>> | Named<Trimmed<Rest>>
		: S extends `${infer Inner}?`
			? Named<Inner> | undefined
			: S extends "function"
				? (...args: Array<unknown>) => unknown
				: S extends keyof CheckableTypes
					? CheckableTypes[S]
					: S extends keyof Instances
						? Instances[S]
						: unknown;

type Checked<Spec> = Spec extends string
	? Named<Spec>
	: Spec extends (value: unknown) => value is infer T
		? T
		: unknown;

/** A function on its way to being checked. */
export interface StaticChain<F> {
	/** The types of its arguments. A missing argument counts as nil, and an extra one is refused. */
	readonly WithParameterTypes: (...types: Array<TypeSpec>) => StaticChain<F>;
	/** The types of its results, likewise. */
	readonly WithReturnTypes: (...types: Array<TypeSpec>) => StaticChain<F>;
	/** Gives the function with those checks on every call. */
	readonly Asserted: () => F;
}

/** The outcome of `Expect(...).ToBe(...)`. */
export interface Expectation {
	/** Calls `callback` now if the values have the types. */
	readonly AndIfSo: (callback: () => void) => Expectation;
	/** Calls `callback` now, with the mismatch, if they have not. */
	readonly AndIfNot: (callback: (mismatch: string) => void) => Expectation;
}

/** Run-time type checks. All its members are callbacks. */
export interface Typer {
	/** Checks a function's arguments and results on every call, unless the check mode is `"nocheck"`. */
	readonly Static: <F extends (...args: Array<never>) => unknown>(callback: F) => StaticChain<F>;

	/** Returns the value, narrowed, if it has any of the types, and else throws. */
	readonly Cast: <V>(
		value: V,
	) => <const Types extends ReadonlyArray<TypeSpec>>(...types: Types) => V & Checked<Types[number]>;

	/** `a == b`. It throws if their types differ. */
	readonly CastEq: (a: unknown, b: unknown) => boolean;

	/** Throws unless the values have the types by position, count included. */
	readonly TupleAssertion: (...types: Array<TypeSpec>) => (...values: Array<unknown>) => void;

	/** The test of `TupleAssertion`, with callbacks and no throw. */
	readonly Expect: (...values: Array<unknown>) => { readonly ToBe: (...types: Array<TypeSpec>) => Expectation };

	/** A table whose keys can be written once: a second write throws, and reading an unset key warns and gives nil. */
	readonly Env: <T extends object = Record<string, unknown>>() => Env<T>;

	/** Names a type for use anywhere, also in its own definition. It may hide a built-in name. */
	readonly Define: (name: string, definition: TypeSpec) => void;
}

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `exact<Expected>()(value)` compiles only if the value has precisely that type. */
export declare function exact<Expected>(): <Actual>(
	value: Actual,
	...mismatch: Same<Actual, Expected> extends true ? [] : [never]
) => void;

// @ts-expect-error -- the check itself can fail
exact<string | number>()("a" as string);

import { CheckMode, settings } from "./settings";

/** What the enclosing `Provide` and `WithCheckMode` calls have set. It never changes once made. */
export interface Provisions {
	readonly values: ReadonlyMap<object, { value: unknown }>;
	readonly checkMode: CheckMode | undefined;
}

/** The provisions of the code that is running. Whatever runs users' functions sets and restores them. */
export const ambient: { provisions: Provisions | false } = { provisions: false };

/** The check mode for what is created now. */
export function currentCheckMode(): CheckMode {
	const provisions = ambient.provisions;
	return provisions ? (provisions.checkMode ?? settings.checkMode) : settings.checkMode;
}

/** The mode of the enclosing `WithCheckMode`. What is created outside one follows `Configure` for as long as it lives. */
export function pinnedCheckMode(): CheckMode | undefined {
	return ambient.provisions ? ambient.provisions.checkMode : undefined;
}

/** Ties a function to the present provisions, for when it runs later. Outside any, it costs nothing. */
export function keepProvisions<F extends Callback>(callback: F): F {
	const provisions = ambient.provisions;
	if (!provisions) return callback;
	return ((first: unknown, second: unknown): unknown => {
		const outer = ambient.provisions;
		ambient.provisions = provisions;
		const result = (callback as (first: unknown, second: unknown) => unknown)(first, second);
		ambient.provisions = outer;
		return result;
	}) as F;
}

import { CheckMode, settings } from "./settings";
import { apply, variadic } from "./varargs";

/** What the enclosing `Provide` and `WithCheckMode` calls have set. It never changes once made. */
export interface ContextFrame {
	readonly values: ReadonlyMap<object, { value: unknown }>;
	readonly checkMode: CheckMode | undefined;
}

/** The context of the code that is running. Whatever runs users' functions sets and restores them. */
export const ambient: { context: ContextFrame | false } = { context: false };

/** The check mode for what is created now. */
export function currentCheckMode(): CheckMode {
	const context = ambient.context;
	return context ? (context.checkMode ?? settings.checkMode) : settings.checkMode;
}

/** The mode of the enclosing `WithCheckMode`. What is created outside one follows `Configure` for as long as it lives. */
export function pinnedCheckMode(): CheckMode | undefined {
	return ambient.context ? ambient.context.checkMode : undefined;
}

/** Ties a function to the present context, for when it runs later. Outside any, it costs nothing. */
export function keepContext<F extends Callback>(callback: F): F {
	const context = ambient.context;
	if (!context) return callback;
	return variadic((args) => {
		const outer = ambient.context;
		ambient.context = context;
		const result = apply(callback, args);
		ambient.context = outer;
		return result;
	}) as F;
}

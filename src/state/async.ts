import { keepContext } from "../core/ambient";
import { expectType } from "../core/call-stack";
import { attempt } from "../core/threads";
import { describe } from "../core/values";
import { CustomObservable } from "./custom";
import { Observable } from "./observable";

/** How far the Promise of a `Dex.Async` has got. */
export type AsyncResult<T> =
	| { readonly status: "pending" }
	| { readonly status: "resolved"; readonly value: T }
	| { readonly status: "rejected"; readonly error: unknown };

const PENDING = table.freeze({ status: "pending" } as const);

/**
 * An observable of a Promise's progress. `start` is called when this is first observed, and the Promise is cancelled
 * if the last observer leaves before it settles; the next observer then starts afresh. A result is kept for good. A
 * Promise that other code cancels counts as rejected.
 * @example
 * const userId = Dex.Async(async () => Players.GetUserIdFromNameAsync(name));
 */
export function Async<T>(start: () => Promise<T>): Observable<AsyncResult<T>> {
	expectType("Dex.Async", start, "function");
	const begin = keepContext(start);
	let result: AsyncResult<T> = PENDING;

	return CustomObservable(
		() => result,
		(notify) => {
			if (result !== PENDING) return () => {};
			let wanted = true;
			const finish = (outcome: AsyncResult<T>): void => {
				if (!wanted) return;
				result = outcome;
				notify();
			};

			const [fault, promise] = attempt(begin, undefined);
			if (fault || !Promise.is(promise)) {
				const problem = `Dex.Async expects its function to return a Promise, but got ${describe(promise)}.`;
				finish({ status: "rejected", error: fault ? fault.cause : problem });
				return () => {};
			}
			// Cancelling this cancels the Promise too, unless something else waits on it.
			const consumer = promise.then(
				(value) => finish({ status: "resolved", value }),
				(problem: unknown) => finish({ status: "rejected", error: problem }),
			);
			// Only a cancelled Promise gets here with neither of those having run.
			consumer.finally(() => {
				if (result === PENDING) finish({ status: "rejected", error: "The Promise was cancelled." });
			});
			return () => {
				wanted = false;
				consumer.cancel();
			};
		},
	);
}

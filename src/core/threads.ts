import { ambient, Provisions } from "./ambient";
import { describeCulprit } from "./call-stack";
import { Fault, report } from "./report";
import { collect, pack, Packed, spread } from "./varargs";

// No thread is kept for reuse. On Roblox a thread belongs to the script that started it, and what it connects may end
// when that script is destroyed.

const YIELDED = "it yielded, which it may not do; wait outside it, or use Dex.Async";

/** The handler to give `xpcall`. */
export function toFault(cause: unknown): Fault {
	return { cause, traceback: debug.traceback(undefined, 2), culprit: describeCulprit(coroutine.running()) };
}

/** Runs a function that may not yield, and gives its fault or its result. One that yields is ended on the spot. */
export function attempt<A, R>(
	callback: (argument: A) => R,
	argument: A,
	provisions: Provisions | false = false,
): LuaTuple<[fault: Fault | undefined, result: R]> {
	const outer = ambient.provisions;
	ambient.provisions = provisions;
	const thread = coroutine.create(xpcall);
	const [resumed, ok, result] = coroutine.resume(thread, callback, toFault, argument);
	ambient.provisions = outer;

	if (!resumed) return $tuple({ cause: ok } as Fault, undefined as R);
	if (coroutine.status(thread) !== "dead") {
		const fault: Fault = { cause: YIELDED, traceback: debug.traceback(thread), culprit: describeCulprit(thread) };
		task.cancel(thread);
		return $tuple(fault, undefined as R);
	}
	if (ok === true) return $tuple(undefined, result as R);
	// When the stack has run out, the handler may not get to run.
	return $tuple((typeIs(result, "table") ? result : { cause: result }) as Fault, undefined as R);
}

/** Runs the function given to `call` without letting it yield, and keeps all its results for `finish`. */
export function attemptBlock(call: string, block: Callback, provisions: Provisions | false): { finish: () => unknown } {
	const [fault, results] = attempt((none: Packed) => collect(block, none), pack(), provisions);
	return {
		finish: () => {
			if (!fault) return spread(results);
			error(
				fault.cause === YIELDED
					? `The function given to ${call} (${fault.culprit}) failed: ${YIELDED}.`
					: fault.cause,
				0,
			);
		},
	};
}

/** Starts a function in a thread of its own, with no provisions. It may yield, but must catch its own errors. */
export function startThread<A>(callback: (argument: A) => void, argument: A): void {
	const outer = ambient.provisions;
	ambient.provisions = false;
	const [started, cause] = coroutine.resume(coroutine.create(callback), argument);
	ambient.provisions = outer;
	// No thread can start once about 200 are nested, and neither could one for the report.
	if (!started) task.defer(reportCallback, "starting a callback", { cause });
}

/** Reports that one of the user's callbacks threw. `what` names it, as in "a listener". */
export function reportCallback(what: string, fault: Fault): void {
	report({ what: `${what} failed`, fault, fix: "Mend it, or catch the error inside it; all else still ran." });
}

/** Calls one of the user's callbacks in this thread, and reports it if it throws. */
export function callReporting(what: string, callback: () => void): void {
	const [ok, fault] = xpcall(callback, toFault);
	if (!ok) reportCallback(what, fault);
}

/** Starts one of the user's callbacks, which may yield or throw without holding up the caller. */
export function spawnCallback(what: string, callback: () => void): void {
	startThread(() => callReporting(what, callback), undefined);
}

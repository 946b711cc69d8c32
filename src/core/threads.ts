import { ambient, Provisions } from "./ambient";
import { describeCulprit } from "./call-stack";
import { Fault, report } from "./report";
import { collect, pack, Packed, spread } from "./varargs";

const YIELDED = "it yielded, which it may not do; wait outside it, or use Dex.Async";

/** The handler to give `xpcall`. */
export function toFault(cause: unknown): Fault {
	return { cause, traceback: debug.traceback(undefined, 2), culprit: describeCulprit(coroutine.running()) };
}

/** What a worker yields when its job is done, which tells that from a yield of the job's own. */
const JOB_DONE = {};

function work(firstJob: Callback, firstArgument: unknown): void {
	let [job, argument] = [firstJob, firstArgument];
	for (;;) {
		const [ok, result] = xpcall(job, toFault, argument);
		[job, argument] = coroutine.yield(JOB_DONE, ok, result) as LuaTuple<[Callback, unknown]>;
	}
}

// Starting a thread costs more than most jobs do, so the last worker is kept, for the thread that started it and no
// other: on Roblox a thread belongs to its starter's script, and what it connects may end when that is destroyed.
const spare = setmetatable({} as { worker?: thread; starter?: thread }, { __mode: "v" });

/** Runs a function that may not yield, and gives its fault or its result. One that yields is ended on the spot. */
export function attempt<A, R>(
	callback: (argument: A) => R,
	argument: A,
	provisions: Provisions | false = false,
): LuaTuple<[fault: Fault | undefined, result: R]> {
	const starter = coroutine.running();
	let worker = spare.worker;
	if (!worker || spare.starter !== starter || coroutine.status(worker) !== "suspended")
		worker = coroutine.create(work);

	const outer = ambient.provisions;
	ambient.provisions = provisions;
	const [resumed, signal, ok, result] = coroutine.resume(worker, callback, argument);
	ambient.provisions = outer;

	if (!resumed) return $tuple({ cause: signal } as Fault, undefined as R);
	if (signal !== JOB_DONE) {
		const fault: Fault = { cause: YIELDED, traceback: debug.traceback(worker), culprit: describeCulprit(worker) };
		task.cancel(worker);
		return $tuple(fault, undefined as R);
	}
	spare.worker = worker;
	spare.starter = starter;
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

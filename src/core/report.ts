import { ambient } from "./ambient";
import { createLastingThread } from "./lasting";

/** A fault that Dex found and worked around, as `onError` receives it. */
export interface Report {
	readonly severity: "error" | "warning";
	/** Says alone what failed, with what error, where, and what to do. */
	readonly message: string;
	/** The value that was thrown. */
	readonly cause?: unknown;
	/** The full name of the instance concerned. */
	readonly path?: string;
	/** The property, attribute or event concerned. */
	readonly property?: string;
	/** The script and line that made the virtual instance. */
	readonly source?: string;
	readonly traceback?: string;
}

/** A caught error. */
export interface Fault {
	readonly cause: unknown;
	readonly traceback?: string;
	/** Names the user's function that failed. */
	readonly culprit?: string;
	/** One fault can reach many observers, and only the first reports it. */
	reported?: boolean;
}

/** The parts of a report. */
export interface Problem {
	readonly severity?: "warning";
	/** What went wrong, as the start of a sentence. */
	readonly what: string;
	/** What to do about it, as a sentence. */
	readonly fix: string;
	readonly fault?: Fault;
	readonly path?: string;
	readonly property?: string;
	readonly source?: string;
}

let onError: ((report: Report) => void) | undefined;

/** Replaces the receiver of reports. `undefined` restores the Output window. */
export function setErrorHandler(handler: typeof onError): void {
	onError = handler;
}

function writeToOutput({ severity, message, traceback }: Report): void {
	const text = traceback === undefined ? message : `${message}\n${traceback}`;
	if (severity === "warning") warn(text);
	else task.spawn(() => error(text, 0));
}

function deliver(handler: (report: Report) => void, finished: Report): void {
	const [ok, problem] = pcall(handler, finished);
	if (!ok) writeToOutput({ ...finished, message: `${finished.message}\nonError failed too: ${problem}` });
}

function compose({ what, fix, fault, path, property, source }: Problem): string {
	let message = `Dex: ${what}`;
	if (fault?.culprit !== undefined) message += ` (${fault.culprit})`;
	if (property !== undefined) message += ` for ${property}`;
	if (path !== undefined) message += ` on ${path}`;
	if (source !== undefined) message += `, made at ${source}`;
	if (fault) message += `: ${tostring(fault.cause).gsub("%.$", "")[0]}`;
	return `${message}. ${fix}`;
}

/** The one way by which a fault reaches the user. */
export function report(problem: Problem): void {
	const { fault, path, property, source } = problem;
	if (fault?.reported) return;
	if (fault) fault.reported = true;

	const severity = problem.severity ?? "error";
	const message = compose(problem);
	const finished: Report = {
		severity,
		message,
		cause: fault?.cause,
		traceback: fault?.traceback,
		path,
		property,
		source,
	};
	if (!onError) return writeToOutput(finished);

	const outer = ambient.provisions;
	ambient.provisions = false;
	task.spawn(createLastingThread(deliver), onError, finished);
	ambient.provisions = outer;
}

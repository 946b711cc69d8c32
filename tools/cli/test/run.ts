import path from "node:path";
import { Failure } from "../failure";
import { withScratchFolder } from "../files";
import { runJob } from "../lune";
import { buildProject, resolveProject } from "../rojo";
import { locateSpec } from "./locate";
import { emptyTally, Tally } from "./tally";

/** Real seconds that one spec may take. */
export const DEFAULT_TIMEOUT_SECONDS = 60;

/** The options of `dex test`. */
export interface SpecOptions {
	filter?: string;
	signals: "immediate" | "deferred";
	server?: boolean;
	timeout: number;
}

interface Started {
	event: "start";
	name: string;
	script?: string;
	phrase?: string;
}

type SpecEvent =
	| Started
	| { event: "result"; status: keyof Tally; message?: string }
	| { event: "output"; text: string }
	| { event: "abort"; message: string }
	| { event: "end" };

const STACK_FRAME = /^\s*(\[C\]|.*:\d+)( function \S+|: in .*)?$/;
const NOT_THE_GAME = /\[C\]|testez\.src|tools[\\/](engine|jobs)[\\/]/i;

/** TestEZ's own frames and the engine's say nothing about the spec. */
function tidy(message: string): string {
	return message
		.split("\n")
		.filter((line) => line.trim() !== "" && !(STACK_FRAME.test(line) && NOT_THE_GAME.test(line)))
		.map((line) => `    ${line.replace(/^\S*testez\.src\S*:\d+: /i, "")}`)
		.join("\n");
}

/** A spec that never ends takes its process with it, so the rest run in a new one. */
async function runPlace(place: string, project: string, options: SpecOptions): Promise<Tally> {
	const tally = emptyTally();
	const done: string[] = [];
	const run: { current?: Started; failed?: Started; ended?: boolean; abort?: string } = {};

	function fail(message: string): void {
		const { name = "the place", script, phrase } = run.current ?? {};
		const location = script && locateSpec(project, script, phrase);
		console.log(`FAIL ${name} [${options.signals}]\n${location ? `    at ${location}\n` : ""}${tidy(message)}\n`);
		tally.failed++;
		run.failed = run.current;
	}

	function onEvent(event: SpecEvent, restartTimer: () => void): void {
		if (event.event === "output") return console.log(event.text);
		restartTimer();
		if (event.event === "start") run.current = event;
		else if (event.event === "abort") run.abort = event.message;
		else if (event.event === "end") run.ended = true;
		else {
			if (event.status === "failed") fail(event.message ?? "");
			else tally[event.status]++;
			if (run.current) done.push(run.current.name);
		}
	}

	while (!run.ended) {
		run.current = undefined;
		const end = await runJob({
			script: "jobs/run-specs.luau",
			project,
			options: { ...options, place, done },
			timeoutSeconds: options.timeout,
			onEvent,
		});
		const stuck = run.current as Started | undefined;
		if (run.abort !== undefined) throw new Failure(run.abort);
		if (run.ended) break;
		if (stuck === undefined) throw new Failure(`The engine could not load the place.\n${end.stderr}`);
		if (run.failed !== stuck) {
			fail(
				end.timedOut
					? `Stopped: it was still running after ${options.timeout} s.`
					: `Lune ended.\n${end.stderr}`,
			);
		}
		done.push(stuck.name);
	}
	return tally;
}

/** Builds a Rojo project, runs its specs on the headless engine, and prints the failures. */
export function runSpecs(project: string, options: SpecOptions): Promise<Tally> {
	const projectFile = resolveProject(project);
	return withScratchFolder((folder) => {
		const place = path.join(folder, "specs.rbxl");
		buildProject(projectFile, place);
		return runPlace(place, path.dirname(projectFile), options);
	});
}

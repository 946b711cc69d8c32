import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { createInterface } from "node:readline";
import { findTool } from "./binaries";
import { PACKAGE_ROOT, withScratchFolder } from "./files";

/** A Luau script to run on Lune. */
export interface Job<Event> {
	/** Its path below `tools/`. */
	script: string;
	/** The folder whose packages may hold Lune. */
	project: string;
	options: object;
	/** Hears each event. Calling `restartTimer` grants the job another `timeoutSeconds`. */
	onEvent: (event: Event, restartTimer: () => void) => void;
	timeoutSeconds?: number;
}

/** How a job ended. */
export interface JobEnd {
	succeeded: boolean;
	timedOut: boolean;
	stderr: string;
}

/** Runs a job to its end. */
export function runJob<Event>(job: Job<Event>): Promise<JobEnd> {
	return withScratchFolder(async (folder) => {
		const optionsFile = path.join(folder, "options.json");
		fs.writeFileSync(optionsFile, JSON.stringify(job.options));
		const script = path.join(PACKAGE_ROOT, "tools", job.script);
		const lune = spawn(findTool("lune", job.project), ["run", script, optionsFile]);

		const end = { timedOut: false, stderr: "" };
		const stop = (): void => {
			end.timedOut = true;
			lune.kill("SIGKILL");
		};
		const timer = job.timeoutSeconds === undefined ? undefined : setTimeout(stop, job.timeoutSeconds * 1000);
		lune.stderr.on("data", (chunk: Buffer) => (end.stderr += chunk.toString()));
		createInterface({ input: lune.stdout }).on("line", (line) => {
			// A job that is killed may leave half a line.
			if (!end.timedOut) job.onEvent(JSON.parse(line) as Event, () => timer?.refresh());
		});

		const [code] = (await once(lune, "close")) as [number | null];
		clearTimeout(timer);
		return { ...end, succeeded: code === 0 };
	});
}

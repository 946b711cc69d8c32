import { spawn } from "node:child_process";
import { once } from "node:events";
import { Failure } from "../cli/failure";

/** Runs a program with its output shown, and throws if it fails. */
export async function runCommand(command: string, args: string[]): Promise<void> {
	const child = spawn(command, args, { stdio: "inherit" });
	const stop = (): unknown => child.kill();
	process.once("exit", stop);
	const [code] = (await once(child, "close")) as [number | null];
	process.off("exit", stop);
	if (code !== 0) throw new Failure(`This failed: ${[command, ...args].join(" ")}`);
}

/** Runs a package's Node script directly, which works alike on every system. */
export function runScript(script: string, ...args: string[]): Promise<void> {
	return runCommand(process.execPath, [`node_modules/${script}`, ...args]);
}

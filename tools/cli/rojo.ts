import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { findTool } from "./binaries";
import { Failure } from "./failure";

/** The Rojo project file that a path stands for: itself, or the `default.project.json` in it. */
export function resolveProject(project: string): string {
	const isFolder = fs.statSync(project, { throwIfNoEntry: false })?.isDirectory();
	const file = isFolder ? path.join(project, "default.project.json") : project;
	if (!fs.existsSync(file)) throw new Failure(`${file} does not exist. Name a Rojo project file or its folder.`);
	return path.resolve(file);
}

/** Builds a Rojo project into a place or model file. */
export function buildProject(projectFile: string, output: string): void {
	fs.mkdirSync(path.dirname(output), { recursive: true });
	const rojo = findTool("rojo", path.dirname(projectFile));
	const result = spawnSync(rojo, ["build", projectFile, "--output", output], { encoding: "utf8" });
	if (result.status !== 0) {
		throw new Failure(`Rojo could not build ${projectFile}. Has rbxtsc compiled it?\n${result.stderr.trim()}`);
	}
}

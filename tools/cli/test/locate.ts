import fs from "node:fs";
import path from "node:path";
import { listFiles } from "../files";

/** Sources come before the Luau compiled from them. */
const EXTENSIONS = [".ts", ".tsx", ".luau", ".lua"];

/** Whether a line declares the spec or group with this phrase, which a template string may have had holes for. */
function declares(line: string, phrase: string): boolean {
	const literal = /\b(?:it|describe)\w*\(\s*(["'`])(.*?)\1\s*,/.exec(line)?.[2];
	const pieces = literal?.split(/\$?\{.*?\}/).map((piece) => piece.replace(/[^\w\s]/g, "\\$&"));
	return pieces !== undefined && new RegExp(`^${pieces.join(".*")}$`).test(phrase);
}

/** Where a spec is written, as `file:line`. roblox-ts emits no source maps, so this looks for the spec's phrase. */
export function locateSpec(project: string, scriptName: string, phrase: string | undefined): string | undefined {
	const files = listFiles(project);
	const candidates = EXTENSIONS.flatMap((extension) =>
		files.filter((file) => path.basename(file) === scriptName + extension),
	);
	for (const file of candidates) {
		const lines = fs.readFileSync(file, "utf8").split("\n");
		const index = lines.findIndex((line) => phrase !== undefined && declares(line, phrase));
		if (index >= 0) return `${path.relative(".", file)}:${index + 1}`;
	}
	return candidates[0] && path.relative(".", candidates[0]);
}

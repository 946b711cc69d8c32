import fs from "node:fs";
import path from "node:path";
import { listFiles } from "../files";

/** Sources come before the Luau compiled from them. */
const EXTENSIONS = [".ts", ".tsx", ".luau", ".lua"];

/** Where a spec is written, as `file:line`. roblox-ts emits no source maps, so this looks for the spec's phrase. */
export function locateSpec(project: string, scriptName: string, phrase: string | undefined): string | undefined {
	const files = listFiles(project);
	const candidates = EXTENSIONS.flatMap((extension) =>
		files.filter((file) => path.basename(file) === scriptName + extension),
	);
	for (const file of candidates) {
		const lines = fs.readFileSync(file, "utf8").split("\n");
		const index = lines.findIndex((line) => ['"', "'", "`"].some((quote) => line.includes(quote + phrase + quote)));
		if (index >= 0) return `${path.relative(".", file)}:${index + 1}`;
	}
	return candidates[0] && path.relative(".", candidates[0]);
}

import fs from "node:fs";
import path from "node:path";
import { Failure } from "../failure";
import { DATA_FOLDER, decodeText, writeWhole } from "../files";
import { ClassMembers, emitTypes, HEADER, Types } from "./emit";
import { readTree } from "./tree";

const MAX_WARNINGS_SHOWN = 20;

/** The options of `dex types`. */
export interface TypesOptions {
	out?: string;
	check?: boolean;
}

function check(out: string, previous: string | undefined, { text, version1 }: Types, file: string): void {
	if (previous === text || previous === version1) return;
	const problem = previous === undefined ? "does not exist" : `does not match ${file}`;
	throw new Failure(`${out} ${problem}. Run this again without --check.`);
}

function write(out: string, previous: string | undefined, text: string): void {
	if (previous?.trim() && !previous.includes(HEADER.trim()))
		throw new Failure(
			`${out} was not written by dex types, so it is left as it is. Name another file, or delete it.`,
		);
	try {
		writeWhole(out, text);
	} catch (error) {
		throw new Failure(
			`${out} cannot be written (${(error as NodeJS.ErrnoException).code}). Name another file with --out.`,
		);
	}
}

/** Prints, writes or checks the types of a model or place file. */
export async function generateTypes(file: string, { out, check: checkOnly }: TypesOptions): Promise<void> {
	if (checkOnly && out === undefined) throw new Failure("--check needs --out, to name the file to compare with.");
	if (out !== undefined && path.resolve(out) === path.resolve(file)) {
		throw new Failure(`--out would overwrite ${file}. Name a .d.ts file.`);
	}

	const classes = JSON.parse(fs.readFileSync(path.join(DATA_FOLDER, "members.json"), "utf8")) as ClassMembers;
	const exists = out !== undefined && fs.statSync(out, { throwIfNoEntry: false })?.isFile();
	const previous = exists ? decodeText(fs.readFileSync(out)) : undefined;
	const types = emitTypes(await readTree(file), classes, previous);
	const { text, warnings } = types;
	for (const warning of warnings.slice(0, MAX_WARNINGS_SHOWN)) console.error(`warning: ${warning}`);
	if (warnings.length > MAX_WARNINGS_SHOWN)
		console.error(`warning: and ${warnings.length - MAX_WARNINGS_SHOWN} more.`);

	if (out === undefined) process.stdout.write(text);
	else if (checkOnly) check(out, previous, types, file);
	else write(out, previous, text);
}

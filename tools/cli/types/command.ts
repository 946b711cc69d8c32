import fs from "node:fs";
import path from "node:path";
import { Failure } from "../failure";
import { decodeText, writeWhole } from "../files";
import { ClassMembers, MEMBERS_FILE } from "../lune";
import { emitTypes } from "./emit";
import { readTree } from "./read";

const MAX_WARNINGS_SHOWN = 20;

/** The options of `dex types`. */
export interface TypesOptions {
	out?: string;
	check?: boolean;
}

function check(out: string, text: string, file: string): void {
	const exists = fs.statSync(out, { throwIfNoEntry: false })?.isFile();
	if (exists && decodeText(fs.readFileSync(out)) === text) return;
	throw new Failure(
		`${out} ${exists ? `does not match ${file}` : "does not exist"}. Run this again without --check.`,
	);
}

function write(out: string, text: string): void {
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

	const classes = JSON.parse(fs.readFileSync(MEMBERS_FILE, "utf8")) as ClassMembers;
	const { text, warnings } = emitTypes(await readTree(file), classes);
	for (const warning of warnings.slice(0, MAX_WARNINGS_SHOWN)) console.error(`warning: ${warning}`);
	if (warnings.length > MAX_WARNINGS_SHOWN)
		console.error(`warning: and ${warnings.length - MAX_WARNINGS_SHOWN} more.`);

	if (out === undefined) process.stdout.write(text);
	else if (checkOnly) check(out, text, file);
	else write(out, text);
}

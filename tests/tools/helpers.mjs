import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

export const ROOT = process.cwd();

/** A folder outside the checkout, with a space in its path, that goes when the test ends. */
export function scratch(t, files = {}) {
	const folder = fs.mkdtempSync(path.join(os.tmpdir(), "dex test "));
	t.after(() => fs.rmSync(folder, { recursive: true, force: true }));
	writeFiles(folder, files);
	return folder;
}

export function writeFiles(folder, files) {
	for (const [name, contents] of Object.entries(files)) {
		fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
		const isRaw = typeof contents === "string" || Buffer.isBuffer(contents);
		fs.writeFileSync(path.join(folder, name), isRaw ? contents : JSON.stringify(contents));
	}
}

/** A folder with a copy of the command and its dependencies, and of the optional packages only those that are named. */
export function commandWith(t, optional) {
	const home = scratch(t);
	for (const part of ["package.json", "tools/dist", "tools/jobs", "tools/engine"])
		fs.cpSync(path.join(ROOT, part), path.join(home, part), { recursive: true });
	const { dependencies } = JSON.parse(fs.readFileSync(path.join(ROOT, "package.json"), "utf8"));
	for (const name of [...Object.keys(dependencies), ...optional]) {
		const link = path.join(home, "node_modules", name);
		fs.mkdirSync(path.dirname(link), { recursive: true });
		fs.symlinkSync(path.join(ROOT, "node_modules", name), link, "junction");
	}
	return home;
}

function describeRun({ status, stdout, stderr }) {
	return { status, stdout, stderr, output: stdout + stderr };
}

export function node(args, options = {}) {
	return describeRun(spawnSync(process.execPath, args, { encoding: "utf8", maxBuffer: 1 << 28, ...options }));
}

export const DEX = path.join(ROOT, "tools/dist/cli/main.js");

export function dex(args, cwd, env = {}) {
	return node([DEX, ...args], { cwd, env: { ...process.env, ...env } });
}

/** Runs a command line as a user would type it. */
export function shell(command, cwd) {
	return describeRun(spawnSync(command, { shell: true, cwd, encoding: "utf8" }));
}

export function succeeds(run) {
	assert.equal(run.status, 0, run.output);
	return run.stdout;
}

/** A Rojo project with TestEZ and a folder of Luau specs in ReplicatedStorage, and whatever else is given. */
export function luauProject(extra = {}) {
	const TestEZ = { $path: path.join(ROOT, "node_modules/@rbxts/testez/src") };
	return {
		name: "game",
		tree: { $className: "DataModel", ReplicatedStorage: { TestEZ, Specs: { $path: "specs" }, ...extra } },
	};
}

/** The fenced code blocks of a Markdown file. `title` names the file that a block is the contents of. */
export function codeBlocks(file) {
	const fences = fs.readFileSync(file, "utf8").matchAll(/^```(\w+)(?: title="(.+)")?\n([\s\S]*?)^```/gm);
	return [...fences].map(([, language, title, code]) => ({ language, title, code }));
}

#!/usr/bin/env node
import fs from "node:fs";
import path from "node:path";
import { Command, InvalidArgumentError, Option } from "commander";
import { runMain } from "./failure";
import { PACKAGE_ROOT } from "./files";
import { resolveProject } from "./rojo";
import { DEFAULT_TIMEOUT_SECONDS, runSpecs, SpecOptions } from "./test/run";
import { findUncompiled } from "./test/stale";
import { conclude } from "./test/tally";
import { generateTypes } from "./types/command";

const MAX_TIMEOUT_SECONDS = 86_400;

function parseSeconds(text: string): number {
	const seconds = Number(text);
	if (seconds > 0 && seconds <= MAX_TIMEOUT_SECONDS) return seconds;
	throw new InvalidArgumentError(`Give a number of seconds above 0 and up to ${MAX_TIMEOUT_SECONDS}.`);
}

async function test(project: string, options: SpecOptions): Promise<void> {
	const uncompiled = findUncompiled(path.dirname(resolveProject(project)));
	if (uncompiled)
		console.error(
			`warning: ${path.relative(".", uncompiled)} has changed since it was compiled. Run rbxtsc first.`,
		);
	conclude(await runSpecs(project, options));
}

const { version } = JSON.parse(fs.readFileSync(path.join(PACKAGE_ROOT, "package.json"), "utf8")) as { version: string };
const program = new Command("dex").description("Tools for games built with Dex").version(version);

program
	.command("test")
	.description("run a game's TestEZ specs on the headless engine")
	.argument("[project]", "a Rojo project file, or the folder of a default.project.json", ".")
	.option("--filter <text>", "run only the specs whose full name contains this text")
	.addOption(
		new Option("--signals <behaviour>", "when event handlers run")
			.choices(["immediate", "deferred"])
			.default("deferred"),
	)
	.option("--server", "run as the server rather than as a client")
	.option("--timeout <seconds>", "stop a spec that runs for longer", parseSeconds, DEFAULT_TIMEOUT_SECONDS)
	.action(test);

program
	.command("types")
	.description("write TypeScript types for the instances in a model or place")
	.argument("<file>", "a .rbxm, .rbxmx, .rbxl or .rbxlx file")
	.option("--out <file>", "write the types to this file rather than printing them")
	.option("--check", "write nothing, and fail if the --out file is out of date")
	.action(generateTypes);

runMain(() => program.parseAsync());

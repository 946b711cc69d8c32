#!/usr/bin/env node
import { Command, InvalidArgumentError, Option } from "commander";
import { runMain } from "./failure";
import { VERSION } from "./optional";
import { test } from "./test/command";
import { DEFAULT_TIMEOUT_SECONDS } from "./test/run";
import { generateTypes } from "./types/command";

const MAX_TIMEOUT_SECONDS = 86_400;

function parseSeconds(text: string): number {
	const seconds = Number(text);
	if (seconds > 0 && seconds <= MAX_TIMEOUT_SECONDS) return seconds;
	throw new InvalidArgumentError(`Give a number of seconds above 0 and up to ${MAX_TIMEOUT_SECONDS}.`);
}

const program = new Command("dex").description("Tools for games built with Dex").version(VERSION);

program
	.command("test")
	.description("run a game's TestEZ specs on the headless engine")
	.argument("[project]", "a Rojo project file, or the folder of a default.project.json", ".")
	.option("--filter <text>", "run only the specs whose full name contains this text")
	.addOption(
		new Option("--signals <behaviour>", "when event handlers run (default: the place's, or else deferred)").choices(
			["immediate", "deferred", "both"],
		),
	)
	.option("--server", "run as the server rather than as a client")
	.option("--timeout <seconds>", "stop a spec that runs for longer", parseSeconds, DEFAULT_TIMEOUT_SECONDS)
	.option("--setup <module>", "require this ModuleScript before the specs")
	.option("--allow-output", "fail no spec for a warning, or for an error in another thread")
	.option("--watch", "run again whenever the compiled files change")
	.action(test);

program
	.command("types")
	.description("write TypeScript types for the instances in a model or place")
	.argument("<file>", "a .rbxm, .rbxmx, .rbxl, .rbxlx, .model.json or .project.json file")
	.option("--out <file>", "write the types to this file rather than printing them")
	.option("--check", "write nothing, and fail if the --out file is out of date")
	.action(generateTypes);

runMain(() => program.parseAsync());

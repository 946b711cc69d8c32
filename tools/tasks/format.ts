import fs from "node:fs";
import { Failure } from "../cli/failure";
import { listFiles } from "../cli/files";
import { runScript } from "./commands";

/** Formats everything with Prettier and StyLua, or with `checkOnly` fails if that would change anything. */
export async function format(checkOnly: boolean): Promise<void> {
	await runScript("prettier/bin/prettier.cjs", checkOnly ? "--check" : "--write", "--log-level", "warn", ".");

	// StyLua's npm package has no command of its own.
	const { Config, formatCode, LuaVersion, OutputVerification } = await import("@johnnymorganz/stylua");
	const unformatted: string[] = [];
	for (const file of listFiles(".", ["node_modules", "out", "build"]).filter((name) => name.endsWith(".luau"))) {
		const config = Config.new();
		config.syntax = LuaVersion.Luau;
		const source = fs.readFileSync(file, "utf8");
		const formatted = formatCode(source, config, undefined, OutputVerification.None);
		if (formatted === source) continue;
		if (checkOnly) unformatted.push(file);
		else fs.writeFileSync(file, formatted);
	}
	if (unformatted.length > 0) throw new Failure(`Run "npm run format" to format ${unformatted.join(", ")}.`);
}

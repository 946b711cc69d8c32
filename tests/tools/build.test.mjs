import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { listInputs } from "../../tools/dist/tasks/build.js";

test("build: a change to any source file, in a folder of any name, calls for a new compile", () => {
	const sources = ["src", "tests/src"].flatMap((folder) =>
		fs.readdirSync(folder, { recursive: true }).map((file) => path.join(folder, file)),
	);
	const inputs = listInputs("tests");
	assert.ok(sources.includes(path.normalize("src/motion/types/color.ts")));
	assert.deepEqual(
		sources.filter((file) => fs.statSync(file).isFile() && !inputs.includes(file)),
		[],
	);
});

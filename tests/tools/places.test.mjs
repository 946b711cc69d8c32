import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import fs from "node:fs";
import { createServer } from "node:net";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { findTool } from "../../tools/dist/cli/binaries.js";
import { play } from "../../tools/dist/tasks/play.js";
import { node, succeeds } from "./helpers.mjs";

test("example: npm start shows the shop reacting to a purchase", () => {
	const [before, during, after] = succeeds(node(["tools/run.mjs", "start"])).split(/Pressing Buy|After the purchase/);
	assert.match(before, /Coins \(TextLabel\) Text="250 coins"[^]*Lantern at half price for 30 s/);
	assert.doesNotMatch(before, /Placeholder|Owned/);
	const counts = [...during.matchAll(/(\d+) coins/g)].map((match) => Number(match[1]));
	assert.ok(new Set(counts).size > 10 && counts.every((count, frame) => count <= (counts[frame - 1] ?? 250)));
	assert.match(after, /You bought the Sword[^]*Text="130 coins"[^]*Text="Owned"/);
	assert.ok(fs.existsSync(after.match(/open (.*) in Studio/)[1]));
});

test("example: Rojo serves it on loopback", async (t) => {
	const probe = createServer().listen(0, "127.0.0.1");
	await new Promise((resolve) => probe.once("listening", resolve));
	const { port } = probe.address();
	await new Promise((resolve) => probe.close(resolve));

	const rojo = spawn(findTool("rojo", "."), ["serve", "examples/default.project.json", "--port", `${port}`], {
		stdio: "ignore",
	});
	t.after(() => rojo.kill());
	let response;
	for (let tries = 0; tries < 100 && !response; tries++) {
		response = await fetch(`http://127.0.0.1:${port}/api/rojo`).catch(() => sleep(200));
	}
	assert.match(await response.text(), /dex-shop/);
});

test("the test place runs on Play without the engine's controls, and says why it skips the rest", async () => {
	const lines = [];
	await play({ place: "build/tests.rbxl", withoutControls: true, lastLine: "Specs:" }, (line) => lines.push(line));
	const [, passed, failed, skipped] = lines
		.at(-1)
		.match(/(\d+) passed, (\d+) failed, (\d+) skipped/)
		.map(Number);
	assert.ok(passed > 200 && failed === 0 && skipped > 0, lines.join("\n"));
	assert.ok(lines.some((line) => /springs\.spec: only the headless engine can step frames/.test(line)));
});

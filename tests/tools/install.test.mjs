import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { buildProject } from "../../tools/dist/cli/rojo/build.js";
import { play } from "../../tools/dist/tasks/play.js";
import { codeBlocks, dex, luauProject, node, ROOT, scratch, shell, succeeds, writeFiles } from "./helpers.mjs";

/** Does what the tutorial says in an empty folder, with Dex coming from `source`. */
async function followTutorial(t, source) {
	const folder = scratch(t);
	let output = "";
	for (const { language, title, code } of codeBlocks("docs/tutorial.md")) {
		if (title) writeFiles(folder, { [title]: code });
		if (language !== "sh") continue;
		for (const line of code.trim().split("\n")) {
			output = succeeds(
				shell(
					line.replace("npm install", "npm install --prefer-offline").replace("@rbxts/dex", `"${source}"`),
					folder,
				),
			);
		}
	}
	assert.match(output, /^[1-9]\d* passed, 0 failed\n$/m);

	const place = path.join(folder, "game.rbxlx");
	await buildProject(path.join(folder, "default.project.json"), place);
	const contents = fs.readFileSync(place, "utf8");
	assert.match(contents, /<string name="Name">keyed-diff</);
	assert.doesNotMatch(contents, /@lune\/|<string name="Name">(tools|engine-|jobs)/);
	await play({ place, lastLine: "The HUD is bound" }, () => {});
	return folder;
}

test("install: the tutorial works from a tarball, which holds no specs, examples or binaries", async (t) => {
	const packs = scratch(t);
	const [{ filename, files }] = JSON.parse(
		succeeds(shell(`npm pack --json --ignore-scripts --pack-destination "${packs}"`, ROOT)),
	);
	for (const { path: file } of files) {
		assert.match(
			file,
			/^(out\/|tools\/(dist\/cli|dist\/data|engine|jobs)|LICENSE|README|package|default\.project|headless\.d)/,
		);
		assert.match(file, /(\.(luau|d\.ts|js|json|md)|LICENSE)$/);
		assert.doesNotMatch(file, /\.(spec|test)\./);
	}
	const folder = await followTutorial(t, path.join(packs, filename));

	const model = path.join(folder, "models/Hud.rbxmx");
	fs.writeFileSync(model, fs.readFileSync(model, "utf8").replace(">Coins<", ">Money<"));
	succeeds(shell("npx dex types models/Hud.rbxmx --out src/shared/hud-tree.d.ts", folder));
	const broken = shell("npx rbxtsc", folder);
	assert.notEqual(broken.status, 0);
	assert.match(broken.output, /Coins is not in the template/);
});

test("install: the tutorial works from a git URL", async (t) => {
	const repository = scratch(t);
	for (const file of succeeds(shell("git ls-files --cached --others --exclude-standard", ROOT)).trim().split("\n")) {
		if (fs.existsSync(file)) fs.cpSync(file, path.join(repository, file));
	}
	const identity = "-c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false";
	succeeds(shell(`git init -q && git add -A && git ${identity} commit -qm snapshot`, repository));
	await followTutorial(t, `git+${pathToFileURL(repository)}`);
});

test("install: plain Luau can require the model", (t) => {
	const model = succeeds(node(["tools/run.mjs", "build:model"])).match(/Built (.*)/)[1];
	const [{ code }] = codeBlocks("docs/luau.md").filter(({ language }) => language === "lua");
	const folder = scratch(t, {
		"default.project.json": luauProject({ Dex: { $path: model } }),
		"specs/model.spec.luau": `${code}
			return function()
				it("counts", function()
					local button = game:GetService("Players").LocalPlayer.PlayerGui.DexRoot.Counter
					Headless.fire(button, "Activated")
					Headless.step()
					expect(button.Text).to.equal("2 points")
					expect(Dex.createProducer(0, {}):wait():getStatus()).to.equal("Started")
					expect(select(2, pcall(function() Dex.New(5) end)):match("^[%w.]+")).to.equal("ReplicatedStorage.Specs.model.spec")
				end)
			end`,
	});
	assert.equal(succeeds(dex(["test"], folder)), "1 passed, 0 failed\n");
});

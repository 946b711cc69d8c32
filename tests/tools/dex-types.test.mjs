import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import ts from "typescript";
import { buildProject } from "../../tools/dist/cli/rojo/build.js";
import { dex, ROOT, scratch, succeeds, writeFiles } from "./helpers.mjs";

const CARD = fs.readFileSync("tests/tools/fixtures/ItemCard.rbxmx", "utf8");

let referents = 0;
const escapeXml = (text) => text.replace(/[<>&\n\r]/g, (char) => `&#${char.charCodeAt(0)};`);
const item = (className, name, ...children) =>
	`<Item class="${className}" referent="R${referents++}"><Properties><string name="Name">${escapeXml(name)}</string></Properties>${children.join("")}</Item>`;
const model = (...items) => `<roblox version="4">${items.join("")}</roblox>`;

test("dex types: the example's types match its models, and files that version 0.1.0 wrote still pass --check", () => {
	const check = (file, out) => succeeds(dex(["types", `${file}.rbxmx`, "--out", `${out}.generated.d.ts`, "--check"]));
	for (const [file, out] of Object.entries({ Hud: "hud", Window: "window", ItemCard: "item-card" }))
		check(`examples/models/${file}`, `examples/src/game/generated/${out}`);
	for (const [file, out] of Object.entries({ ShopScreen: "shop-screen", ItemCard: "item-card" }))
		check(`tests/tools/fixtures/${file}`, `tests/tools/fixtures/${out}`);
});

test("dex types: reads all four formats, and XML however it was saved", async (t) => {
	const card = { $path: path.join(ROOT, "tests/tools/fixtures/ItemCard.rbxmx") };
	const folder = scratch(t, {
		"model.project.json": { name: "ItemCard", tree: card },
		"place.project.json": { name: "place", tree: { $className: "DataModel", StarterGui: { ItemCard: card } } },
		"clean.rbxmx": CARD,
		"windows.rbxmx": `\uFEFF<?xml version="1.0" encoding="utf-8"?>\r\n${CARD.replaceAll("\n", "\r\n")}`,
		"utf16.rbxmx": Buffer.from(`\uFEFF${CARD}`, "utf16le"),
	});
	for (const file of ["model.rbxm", "place.rbxl", "place.rbxlx"]) {
		await buildProject(path.join(folder, `${path.parse(file).name}.project.json`), path.join(folder, file));
	}
	const types = (file) => succeeds(dex(["types", file], folder));
	assert.match(types("clean.rbxmx"), /export type ItemCardTree = Frame & {\n\tBuy: TextButton;\n/);
	for (const file of ["windows.rbxmx", "utf16.rbxmx", "model.rbxm"])
		assert.equal(types(file), types("clean.rbxmx"), file);
	assert.match(
		types("place.rbxl"),
		/export type StarterGuiTree = StarterGui & {\n\tItemCard: Frame & {\n\t\tBuy: TextButton;/,
	);
	assert.equal(types("place.rbxlx"), types("place.rbxl"));
});

test("dex types: odd, duplicate and hidden names give valid types, and the last two a warning", (t) => {
	const names = [
		"two words",
		'say "hi"',
		"*/ export const x = 1; /*",
		"`${x}`",
		"back\\slash",
		"line\nbreak",
		"\u2028",
		"商店",
		"new",
		"__proto__",
		"1",
	];
	const children = [
		...names.map((name) => item("Folder", name)),
		item("Frame", "Twin"),
		item("TextLabel", "Twin"),
		item("TextLabel", "Size"),
		item("Folder", "Destroy"),
	];
	const folder = scratch(t, {
		"odd.rbxmx": model(
			item("Frame", "1 */ shop", ...children),
			item("Folder", "Frame"),
			item("Folder", "商店"),
			item("Folder", "!"),
		),
	});
	const run = dex(["types", "odd.rbxmx", "--out", "odd.d.ts"], folder);
	succeeds(run);
	assert.deepEqual(
		run.stderr.match(/^warning: .*?(Destroy|Size|Twin)/gm).map((line) => line.match(/\w+$/)[0]),
		["Destroy", "Size", "Twin"],
	);

	const uses = names.map((name, index) => `export const child${index}: Folder = shop[${JSON.stringify(name)}];`);
	writeFiles(folder, {
		"use.ts": `import { _1shopTree, FrameTree, Tree, 商店Tree } from "./odd"; declare const shop: _1shopTree; ${uses.join("\n")}
			export const size: UDim2 = shop.Size; export const twin: GuiObject = shop.Twin; export type Others = [FrameTree, Tree, 商店Tree];`,
	});
	const options = {
		strict: true,
		noLib: true,
		target: ts.ScriptTarget.ESNext,
		moduleResolution: ts.ModuleResolutionKind.Node10,
		typeRoots: [path.join(ROOT, "node_modules/@rbxts")],
		types: ["types", "compiler-types"],
	};
	const program = ts.createProgram([path.join(folder, "use.ts")], options);
	const problems = ["use.ts", "odd.d.ts"].flatMap((file) =>
		ts.getPreEmitDiagnostics(program, program.getSourceFile(path.join(folder, file))),
	);
	assert.deepEqual(
		problems.map(({ messageText }) => messageText),
		[],
	);
});

test("dex types: a bad file gets one line and a non-zero exit, and leaves the old output whole", async (t) => {
	const folder = scratch(t, {
		"model.project.json": {
			name: "ItemCard",
			tree: { $path: path.join(ROOT, "tests/tools/fixtures/ItemCard.rbxmx") },
		},
		"out.d.ts": "old",
		"cut.rbxmx": CARD.slice(0, 500),
		"tangled.rbxmx": CARD.replace("</Properties>", "</Item>"),
		"empty.rbxm": "",
		"picture.rbxl": Buffer.from([0x89, 0x50, 0x4e, 0x47]),
		"notes.txt": CARD,
		"folder.rbxm/file": "",
	});
	await buildProject(path.join(folder, "model.project.json"), path.join(folder, "whole.rbxm"));
	const binary = fs.readFileSync(path.join(folder, "whole.rbxm"));
	writeFiles(folder, {
		"cut.rbxm": binary.subarray(0, 300),
		"holed.rbxm": Buffer.concat([binary.subarray(0, 60), binary.subarray(200)]),
	});

	const causes = {
		"missing.rbxm": "does not exist",
		"cut.rbxmx": "is cut off",
		"cut.rbxm": "is cut off",
		"tangled.rbxmx": "is damaged",
		"holed.rbxm": "is damaged",
		"empty.rbxm": "holds no Roblox model",
		"picture.rbxl": "holds no Roblox model",
		"notes.txt": "is not a .rbxm",
		"folder.rbxm": "is a folder",
	};
	for (const [file, cause] of Object.entries(causes)) {
		const { status, stderr } = dex(["types", file, "--out", "out.d.ts"], folder);
		assert.equal(status, 1);
		assert.match(stderr, new RegExp(`^dex: ${file} ${cause}.*\\n$`));
	}
	assert.equal(fs.readFileSync(path.join(folder, "out.d.ts"), "utf8"), "old");
	assert.match(dex(["types", "whole.rbxm", "--out", "whole.rbxm"], folder).stderr, /would overwrite/);
	assert.match(
		dex(["types", "whole.rbxm", "--out", "folder.rbxm"], folder).stderr,
		/^dex: folder.rbxm cannot be written.*\n$/,
	);
});

test("dex types: --check fails after a rename, writes nothing, and takes CRLF", (t) => {
	const folder = scratch(t, { "card.rbxmx": CARD });
	const check = () => dex(["types", "card.rbxmx", "--out", "types/card.d.ts", "--check"], folder);
	assert.match(check().stderr, /does not exist/);
	const text = succeeds(dex(["types", "card.rbxmx"], folder)).replaceAll("\n", "\r\n");
	writeFiles(folder, { "types/card.d.ts": text });
	succeeds(check());
	writeFiles(folder, { "card.rbxmx": CARD.replace(">Price<", ">Cost<") });
	assert.deepEqual([check().status, fs.readFileSync(path.join(folder, "types/card.d.ts"), "utf8")], [1, text]);
	assert.match(dex(["types", "card.rbxmx", "--check"], folder).stderr, /needs --out/);
});

test("dex types: lists each of 50,000 instances", (t) => {
	const rows = Array.from({ length: 25_000 }, (_, n) => item("Frame", `Row${n}`, item("TextLabel", "Title")));
	const folder = scratch(t, { "big.rbxmx": model(item("Folder", "Big", rows.join(""))) });
	assert.equal(succeeds(dex(["types", "big.rbxmx"], folder)).match(/: (Frame|TextLabel)/g).length, 50_000);
});

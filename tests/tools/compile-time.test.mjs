import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import ts from "typescript";

const FOLDER = path.resolve("tests/types");
const { options, fileNames } = ts.parseJsonConfigFileContent(
	ts.readConfigFile(`${FOLDER}/tsconfig.json`, ts.sys.readFile).config,
	ts.sys,
	FOLDER,
);

const MANY_CALLS = path.join(FOLDER, "many-calls.ts").replaceAll("\\", "/");
const CLASSES = [
	"Frame",
	"TextLabel",
	"TextButton",
	"TextBox",
	"ImageLabel",
	"ImageButton",
	"ScrollingFrame",
	"CanvasGroup",
];
const manyCalls = Array.from({ length: 150 }, (_, n) => {
	const props = `{ ZIndex: state, Size: UDim2.fromScale(1, ${n}), MouseEnter: (x) => state.Set(x) }`;
	return `Dex.New("${CLASSES[n % CLASSES.length]}", ${props}, { Corner: Dex.New("UICorner", { CornerRadius: new UDim() }) });`;
});

let program;
function getProgram() {
	const host = ts.createCompilerHost(options);
	const source = ['import Dex from "@rbxts/dex";', "const state = Dex.State(0);", ...manyCalls].join("\n");
	host.readFile = (file) => (file === MANY_CALLS ? source : ts.sys.readFile(file));
	return (program ??= ts.createProgram([...fileNames, MANY_CALLS], options, host));
}

function assertCompiles(file) {
	const problems = ts.getPreEmitDiagnostics(getProgram(), getProgram().getSourceFile(file));
	assert.equal(ts.formatDiagnostics(problems, ts.createCompilerHost(options)), "");
}

for (const name of fs.readdirSync(FOLDER).filter((file) => /\.tsx?$/.test(file))) {
	test(`compile-time: what must and must not compile in ${name}`, () => assertCompiles(path.join(FOLDER, name)));
}

test("compile-time: 300 New calls take a bounded number of type instantiations", () => {
	const before = getProgram().getInstantiationCount();
	assertCompiles(MANY_CALLS);
	assert.ok(
		getProgram().getInstantiationCount() - before < 300_000,
		`${getProgram().getInstantiationCount() - before}`,
	);
});

test("compile-time: every export has a doc comment, and nothing that it declares is `any`", () => {
	const checker = getProgram().getTypeChecker();
	const exported = checker.getExportsOfModule(
		checker.getSymbolAtLocation(getProgram().getSourceFile(path.resolve("out/index.d.ts"))),
	);
	const seen = new Set();
	const visit = (node) => {
		if (seen.has(node)) return;
		seen.add(node);
		const where = `${node.getSourceFile().fileName}: ${node.parent.getText().slice(0, 80)}`;
		assert.ok(
			node.kind !== ts.SyntaxKind.AnyKeyword && !(ts.isIdentifier(node) && node.text === "Callback"),
			where,
		);
		if (ts.isTypeReferenceNode(node)) follow(checker.getSymbolAtLocation(node.typeName));
		ts.forEachChild(node, visit);
	};
	const resolve = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
	const follow = (symbol) =>
		resolve(symbol)
			.declarations.filter((each) => !each.getSourceFile().fileName.includes("node_modules"))
			.forEach(visit);

	assert.ok(exported.length > 60);
	for (const symbol of exported) {
		assert.notEqual(
			resolve(symbol).getDocumentationComment(checker).length,
			0,
			`${symbol.name} has no doc comment`,
		);
		follow(symbol);
	}
});

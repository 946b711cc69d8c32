import fs from "node:fs";
import ts from "typescript";
import { writeWhole } from "../cli/files";
import { ClassMembers, MEMBERS_FILE } from "../cli/lune";

const TYPINGS = "node_modules/@rbxts/types/include/generated/None.d.ts";

function kindOf(member: ts.TypeElement, source: ts.SourceFile): string {
	if (!ts.isPropertySignature(member)) return "method";
	const type = member.type?.getText(source) ?? "";
	if (type.startsWith("RBXScriptSignal") || member.name.getText(source) === "Changed") return "event";
	return /=>|^(T|Callback)\b/.test(type) ? "callback" : "property";
}

/** Lists each class's members. Lune's reflection database knows no events or methods, and `@rbxts/types` does. */
export function writeMembers(): void {
	const source = ts.createSourceFile(TYPINGS, fs.readFileSync(TYPINGS, "utf8"), ts.ScriptTarget.Latest);
	const classes: ClassMembers = {};
	const toClassName = (typeName: string): string => typeName.replace(/^RBXObject$/, "Object");

	for (const declaration of source.statements.filter(ts.isInterfaceDeclaration)) {
		const members = new Map(
			declaration.members.map((member) => [member.name?.getText(source), kindOf(member, source)]),
		);
		const name = toClassName(declaration.name.text);
		if (!members.delete(`_nominal_${name}`)) continue;
		const base = declaration.heritageClauses?.[0].types[0].expression.getText(source);
		classes[name] = { base: base && toClassName(base), members: Object.fromEntries(members) };
	}
	writeWhole(MEMBERS_FILE, JSON.stringify(classes));
}

import { ClassMembers } from "../lune";
import { TreeNode } from "./read";

const HEADER = "// Written by `dex types`. Change the model and run that again, rather than editing this file.\n";

/** A child that a member of its parent hides is listed under this prefix, where Premade still finds it. */
const HIDDEN_PREFIX = "_hidden_";

/** As a string literal. JSON leaves two line separators raw that TypeScript does not accept. */
function quote(text: string): string {
	return JSON.stringify(text).replace(/[\u2028\u2029]/g, (char) => `\\u${char.charCodeAt(0).toString(16)}`);
}

function toKey(name: string): string {
	return /^[A-Za-z_]\w*$/.test(name) ? name : quote(name);
}

/** Sorted by name, since files keep children in no defined order. */
function groupByName(nodes: TreeNode[]): [name: string, nodes: TreeNode[]][] {
	const groups = new Map<string, TreeNode[]>();
	for (const node of nodes) {
		if (!groups.get(node.name)?.push(node)) groups.set(node.name, [node]);
	}
	return [...groups].sort(([a], [b]) => (a < b ? -1 : 1));
}

/** TypeScript declarations for instance trees: one exported type for each name at the top. */
export function emitTypes(roots: TreeNode[], classes: ClassMembers): { text: string; warnings: string[] } {
	const warnings = new Set<string>();

	function hasMember(className: string | undefined, name: string): boolean {
		if (className === undefined) return name.startsWith("_nominal_");
		return Object.hasOwn(classes[className].members, name) || hasMember(classes[className].base, name);
	}

	function typeOfNode(node: TreeNode, path: string, indent: string): string {
		const className = Object.hasOwn(classes, node.className) ? node.className : "Instance";
		const fields = groupByName(node.children).map(([name, namesakes]) => {
			const childPath = `${path}.${name}`;
			const hidden = hasMember(className, name);
			if (hidden) {
				warnings.add(
					`${quote(childPath)} is hidden by a member of ${className}: only Premade and FindFirstChild reach it.`,
				);
			}
			const key = hidden ? `${toKey(HIDDEN_PREFIX + name)}?` : toKey(name);
			return `${indent}\t${key}: ${typeOfNamesakes(namesakes, childPath, `${indent}\t`)};\n`;
		});
		return fields.length === 0 ? className : `${className} & {\n${fields.join("")}${indent}}`;
	}

	function typeOfNamesakes(nodes: TreeNode[], path: string, indent: string): string {
		if (nodes.length > 1)
			warnings.add(`${nodes.length} instances are named ${quote(path)}: its type allows any of them.`);
		const types = [...new Set(nodes.map((node) => typeOfNode(node, path, indent)))].sort();
		return types.length === 1 ? types[0] : types.map((type) => `(${type})`).join(" | ");
	}

	const taken = new Set(Object.keys(classes));
	const declarations = groupByName(roots).map(([name, namesakes]) => {
		const stem = `${name.replace(/\W/g, "").replace(/^\d/, "_$&")}Tree`;
		let identifier = stem;
		for (let count = 2; taken.has(identifier); count++) identifier = `${stem}${count}`;
		taken.add(identifier);
		return `export type ${identifier} = ${typeOfNamesakes(namesakes, name, "")};\n`;
	});
	return {
		text: [HEADER, ...(roots.length > 0 ? declarations : ["export {};\n"])].join("\n"),
		warnings: [...warnings],
	};
}

import fs from "node:fs";
import path from "node:path";
import { Failure } from "../cli/failure";
import { withScratchFolder } from "../cli/files";

const HEADER = `# API reference

\`npm run docs\` writes this page from the doc comments in \`src/\`. A method stands once, under the interface that declares
it. Some types, such as \`ProducerMethods\`, are listed only because a call takes or gives them, and cannot be imported.
Those that merely compute other types, such as \`Fits\`, are left out.

`;

const OPTIONS = {
	entryPoints: ["src/index.ts"],
	plugin: ["typedoc-plugin-markdown", "typedoc-plugin-missing-exports"],
	logLevel: "Error",
	readme: "none",
	disableSources: true,
	excludeExternals: true,
	placeInternalsInOwningModule: true,
	groupOrder: ["Functions", "Variables", "Interfaces", "Type Aliases"],
	router: "module",
	hidePageHeader: true,
	hidePageTitle: true,
	useCodeBlocks: true,
	expandParameters: true,
	expandObjects: true,
	parametersFormat: "table",
} as const;

/** A table of parameters repeats the signature, except for the rows that have a description. */
function listDescribed(section: string): string {
	const rows = section.split("\n").map((line) => line.split(/(?<!\\)\|/).map((cell) => cell.trim()));
	const column = rows.find((cells) => cells.length > 1)?.indexOf("Description") ?? -1;
	const described = rows.filter((cells) => cells[1]?.startsWith("`") && (cells[column] ?? "-") !== "-");
	return (
		described.map((cells) => `- ${cells[1].match(/`.*?`/)?.[0]}: ${cells[column]}\n`).join("") +
		(described.length > 0 ? "\n" : "")
	);
}

/** Drops what repeats the signatures, the links between pages that are joined here, and the gaps between overloads. */
function condense(page: string): string {
	return page
		.replace(/^## Namespaces\n[^]*?(?=^## )/m, "")
		.replace(/^\*\*\*\n\n|<a id=".*?"><\/a> ?/gm, "")
		.replace(/^#+ (Type Parameters|Parameters)\n\n(\|.*\n)+\n?/gm, listDescribed)
		.replace(/^#+ (Returns|Extended by|Overrides)\n\n(.+\n)+\n?/gm, "")
		.replace(/^#+ (Call Signature|Methods|Properties)\n\n/gm, "")
		.replace(/\[([^\]]+)\]\([^)]*\)/g, "$1")
		.replace(/^#####+ /gm, "#### ")
		.replace(/^#### Extends\n\n- /gm, "Extends ")
		.replace(/\bNoInfer\b(?!<)/g, "NoInfer<…>") // TypeDoc loses its argument
		.replace(/ +$/gm, "")
		.replace(/^```\n\n((?:[^`#\n].*\n|\n)*?)```ts\n(?=[^`]*```\n\n\1)/gm, "");
}

/** The API reference, as one Markdown page. */
export async function renderReference(): Promise<string> {
	const { Application, Converter } = await import("typedoc");
	const app = await Application.bootstrapWithPlugins(OPTIONS as object);

	const index = fs.readFileSync("src/index.ts", "utf8");
	app.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
		for (const reflection of Object.values(project.reflections)) {
			// The examples are fragments for the editor's hover. The manual has whole ones.
			reflection.comment?.removeTags("@example");
			const isInternal = reflection.parent === project && !new RegExp(`\\b${reflection.name}\\b`).test(index);
			const declaration = reflection.isDeclaration() ? reflection : undefined;
			const isMachinery = /^(conditional|indexedAccess|mapped)$/.test(declaration?.type?.type ?? "");
			if (reflection.flags.isInherited || (isInternal && isMachinery)) project.removeReflection(reflection);
		}
	});

	const project = await app.convert();
	if (!project) throw new Failure("TypeDoc could not read src/.");
	return withScratchFolder(async (folder) => {
		await app.outputs.writeOutput({ name: "markdown", path: folder }, project);
		const pages = fs
			.readdirSync(folder, { recursive: true, encoding: "utf8" })
			.filter((file) => file.endsWith(".md"))
			.sort()
			.reverse();
		const texts = pages.map((page) => {
			const text = fs.readFileSync(path.join(folder, page), "utf8");
			return page === "README.md"
				? text
				: text.replace(/^[^]*?(?=^## )/m, "").replace(/^## /gm, `## Dex.${path.parse(page).name}: `);
		});
		return HEADER + condense(texts.join("\n"));
	});
}

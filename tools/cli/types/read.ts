import fs from "node:fs";
import path from "node:path";
import { Failure } from "../failure";
import { decodeText, withScratchFolder } from "../files";
import { runJob } from "../lune";

const BINARY_SIGNATURE = "<roblox!";
const CLOSING_TAG = "</roblox>";

/** An instance in a file. */
export interface TreeNode {
	name: string;
	className: string;
	children: TreeNode[];
}

type Row = [depth: number, name: string, className: string];
type ReadEvent = { event: "tree"; rows?: Row[] } | { event: "abort"; message: string };

/** The file's contents in the one form that Lune reads. */
function readClean(file: string): Buffer | string {
	const stats = fs.statSync(file, { throwIfNoEntry: false });
	if (!stats?.isFile())
		throw new Failure(`${file} ${stats ? "is a folder" : "does not exist"}. Name a model or place file.`);
	if (!/\.rbx[ml]x?$/i.test(file)) throw new Failure(`${file} is not a .rbxm, .rbxmx, .rbxl or .rbxlx file.`);

	const bytes = fs.readFileSync(file);
	const isBinary = bytes.toString("latin1", 0, BINARY_SIGNATURE.length) === BINARY_SIGNATURE;
	const text = isBinary ? bytes.toString("latin1") : decodeText(bytes).replace(/^\s*(<\?xml[^>]*>\s*)?/, "");
	if (!text.startsWith("<roblox"))
		throw new Failure(`${file} holds no Roblox model or place. Save it again from Studio.`);
	if (!text.trimEnd().endsWith(CLOSING_TAG)) throw new Failure(`${file} is cut off. Save it again from Studio.`);
	return isBinary ? bytes : text;
}

function toTree(rows: Row[]): TreeNode[] {
	const siblingsByDepth: TreeNode[][] = [[]];
	for (const [depth, name, className] of rows) {
		const node: TreeNode = { name, className, children: [] };
		siblingsByDepth[depth].push(node);
		siblingsByDepth[depth + 1] = node.children;
	}
	return siblingsByDepth[0];
}

/** The top instances of a model, or the services of a place. */
export function readTree(file: string): Promise<TreeNode[]> {
	const contents = readClean(file);
	return withScratchFolder(async (folder) => {
		const options = { file: path.join(folder, "input"), isPlace: /\.rbxlx?$/i.test(file) };
		fs.writeFileSync(options.file, contents);
		const events: ReadEvent[] = [];
		const onEvent = (event: ReadEvent): number => events.push(event);
		const { stderr } = await runJob({ script: "jobs/read-tree.luau", project: process.cwd(), options, onEvent });

		const [event] = events;
		if (event?.event === "tree") return toTree(event.rows ?? []);
		const cause = (event?.message ?? stderr).trim().split("\n")[0];
		throw new Failure(`${file} is damaged (${cause}). Save it again from Studio.`);
	});
}

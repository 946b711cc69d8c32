// The panels around the screen. All that comes from the game is set as text, never as markup.

import { send } from "./connection.mjs";
import type { Control, TreeRow } from "./messages.mjs";

const MAX_OUTPUT_LINES = 500;
const TOP_BAR = 58;
const INPUT_TYPES = { string: "text", number: "number", boolean: "checkbox", slider: "range", color: "color" };

/** An element of the page. */
export function find<T extends HTMLElement>(id: string): T {
	return document.getElementById(id) as T;
}

function create<K extends keyof HTMLElementTagNameMap>(
	tag: K,
	properties: Partial<HTMLElementTagNameMap[K]>,
	...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
	const element = Object.assign(document.createElement(tag), properties);
	element.append(...children);
	return element;
}

/** Lists the game and its stories. */
export function showStories(names: string[], playing: string | undefined): void {
	const buttons = [undefined, ...names].map((story) =>
		create(
			"button",
			{ ariaPressed: String(story === playing), onclick: () => send({ type: "play", story }) },
			story ?? "The game",
		),
	);
	find("stories").replaceChildren(...buttons);
}

/** Lists the sizes of the screen. */
export function showSizes(sizes: Record<string, [number, number]>): void {
	const buttons = Object.entries(sizes).map(([name, [width, height]]) =>
		create("button", { value: `${width}×${height}`, onclick: () => send({ type: "resize", width, height }) }, name),
	);
	find("sizes").replaceChildren(...buttons);
}

/** Marks the size that the screen has. */
export function markSize(width: number, height: number): void {
	find("size").textContent = `${width}×${height}`;
	for (const button of find("sizes").querySelectorAll("button"))
		button.ariaPressed = String(button.value === `${width}×${height}`);
}

function createField({ kind, value, min, max, step, choices = [] }: Control, index: number): HTMLElement {
	const field =
		kind === "choice"
			? create("select", {}, ...choices.map((choice) => new Option(choice)))
			: create("input", { type: INPUT_TYPES[kind], checked: value === true });
	if (typeof value === "number") Object.assign(field, { min: min ?? "", max: max ?? "", step: step ?? "any" });
	field.value = String(value);
	field.oninput = () => {
		const { checked, valueAsNumber } = field as HTMLInputElement;
		const given = kind === "boolean" ? checked : typeof value === "number" ? valueAsNumber : field.value;
		if (!Number.isNaN(given)) send({ type: "control", index, value: given });
	};
	return field;
}

/** Shows a story's controls, unless the user is in the middle of using them. */
export function showControls(controls: Control[]): void {
	const panel = find("controls");
	if (controls.length > 0 && panel.contains(document.activeElement)) return;
	panel.replaceChildren(
		...controls.map((control, index) => create("label", {}, control.name, createField(control, index))),
	);
	panel.parentElement!.hidden = controls.length === 0;
}

function highlight(area: TreeRow["area"]): void {
	const [marker, canvas] = [find("marker"), find<HTMLCanvasElement>("screen")];
	const [x, y, width, height] = area ?? [0, 0, 0, 0];
	const [across, down] = [canvas.width, canvas.height].map(
		(whole) => (pixels: number) => `${(100 * pixels) / whole}%`,
	);
	marker.hidden = !area;
	Object.assign(marker.style, {
		left: across(x),
		top: down(y + TOP_BAR),
		width: across(width),
		height: down(height),
	});
}

/** Shows the instance tree. A row under the pointer marks its rectangle on the screen. */
export function showTree(rows: TreeRow[]): void {
	const elements = rows.map(({ depth, name, className, area }) => {
		const [x, y, width, height] = area?.map(Math.round) ?? [];
		const details = create("small", {}, area ? `${className} ${x}, ${y} ${width}×${height}` : className);
		const row = create("div", { onmouseenter: () => highlight(area) }, create("span", {}, name), " ", details);
		row.style.paddingLeft = `${depth * 12}px`;
		return row;
	});
	find("tree").replaceChildren(...elements);
	find("tree").onmouseleave = () => highlight(undefined);
}

/** Adds a line to the Output. */
export function addOutput(kind: string, text: string): void {
	const output = find("output");
	output.append(create("div", { className: kind }, text));
	if (output.childElementCount > MAX_OUTPUT_LINES) output.firstChild!.remove();
	output.scrollTop = output.scrollHeight;
}

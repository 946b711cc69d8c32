import fs from "node:fs";
import path from "node:path";
import type { Font } from "fontkit" with { "resolution-mode": "import" };
import { DATA_FOLDER, writeWhole } from "../cli/files";

interface Family {
	/** The `@fontsource` package. */
	from: string;
	weights: number[];
	italics?: number[];
	/** The height of a line in ems, where a stand-in must match another font's. */
	ratio?: number;
}

const ARIMO: Family = { from: "arimo", weights: [400, 700] };
const MONTSERRAT: Family = { from: "montserrat", weights: [400, 500, 600, 700, 800, 900] };

/** By the name of Roblox's family. Roblox itself draws Arial as Arimo, and Gotham as Montserrat. */
const FAMILIES: Record<string, Family> = {
	Arial: ARIMO,
	Arimo: ARIMO,
	LegacyArial: ARIMO,
	GothamSSm: MONTSERRAT,
	Montserrat: MONTSERRAT,
	SourceSansPro: { from: "source-sans-pro", weights: [300, 400, 600, 700, 900], italics: [400] },
	// Builder Sans may not be shipped.
	BuilderSans: { from: "figtree", weights: [400, 500, 600, 700, 800], ratio: 1.26 },
	Bangers: { from: "bangers", weights: [400] },
	FredokaOne: { from: "fredoka-one", weights: [400] },
	Inconsolata: { from: "inconsolata", weights: [400] },
	LuckiestGuy: { from: "luckiest-guy", weights: [400] },
	Nunito: { from: "nunito", weights: [400, 700] },
	Oswald: { from: "oswald", weights: [400, 700] },
	PressStart2P: { from: "press-start-2p", weights: [400] },
	Roboto: { from: "roboto", weights: [400, 500, 700] },
	RobotoMono: { from: "roboto-mono", weights: [400] },
};

const ASCII = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index));
const NO_LIGATURES = { liga: false, clig: false, calt: false, rlig: false, ccmp: false };

/** Each pair of ASCII characters that is kerned, as first, second and amount in a row. */
function readKerning(font: Font): number[] {
	return ASCII.flatMap((first) => {
		const { glyphs, positions } = font.layout(
			ASCII.map((second) => first + second).join(""),
			{ ...NO_LIGATURES },
			"latn",
		);
		return ASCII.flatMap((second, index) => {
			const amount =
				glyphs.length === 2 * ASCII.length ? positions[2 * index].xAdvance - glyphs[2 * index].advanceWidth : 0;
			return amount === 0 ? [] : [first.charCodeAt(0), second.charCodeAt(0), amount];
		});
	});
}

/** Writes the outlines that the painter draws, and gives the JSON that the engine measures the face by. */
async function writeFace(name: string, { from, ratio }: Family, variant: string): Promise<string> {
	const { create } = await import("fontkit");
	const font = create(
		fs.readFileSync(`node_modules/@fontsource/${from}/files/${from}-latin-${variant}.woff2`),
	) as Font;
	const glyphs = font.characterSet
		.filter((code) => code >= 32 && font.hasGlyphForCodePoint(code))
		.map((code) => [code, font.glyphForCodePoint(code)] as const);
	const height = font.hhea.ascent - font.hhea.descent;
	const metrics = {
		em: font.unitsPerEm,
		height: ratio === undefined ? height : ratio * font.unitsPerEm,
		baseline: font.hhea.ascent / height,
		advances: glyphs.flatMap(([code, glyph]) => [code, glyph.advanceWidth]),
		kerning: readKerning(font),
	};
	const outlines = Object.fromEntries(glyphs.map(([code, glyph]) => [code, glyph.path.toSVG()]));
	writeWhole(path.join(DATA_FOLDER, "outlines", `${name}.json`), JSON.stringify(outlines));
	return JSON.stringify(metrics);
}

/** Writes the data of every face, an index of them, and their licences. */
export async function writeFonts(): Promise<void> {
	const facesOf = (family: Family): { name: string; variant: string; weight: number; italic: boolean }[] =>
		[false, true].flatMap((italic) =>
			((italic ? family.italics : family.weights) ?? []).map((weight) => {
				const variant = `${weight}-${italic ? "italic" : "normal"}`;
				return { name: `${family.from}-${variant}`, variant, weight, italic };
			}),
		);

	const metrics: Record<string, string> = {};
	const notices = ["# Font licences\n\nThe data in `fonts.json` and `outlines` is derived from these fonts.\n"];
	for (const family of new Set(Object.values(FAMILIES))) {
		for (const { name, variant } of facesOf(family)) metrics[name] = await writeFace(name, family, variant);
		notices.push(
			`## ${family.from}\n\n${fs.readFileSync(`node_modules/@fontsource/${family.from}/LICENSE`, "utf8")}`,
		);
	}
	writeWhole(path.join(DATA_FOLDER, "FONT-LICENSES.md"), notices.join("\n"));
	const index = Object.entries(FAMILIES).map(([name, family]) => [name, facesOf(family)]);
	writeWhole(path.join(DATA_FOLDER, "fonts.json"), JSON.stringify({ families: Object.fromEntries(index), metrics }));
}

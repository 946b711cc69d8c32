import Dex from "@rbxts/dex";
import { dice, expectSame, expectText, forSeeds } from "../support";

type Roll = ReturnType<typeof dice>;

/** A type: as a mismatch prints it, as somebody might write it, and a value that has it. */
interface Sample {
	readonly printed: string;
	readonly written: string;
	readonly value: () => defined;
	readonly isUnion?: boolean;
}

const LEAVES: Array<[string, defined]> = [
	["number", 1],
	["string", "a"],
	["boolean", false],
	["Vector2", Vector2.one],
	["Instance", game],
];

function randomType(roll: Roll, depth: number): Sample {
	const gap = () => roll.pick(["", " ", "  ", "\n\t"]);
	const spell = (...tokens: Array<string>) => tokens.map((token) => gap() + token).join("");
	const [name, leaf] = roll.pick(LEAVES);
	if (depth === 0) return { printed: name, written: spell(name), value: () => leaf };

	const [a, b] = [randomType(roll, roll.below(depth)), randomType(roll, roll.below(depth))];
	const optional = a.isUnion ? `(${a.printed})?` : `${a.printed}?`;
	return roll.pick<Sample>([
		{
			printed: `{ ${a.printed} }`,
			written: roll.pick([spell("{", a.written, "}"), spell("Array", "<", a.written, ">")]),
			value: () => [a.value()],
		},
		{
			printed: `{ [string]: ${a.printed} }`,
			written: roll.pick([
				spell("{", "[", "string", "]", ":", a.written, "}"),
				spell("Dictionary", "<", a.written, ">"),
			]),
			value: () => ({ key: a.value() }),
		},
		{
			printed: `{ first: ${optional}, second_2: ${b.printed} }`,
			written: spell(
				"{",
				"first",
				":",
				"(",
				a.written,
				")",
				"?",
				",",
				"second_2",
				":",
				b.written,
				roll.pick(["", ","]),
				"}",
			),
			value: () => ({ second_2: b.value() }),
		},
		{
			printed: `${a.printed} | ${b.printed}`,
			written: spell(a.written, "|", b.written),
			value: roll.pick([a, b]).value,
			isUnion: true,
		},
		{
			printed: `WithMeta<{ ${a.printed} }, table>`,
			written: spell("WithMeta", "<", "{", a.written, "}", ",", "table", ">"),
			value: () => setmetatable([a.value()], {}),
		},
	]);
}

/** How Dex prints a type, taken from the mismatch with a value that no sample allows. */
function reprint(text: string) {
	const [, problem] = pcall(() => Dex.Typer.Cast(print)(text));
	return tostring(problem).match("converted into '(.*)'$")[0];
}

export = () => {
	it("random types survive a round trip, and accept their own values", () => {
		forSeeds(300, (roll) => {
			const { printed, written, value } = randomType(roll, 4);
			expectSame([reprint(written), reprint(printed)], [printed, printed]);
			Dex.Typer.Cast(value())(written);
		});
	});

	it("mangled strings either parse or throw with a position", () => {
		let [parsed, refused] = [0, 0];
		forSeeds(2000, (roll) => {
			let text = randomType(roll, 3).written;
			for (const _ of $range(0, roll.below(3))) {
				const cut = roll.below(text.size() + 1);
				const noise = roll.pick([
					"",
					"{",
					"}",
					"[",
					"]",
					"<",
					">",
					"(",
					")",
					"?",
					"|",
					":",
					",",
					"%",
					"\0",
					"é",
					"9",
					"x",
				]);
				text = text.sub(1, cut) + noise + text.sub(cut + 1 + roll.below(4));
			}
			const [ok, problem] = pcall(Dex.Typer.TupleAssertion, text);
			if (ok) return parsed++;
			refused++;
			expectText(problem, "Malformed type at position");
			assert(
				tonumber(tostring(problem).match("position (%d+)")[0])! <= text.size() + 1,
				"the position is in the string",
			);
		});
		expect(parsed > 100 && refused > 1000).to.equal(true);
	});
};

import fs from "node:fs";
import { Failure } from "../cli/failure";
import { buildGame } from "./build";
import { drawBenchmark } from "./charts";
import { play } from "./play";

const PAGE = "docs/performance.md";

interface BenchOptions {
	rounds?: string;
	record?: boolean;
	tiny?: boolean;
}

async function record(tables: string[]): Promise<void> {
	const results = `<!-- results -->\n${tables.join("\n")}\n\n<!-- end of results -->`;
	fs.writeFileSync(
		PAGE,
		fs.readFileSync(PAGE, "utf8").replace(/<!-- results -->[^]*<!-- end of results -->/, results),
	);
	await drawBenchmark(tables[0]);
	console.log(`Recorded in ${PAGE}. Bring its text, and the README's headline, into line.`);
}

/** Runs the workloads whose names contain `filter`. */
export async function bench(filter: string | undefined, options: BenchOptions): Promise<void> {
	const rounds = options.rounds === undefined ? undefined : Number(options.rounds);
	if (rounds !== undefined && !(Number.isInteger(rounds) && rounds > 0))
		throw new Failure("--rounds takes a whole number above 0.");
	if (options.record && (filter || options.tiny))
		throw new Failure("--record needs a full run: leave out the filter and --tiny.");

	const attributes = options.tiny ? { Filter: filter, Rounds: 1, Count: 20 } : { Filter: filter, Rounds: rounds };
	const game = { place: await buildGame("bench"), attributes, optimize: true, lastLine: "Done." };
	const tables: string[] = [];
	await play(game, (text) => {
		console.log(text);
		if (text.startsWith("\n|")) tables.push(text);
	});

	if (options.record) await record(tables);
	if (options.tiny) {
		await play({ ...game, withoutControls: true }, () => {});
		console.log(
			"One tiny round shows that the benchmark works, with and without the engine's controls. Its figures mean nothing.",
		);
	}
}

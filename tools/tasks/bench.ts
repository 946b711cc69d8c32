import { buildGame } from "./build";
import { play } from "./play";

/** The options of `npm run bench`. */
export interface BenchOptions {
	tiny?: boolean;
	rounds?: string;
}

/** Runs the workloads whose names contain `filter`, and gives all that they print. */
export async function bench(filter: string | undefined, { tiny, rounds }: BenchOptions): Promise<string> {
	const place = await buildGame("bench");
	const attributes = tiny
		? { Filter: filter, Rounds: 1, Count: 20 }
		: { Filter: filter, Rounds: rounds && Number(rounds) };
	const lines: string[] = [];
	await play({ place, attributes, lastLine: "Done." }, (line) => {
		console.log(line);
		lines.push(line);
	});
	if (tiny) console.log("One tiny round shows that the benchmark works. Its figures mean nothing.");
	return lines.join("\n");
}

/** How many tests ended which way. */
export interface Tally {
	passed: number;
	failed: number;
	skipped: number;
}

/** A tally of nothing. */
export function emptyTally(): Tally {
	return { passed: 0, failed: 0, skipped: 0 };
}

/** Prints the closing line and sets the exit code. A run in which nothing passed has proved nothing, and fails. */
export function conclude({ passed, failed, skipped }: Tally): void {
	if (passed + failed === 0) console.log("No test ran. Check the filter, and that spec modules are named *.spec.");
	console.log(`${passed} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ""}`);
	process.exitCode = failed > 0 || passed === 0 ? 1 : 0;
}

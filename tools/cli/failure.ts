/** A problem that the user can mend. It is shown as its message alone, with no stack. */
export class Failure extends Error {}

/** Runs a program's main function, and turns its result or its `Failure` into the exit code. */
export function runMain(main: () => Promise<unknown>): void {
	main().catch((error: unknown) => {
		console.error(error instanceof Failure ? `dex: ${error.message}` : error);
		process.exitCode = 1;
	});
}

/// <reference types="@rbxts/types" />

/** A line of the Output window. */
interface HeadlessMessage {
	readonly kind: "print" | "warning" | "error";
	readonly text: string;
}

/** What is alive in the engine: instances not yet destroyed, open connections, and threads waiting on the clock. */
interface HeadlessCounts {
	readonly instances: number;
	readonly connections: number;
	readonly timers: number;
}

/** The controls of the headless engine. */
interface HeadlessControls {
	/**
	 * Yields while deferred work and then whole frames run. `step(0)` runs the deferred work alone.
	 * @param frames How many frames; 1 by default.
	 * @param seconds The length of each; 1/60 by default.
	 */
	readonly step: (frames?: number, seconds?: number) => void;

	/**
	 * Fires an event as the engine would. Under Deferred signals the handlers run at the next `step`.
	 * A button that is not `Active` or not `Interactable` ignores `Activated`.
	 */
	readonly fire: <T extends Instance, E extends InstanceEventNames<T>>(
		instance: T,
		event: E,
		...args: T[E] extends RBXScriptSignal<infer Handler> ? Partial<Parameters<Handler>> : never
	) => void;

	/** Writes a property as the engine would, also one that scripts can only read, such as `AbsoluteSize`. */
	readonly setProperty: <T extends Instance, P extends InstancePropertyNames<T>>(
		instance: T,
		property: P,
		value: T[P],
	) => void;

	/**
	 * Stands in for any method of one instance or service. If the real method yields, so does the faked one.
	 * @returns A function that takes the stand-in away again.
	 */
	readonly fake: <T extends Instance, M extends InstanceMethodNames<T>>(
		instance: T,
		method: M,
		standIn: T[M] extends (...args: infer Args) => infer Result ? (...args: Args) => Result : never,
	) => () => void;

	/** An instance and its descendants as text, siblings sorted, with the given properties (by default `Text`). */
	readonly tree: (instance: Instance, properties?: ReadonlyArray<string>) => string;

	/** Prints what `tree` gives. */
	readonly printTree: (instance: Instance, properties?: ReadonlyArray<string>) => void;

	/**
	 * Respawns the local player: PlayerGui and the Backpack are filled afresh, the scripts in them end, and a character,
	 * if there is one, is replaced.
	 */
	readonly respawn: () => void;

	/**
	 * Gives a player, by default the local one, a new character with a Humanoid, a Head and a HumanoidRootPart. It is a
	 * respawn too. The old character is taken out of the game, not destroyed.
	 */
	readonly spawnCharacter: (player?: Player) => Model & { Humanoid: Humanoid; Head: Part; HumanoidRootPart: Part };

	/** Makes a player join. */
	readonly addPlayer: (name?: string) => Player;

	/** Makes a player from `addPlayer` leave. */
	readonly removePlayer: (player: Player) => void;

	/**
	 * Runs `main` as a new LocalScript in PlayerScripts, or on a server as a Script. It gets that script, to move elsewhere.
	 * @returns A function that destroys the script, which ends its threads, timers and connections.
	 */
	readonly runAsScript: (main: (script: BaseScript) => void) => () => void;

	/** Runs `action`, and returns what reached the Output window meanwhile instead of failing the spec for it. */
	readonly captureOutput: (action: () => void) => Array<HeadlessMessage>;

	/** Counts what is alive, to compare before and after. */
	readonly counts: () => HeadlessCounts;

	/** Collects all garbage, and returns the size of the heap in kilobytes. */
	readonly collectGarbage: () => number;

	/** The signal behaviour of this run. */
	readonly signalBehavior: () => "Immediate" | "Deferred";

	/** Real time in seconds. `os.clock` is virtual: it moves when frames run, and by a tiny step at each read. */
	readonly realClock: () => number;
}

/**
 * Drives the engine in specs that `dex test` runs. In Studio it is `undefined`, so a spec that also runs there starts
 * with `if (Headless === undefined) SKIP();`.
 */
declare const Headless: HeadlessControls;

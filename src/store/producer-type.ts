import { Collection, KeyOf, ValueOf } from "../core/values";
import { Observable } from "../state/observable";
import { Cleanup } from "../state/observe";

/** Functions that give the next state from the present one and their own arguments. */
export type ActionsOf<State> = { readonly [name: string]: (state: State, ...args: Array<never>) => State };

/** Each action as a callback that takes its own arguments, and returns the new state. */
export type Dispatchers<State, Actions> = {
	readonly [Name in keyof Actions]: Actions[Name] extends (state: never, ...args: infer Args) => unknown
		? (...args: Args) => State
		: never;
};

type Listener<T> = (current: T, previous: T) => void;
type Predicate<T> = ((current: T, previous: T) => boolean) | undefined;

/** The methods of a store. */
export interface ProducerMethods<State, Actions> {
	/** @hidden */
	readonly _nominal_Producer: { readonly state: State; readonly actions: Actions };

	/** The state, or a selection from it. It is always current. */
	getState<T>(selector: (state: State) => T): T;
	getState(): State;

	/** Replaces the state. */
	setState(state: State): void;

	/** Goes back to the initial state. */
	resetState(): void;

	/** The actions alone, as callbacks. */
	getDispatchers(): Dispatchers<State, Actions>;

	/** Calls `listener` at each flush that finds the selection changed and passes `predicate`, until it is stopped. */
	subscribe<T>(selector: (state: State) => T, predicate: Predicate<T>, listener: Listener<T>): () => void;
	subscribe<T>(selector: (state: State) => T, listener: Listener<T>): () => void;
	subscribe(listener: Listener<State>): () => void;

	/** Like `subscribe`, for one call. */
	once<T>(selector: (state: State) => T, predicate: Predicate<T>, listener: Listener<T>): () => void;
	once<T>(selector: (state: State) => T, listener: Listener<T>): () => void;
	once(listener: Listener<State>): () => void;

	/** A cancellable Promise of the next change that passes `predicate`. */
	wait<T>(selector: (state: State) => T, predicate?: Predicate<T>): Promise<T>;
	wait(): Promise<State>;

	/** `Dex.Observe` on a selection, as of each flush. Array positions start at 1. */
	observe<T extends Collection | undefined>(
		selector: (state: State) => T,
		observer: (item: ValueOf<T>, key: KeyOf<T>) => Cleanup,
	): () => void;
	observe<T extends Collection | undefined>(
		selector: (state: State) => T,
		discriminator: ((item: ValueOf<T>, key: KeyOf<T>) => defined) | undefined,
		observer: (item: ValueOf<T>, key: KeyOf<T>) => Cleanup,
	): () => void;

	/** `Dex.ObserveWhile` on a selection, as of each flush. */
	observeWhile<T>(
		selector: (state: State) => T,
		observer: (value: Exclude<T, false | undefined>) => Cleanup,
	): () => void;
	observeWhile<T>(
		selector: (state: State) => T,
		predicate: Predicate<T>,
		observer: (value: T) => Cleanup,
	): () => void;

	/** An observable of a selection, for props. Like every observable, it follows each action at once. */
	select<T>(selector: (state: State) => T): Observable<T>;

	/** Tells the listeners now, rather than on the next Heartbeat. */
	flush(): void;

	/** Stops all listeners, runs the observers' open clean-ups, and cancels the Promises from `wait`. */
	destroy(): void;
}

/** A store: its methods, and each action as a callback. */
export type Producer<State, Actions> = ProducerMethods<State, Actions> & Dispatchers<State, Actions>;

import { expectType, wrongArgument } from "../core/call-stack";
import { CustomObservable } from "../state/custom";
import { Observable } from "../state/observable";

interface FusionObserver {
	onChange(callback: () => void): () => void;
}

interface Fusion2 {
	readonly Observer: (object: unknown) => FusionObserver;
}

interface Fusion3 {
	readonly Observer: (scope: Array<unknown>, object: unknown) => FusionObserver;
	readonly peek: (object: unknown) => unknown;
	readonly doCleanup: (scope: Array<unknown>) => void;
}

function expectLibrary(call: string, wanted: string, library: unknown, member: string): void {
	const has = typeIs(library, "table") && typeIs((library as Record<string, unknown>)[member], "function");
	if (!has) wrongArgument(call, wanted, library);
}

/**
 * A state object of Fusion 0.2 or 0.3 as an observable.
 * @param Fusion The Fusion module itself.
 */
export function ObserveFusionState<T>(Fusion: { readonly Observer: unknown }, object: { get(): T }): Observable<T>;
export function ObserveFusionState<Object, T>(
	Fusion: { readonly Observer: unknown; readonly peek: (object: Object) => T },
	object: Object,
): Observable<T>;
export function ObserveFusionState(Fusion: unknown, object: unknown): Observable<unknown> {
	expectLibrary("Dex.ObserveFusionState", "the Fusion module", Fusion, "Observer");
	expectType("Dex.ObserveFusionState's object", object, "table");

	// Fusion 0.2 throws when asked for a member that it lacks.
	if (rawget(Fusion, "peek") === undefined) {
		return CustomObservable(
			() => (object as { get(asDependency: boolean): unknown }).get(false),
			(notify) => (Fusion as Fusion2).Observer(object).onChange(notify),
		);
	}
	const { Observer, peek, doCleanup } = Fusion as Fusion3;
	return CustomObservable(
		() => peek(object),
		(notify) => {
			const scope = new Array<unknown>();
			Observer(scope, object).onChange(notify);
			return () => doCleanup(scope);
		},
	);
}

/** A selection from a Reflex producer as an observable. While observed, it changes when the producer flushes. */
export function ObserveReflex<State, T>(
	// The state is inferred from `setState`, because `getState` is overloaded.
	producer: { setState(state: State): void; getState(): NoInfer<State>; subscribe(listener: () => void): () => void },
	selector: (state: State) => T,
): Observable<T> {
	expectLibrary("Dex.ObserveReflex", "a producer", producer, "subscribe");
	expectType("Dex.ObserveReflex's selector", selector, "function");
	return CustomObservable(
		() => producer.getState(),
		(notify) => producer.subscribe(notify),
	).Map(selector);
}

/**
 * A Charm atom, signal or computed value as an observable.
 * @param Charm The Charm module itself.
 */
export function ObserveCharm<T>(
	Charm: { readonly subscribe: (getter: () => T, callback: () => void) => () => void },
	getter: () => T,
): Observable<T> {
	expectLibrary("Dex.ObserveCharm", "the Charm module", Charm, "subscribe");
	expectType("Dex.ObserveCharm's getter", getter, "function");
	// Charm ties whatever is read or subscribed to the effect that happens to be running, unless told not to.
	const untracked = (rawget(Charm, "untracked") ?? rawget(Charm, "peek")) as <R>(read: () => R) => R;
	return CustomObservable(
		() => untracked(getter),
		(notify) => untracked(() => Charm.subscribe(getter, notify)),
	);
}

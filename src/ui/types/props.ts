import { Nil } from "../../core/values";
import { Observable } from "../../state/observable";
import { Block, ChildKeys, Described } from "./template";

/** A value, or observables around one to any depth. */
export type Bindable<T> = T | BindableObservable<T>;
type BindableObservable<T> = Observable<Bindable<T>>;

/** What a property of type `V` can be given besides a `V`: `Dex.Nil` and virtual instances, for a reference. */
type Given<V> =
	| V
	| (undefined extends V ? Nil : never)
	| ([Extract<V, Instance>] extends [never] ? never : Described<Extract<V, Instance>, unknown>);

/** The events of a class. */
export type EventName<T extends Instance> = InstanceEventNames<T> | "Changed";

/** The function that an event calls. */
export type Handler<T extends Instance, E extends keyof T> =
	T[E] extends RBXScriptSignal<infer H> ? (...args: Parameters<H>) => void : (property: string) => void;

/** The properties that can be read from a class. */
export type PropertyName<T extends Instance> = Exclude<InstancePropertyNames<T>, ChildKeys<T> | `_nominal_${string}`>;

/**
 * The props of a class: each writable property, as a value or an observable, and a handler for each event.
 * @example
 * function Button(props: Dex.Props<TextButton>) {
 * 	return Dex.New("TextButton", { TextSize: 18 }).SetProperties(props);
 * }
 */
export type Props<T extends Instance> = {
	readonly [K in Exclude<WritablePropertyNames<T>, ChildKeys<T> | "Parent"> | EventName<T>]?: K extends EventName<T>
		? Handler<T, K>
		: Bindable<Given<T[K]>>;
};

/** What an attribute can be given. */
export type Attributes = { readonly [name: string]: Bindable<AttributeValue | EnumItem | Nil | undefined> };

/** A tag, or nothing. */
type Tag = Bindable<string | false | undefined | Nil>;

/** A list of tags, an observable list, or observables within either. */
export type Tags = Bindable<ReadonlyArray<Tag> | undefined>;

/** Something that can stand among children. `undefined`, `false` and `Dex.Nil` stand for nothing. */
export type Child = Described<Instance, unknown> | Block | Observable<Child> | Nil | false | undefined;

/** Children by name, or by position from 1. */
type ChildTable = { readonly [name: string]: Child } | ReadonlyArray<Child> | ReadonlyMap<string | number, Child>;

/** A table or array of children, or an observable of one. */
export type Children = ChildTable | Observable<ChildTable | undefined>;

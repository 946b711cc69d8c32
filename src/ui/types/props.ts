import { Nil } from "../../core/values";
import { Observable } from "../../state/observable";
import { State } from "../../state/state";
import type { VirtualInstance } from "../virtual-instance";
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

/** One of something, or several, as `MergeProps` gives them. */
type Many<T> = T | undefined | false | ReadonlyArray<Many<T>>;

// These two are written as methods, so that props for a class still fit its base classes and its subclasses.
type Behaviour<T extends Instance> = { method(this: void, virtualInstance: VirtualInstance<T>): void }["method"];
interface Ref<T> {
	readonly _nominal_State: { readonly accept: (value: undefined) => void };
	Set(value: T | undefined): void;
}

/** The props that every class has. */
export interface CommonProps<T extends Instance> {
	/** Adds children. */
	readonly children?: Children;
	/** A function of the virtual instance, or an array of them, which is called at once. It gives JSX every method. */
	readonly use?: Many<Behaviour<T>>;
	/** A State that holds the instance while it is mounted, and otherwise `undefined`. */
	readonly ref?: Many<Ref<T>>;
	/** A State for each property, which follows it. A writable property follows its State too, and starts from it. */
	readonly bind?: {
		readonly [K in Exclude<PropertyName<T>, "Parent">]?:
			State<T[K]> | (K extends WritablePropertyNames<T> ? never : State<T[K] | undefined>);
	};
}

/**
 * The props of a class: each writable property, as a value or an observable, and a handler for each event.
 * @example
 * function Button(props: Dex.Props<TextButton>) {
 * 	return Dex.New("TextButton", Dex.MergeProps({ TextSize: 18 }, props));
 * }
 */
export type Props<T extends Instance> = {
	// One mapped type, since handlers lose their parameter types in an intersection.
	readonly [
		K in Exclude<WritablePropertyNames<T>, ChildKeys<T> | "Parent"> | EventName<T> | keyof CommonProps<T>
	]?: K extends keyof CommonProps<T>
		? CommonProps<T>[K]
		: K extends EventName<T>
			? Handler<T, K>
			: Bindable<Given<T[K & keyof T]>>;
};

/** What an attribute can be given. */
export type Attributes = { readonly [name: string]: Bindable<AttributeValue | EnumItem | Nil | undefined> };

/** A tag, or nothing. */
type Tag = Bindable<string | false | undefined | Nil>;

/** A list of tags, an observable list, or observables within either. */
export type Tags = Bindable<ReadonlyArray<Tag> | undefined>;

/** Something that can stand among children. `undefined`, `false` and `Dex.Nil` stand for nothing. */
export type Child = Described<Instance, unknown> | Block | Observable<Child> | Nil | false | undefined;

/**
 * Whatever JSX braces take: one child, an array, a table or a fragment, nested to any depth, an observable of any of
 * those, or nothing. A child is named by its key, and in an array by its position from 1.
 */
export type Children =
	| Child
	| boolean
	| ReadonlyArray<Children>
	| ReadonlyMap<string | number, Children>
	| { readonly [name: string]: Children }
	| Observable<Children>;

import { Collection, KeyOf, ValueOf } from "../core/values";
import { Observable } from "../state/observable";
import { AttributeKind } from "../state/state";
import { attributeMethods } from "./directives/attributes";
import { childMethods } from "./directives/children";
import { combineMethods } from "./directives/combine";
import { exitMethods } from "./directives/exit";
import { lifecycleMethods } from "./directives/lifecycle";
import { listMethods } from "./directives/lists";
import { outputMethods } from "./directives/outputs";
import { propMethods } from "./directives/props";
import { purgeMethods } from "./directives/purge";
import { tagMethods } from "./directives/tags";
import { whileMountedMethods } from "./directives/while-mounted";
import { Attributes, Children, EventName, Handler, PropertyName, Props, Tags } from "./types/props";
import { Described, Fits, FoundChild, NeedsOf } from "./types/template";

/** Only a Premade passes its needs on to its parent. */
type WithNeeds<Needs, More> = Needs extends object ? Needs & More : Needs;

type AllNeeds<Premades> = Premades extends [Described<unknown, infer First>, ...infer Rest]
	? First & AllNeeds<Rest>
	: unknown;

/**
 * The description of an instance. Nothing touches the engine until it is mounted, and from then on it cannot be
 * changed. It can be mounted in one place at a time.
 * @typeParam T The class of the instance.
 * @typeParam Needs The Premade children that a Premade needs, to check against a typed host or template.
 */
export interface VirtualInstance<out T extends Instance = Instance, out Needs = unknown> extends Described<T, Needs> {
	/** Adds props. If you set a property twice, the later value replaces the earlier one. Handlers add up. */
	SetProperties<I extends Instance>(this: Described<I, unknown>, props: Props<I>): this;

	/** Adds a handler for an event. */
	Connect<I extends Instance, E extends EventName<I>>(
		this: Described<I, unknown>,
		event: E,
		handler: Handler<I, E>,
	): this;

	/** Adds attributes: values, observables or `Dex.Nil`. */
	SetAttributes(attributes: Attributes): this;

	/** Adds tags. A tag stays while any entry gives it. */
	AddTags(tags: Tags): this;

	/** Adds a child under a name. */
	AddChild<I, N, Name extends string | number, C extends Children>(
		this: Described<I, N>,
		name: Name,
		child: C & Fits<I, NeedsOf<Record<Name, C>>>,
	): VirtualInstance<T, WithNeeds<N, NeedsOf<Record<Name, C>>>>;

	/** Adds a table of children, or an observable of one. */
	AddChildren<I, N, C extends Children>(
		this: Described<I, N>,
		children: C & Fits<I, NeedsOf<C>>,
	): VirtualInstance<T, WithNeeds<N, NeedsOf<C>>>;

	/** Adds a Premade child, and returns that child. */
	FindChild<I, Class extends keyof Instances, Name extends string | number>(
		this: Described<I, unknown>,
		className: Class,
		name: Name & Fits<I, NeedsOf<Record<Name, Described<Instances[Class], object>>>>,
	): VirtualInstance<FoundChild<I, `${Name}`, Instances[Class]>, object>;

	/**
	 * On mount, destroys children that were already there: all of them, those of a name, or those that a predicate
	 * picks. It spares those that its own tree uses. With names, a child that arrives late goes too.
	 */
	DestroyPremadeChildren(filter?: string | ReadonlyArray<string> | ((child: Instance) => boolean)): this;

	/** Adds a row for each entry, which is rebuilt when its value changes. Array positions start at 1. */
	MapChildren<C extends Collection | undefined>(
		entries: Observable<C>,
		build: (key: KeyOf<C>, value: ValueOf<C>) => Children,
	): this;

	/** Adds a row for each key, which follows the value under that key. Array positions start at 1. */
	MapChildrenByKey<C extends Collection | undefined>(
		entries: Observable<C>,
		build: (key: KeyOf<C>, value: Observable<ValueOf<C>>) => Children,
	): this;

	/** Adds a row for each distinct value, which follows its key. The last duplicate counts. Positions start at 1. */
	MapChildrenByValue<C extends Collection | undefined>(
		entries: Observable<C>,
		build: (value: ValueOf<C>, key: Observable<KeyOf<C>>) => Children,
	): this;

	/**
	 * Adds a row for each id, which is kept through moves and immutable edits. A duplicate id is reported, and the
	 * first counts. Array positions start at 1.
	 */
	MapChildrenById<C extends Collection | undefined>(
		entries: Observable<C>,
		identify: (value: ValueOf<C>, key: KeyOf<C>) => defined,
		build: (value: Observable<ValueOf<C>>, key: Observable<KeyOf<C>>) => Children,
	): this;

	/** An observable that follows a property while mounted, and keeps its last value afterwards. */
	OutProperty<I extends Instance, P extends PropertyName<I>>(
		this: Described<I, unknown>,
		name: P,
	): Observable<I[P] | undefined>;
	OutProperty<I extends Instance, P extends PropertyName<I>>(
		this: Described<I, unknown>,
		name: P,
		initial: I[P],
	): Observable<I[P]>;

	/** An observable of the value that a property had before Dex wrote anything. */
	OutInitialProperty<I extends Instance, P extends PropertyName<I>>(
		this: Described<I, unknown>,
		name: P,
	): Observable<I[P] | undefined>;
	OutInitialProperty<I extends Instance, P extends PropertyName<I>>(
		this: Described<I, unknown>,
		name: P,
		initial: I[P],
	): Observable<I[P]>;

	/** An observable that follows an attribute while mounted. It is `initial` until then, and while the attribute is unset. */
	OutAttribute(name: string): Observable<AttributeValue | undefined>;
	OutAttribute<V extends AttributeValue | EnumItem>(name: string, initial: V): Observable<AttributeKind<V>>;

	/** An observable of the value that an attribute had before Dex wrote anything, or else of `initial`. */
	OutInitialAttribute(name: string): Observable<AttributeValue | undefined>;
	OutInitialAttribute<V extends AttributeValue | EnumItem>(name: string, initial: V): Observable<AttributeKind<V>>;

	/** An observable of the instance: `undefined` before it is mounted, and once Dex has destroyed it. */
	OutInstance(): Observable<T | undefined>;

	/** Calls `callback` once the tree being mounted is complete and parented. It may yield. */
	OnMount(callback: (instance: T) => void): this;

	/**
	 * Calls `start` when `OnMount` would. What it returns is called, disconnected, cancelled or destroyed when Dex
	 * disconnects the handlers.
	 * @example
	 * frame.WhileMounted((instance) => RunService.Heartbeat.Connect(() => (instance.Rotation += 1)));
	 */
	WhileMounted(start: (instance: T) => Disposable | void): this;

	/** Calls `callback` at an unmount, after handlers and subscriptions have ended and before anything is destroyed. */
	OnUnmount(callback: (instance: T) => void): this;

	/** Adds a subscription that lasts as long as the mount. */
	SubscribeWhileMounted<V>(observable: Observable<V>, listener: (value: V) => void, callNow?: boolean): this;

	/**
	 * Delays leaving. When a list or an observable child drops this, its handlers are disconnected and `start` is
	 * called. It stays, with live bindings, for the seconds that `start` returns or until the observable that it
	 * returns is true.
	 */
	OnExit(start: () => number | Observable<boolean>): this;

	/** Takes on the props, children and callbacks of Premades that are used nowhere else. */
	Combine<I, N, Premades extends Array<Described<Instance, unknown>>>(
		this: Described<I, N>,
		...premades: Premades & Fits<I, AllNeeds<Premades>>
	): VirtualInstance<T, WithNeeds<N, AllNeeds<Premades>>>;
}

/** What `WhileMounted` can end. */
export type Disposable =
	(() => void) | { Disconnect(): void } | thread | Instance | undefined | ReadonlyArray<Disposable>;

/** What implements those methods. Each file in `directives/` brings its own. */
export const methods: object = {
	...attributeMethods,
	...childMethods,
	...combineMethods,
	...exitMethods,
	...lifecycleMethods,
	...listMethods,
	...outputMethods,
	...propMethods,
	...purgeMethods,
	...tagMethods,
	...whileMountedMethods,
};

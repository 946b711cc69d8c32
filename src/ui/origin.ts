import { CheckMode } from "../core/settings";
import { Table } from "../core/values";

/** The three kinds of virtual instance. */
export type DescriptionKind = "New" | "Clone" | "Premade";

/**
 * What all the virtual instances from one call in the user's code have in common. It is their metatable and they
 * inherit its fields, which halves the size of each.
 */
export interface Origin {
	readonly kind: DescriptionKind;
	/** A class name. A Clone has a subject of its own, which is its template. */
	readonly subject: unknown;
	/** `Script:line` of the call, unless checks are off. */
	readonly site: string | undefined;
	readonly strict: boolean;
	/** The engine has created an instance of this class before, so doing so again needs no guard. */
	creatable: boolean;
	/** The metatables of its bindings, once there has been one. */
	propertyBindings: object | false;
	attributeBindings: object | false;
}

/** The methods of every virtual instance. They are filled in by `methods.ts`, which needs the reconciler. */
export const methods: Table = new Map();

/** The kind of each origin. A value is a virtual instance if its metatable is among these. */
export const originKinds = new Map<unknown, DescriptionKind>();

/** The origins of one kind, by check mode, class, script and line. There are as many as there are calls in the source. */
type Origins = Record<CheckMode, Map<unknown, Map<unknown, Map<number, Origin>>>>;

function createOrigins(): Origins {
	return { nocheck: new Map(), nonstrict: new Map(), strict: new Map() };
}

/** All the origins there are. */
export const origins: Record<DescriptionKind, Origins> = {
	New: createOrigins(),
	Clone: createOrigins(),
	Premade: createOrigins(),
};

const INHERITS_METHODS = { __index: methods } as never;

function within<K, V>(outer: Map<unknown, Map<K, V>>, key: unknown): Map<K, V> {
	let inner = outer.get(key);
	if (!inner) outer.set(key, (inner = new Map()));
	return inner;
}

/** The origin of a call, which is made when it is first asked for. A Clone's class is `false`. */
export function findOrigin(
	kind: DescriptionKind,
	mode: CheckMode,
	className: unknown,
	caller: string | false | undefined,
	callerLine: number | undefined,
): Origin {
	// There is no caller with checks off, nor when a constructor is started as a thread of its own.
	const [scriptName, line] = [caller ?? false, callerLine ?? 0];
	const byLine = within(within(origins[kind][mode], className), scriptName);
	const known = byLine.get(line);
	if (known) return known;

	const origin = {
		kind,
		subject: className,
		site: scriptName === false ? undefined : `${scriptName}:${line}`,
		strict: mode === "strict",
		creatable: false,
		propertyBindings: false as const,
		attributeBindings: false as const,
		// What a virtual instance has until one of its methods is called.
		extras: false,
		__index: {},
		__tostring: () => kind,
	};
	origin.__index = setmetatable(origin, INHERITS_METHODS);
	originKinds.set(origin, kind);
	byLine.set(line, origin);
	return origin;
}

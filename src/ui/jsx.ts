import { misuse, wrongArgument } from "../core/call-stack";
import { findClass } from "../core/classes";
import { isPlainTable, Table } from "../core/values";
import { Packed, variadic } from "../core/varargs";
import { isNode, mapNode } from "../state/kinds";
import { Observable } from "../state/observable";
import { createBlock } from "./blocks/block";
import { mergeProps } from "./combine";
import { creditToCaller, New } from "./create";
import { isDescription } from "./description";
import { ListForm } from "./mount/list";
import { mountAt, mountChildren, mountRows, OBSERVABLE_CHILDREN } from "./mount/mount";
import { Child, Props } from "./types/props";
import { Block } from "./types/template";
import { VirtualInstance } from "./types/virtual-instance";

/** The types that TypeScript checks JSX against. They are Dex's own, so React's JSX can share the project. */
// eslint-disable-next-line @typescript-eslint/no-namespace -- TypeScript looks for a namespace of this name
export declare namespace JSX {
	/** What a JSX expression gives. */
	type Element = VirtualInstance | Block;
	/** What can stand in braces, and the type for a component's `children` prop. */
	type Children =
		| Child
		| boolean
		| ReadonlyArray<Children>
		| ReadonlyMap<string | number, Children>
		| { readonly [name: string]: Children }
		| Observable<Children>;
	/** What can be a tag. */
	type ElementType = keyof IntrinsicElements | ((props: never) => Children);
	/** Names the prop that receives the children. */
	interface ElementChildrenAttribute {
		children: unknown;
	}
	/** What every tag takes. */
	interface IntrinsicAttributes {
		/** The name of the instance. */
		key?: string | number;
	}
	/** The lower-case tags, with the props that `New` takes. */
	type IntrinsicElements = {
		[Class in keyof CreatableInstances as Lowercase<Class>]: Props<CreatableInstances[Class]> &
			IntrinsicAttributes & { children?: Children };
	};
}

function toChildTable(children: unknown): Table {
	const converted: Table = new Map();
	if (!isPlainTable(children)) return converted.set(1, toChild(children));
	for (const [key, child] of children) converted.set(key, toChild(child));
	return converted;
}

function createFragment(children: unknown): Block {
	return createBlock((place): undefined => {
		mountChildren(children, place);
	});
}

/** Braces may hold tables of children, and observables of such tables, where `New` takes only one child. */
function toChild(child: unknown): unknown {
	if (isPlainTable(child)) return createFragment(toChildTable(child));
	// TypeScript widens `{false}` to a boolean, so `true` must be allowed too. It stands for nothing, as in React.
	if (!isNode(child)) return child !== true && child;
	return createBlock((place): undefined => {
		// A lone child goes under the braces' own key, as it would with `New`.
		const toTable = (value: unknown): unknown => (isPlainTable(value) ? value : new Map([[place.key, value]]));
		mountRows(mapNode(child, toTable), ROWS_IN_BRACES, place);
	});
}

const ROWS_IN_BRACES: ListForm = { ...OBSERVABLE_CHILDREN, build: (_, child) => toChild(child) };

/** Groups children without an instance around them. It is what `<>...</>` stands for. */
export function Fragment(props: { readonly children?: JSX.Children }): JSX.Element {
	return createFragment(toChildTable(props.children));
}

/** One child as it is, and several as an array, as TypeScript types the `children` prop. */
function gatherChildren(args: Packed, given: unknown): unknown {
	if (args.n <= 3) return args.n === 3 ? args[2] : given;
	const children = new Array<defined>();
	for (const index of $range(2, args.n - 1)) children.push((args[index] as defined | undefined) ?? false);
	return children;
}

function createElement(args: Packed): unknown {
	const [tag, given] = args;
	const props: Table = given === undefined ? new Map() : table.clone(given as Table);
	const key = props.get("key");
	const children = gatherChildren(args, props.get("children"));
	props.delete("key");
	props.delete("children");

	if (typeIs(tag, "string")) {
		if (key !== undefined && !props.has("Name")) props.set("Name", tostring(key));
		const className = findClass(tag) ?? misuse(`<${tag}> is no class. A component's name starts with a capital.`);
		return creditToCaller(
			New(
				className as never,
				props as never,
				children === undefined ? undefined : (toChildTable(children) as never),
			),
		);
	}
	if (!typeIs(tag, "function")) wrongArgument("Dex.jsx", "a tag or a component", tag);
	const child = (tag as (props: Table) => unknown)(props.set("children", children));
	if (key === undefined) return toChild(child);
	if (isDescription(child) && child.kind !== "Premade" && !child.scope) {
		mergeProps(child, new Map([["Name", tostring(key)]]));
		return child;
	}
	return createBlock((place): undefined => {
		mountAt(toChild(child), { ...place, key });
	});
}

/** The factory that JSX compiles to. Set `jsxFactory` to `Dex.jsx` and `jsxFragmentFactory` to `Dex.Fragment`. */
export const jsx = variadic(createElement) as (
	tag: JSX.ElementType,
	props?: object,
	...children: Array<JSX.Children>
) => JSX.Element;

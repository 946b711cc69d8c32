import { keepContext } from "../../core/ambient";
import { expectType, wrongArgument } from "../../core/call-stack";
import { Collection, isPlainTable, KeyOf, ValueOf } from "../../core/values";
import { Node } from "../../state/graph/node";
import { follow, isNode } from "../../state/kinds";
import { Observable } from "../../state/observable";
import { currentSite } from "../call-site";
import { createBlock } from "../description";
import { mountList } from "../mount/children";
import { Children } from "../types/props";
import { Block } from "../types/template";

/** A node of the items that were given to `call`. A plain table is read now. */
export function followItems(call: string, items: unknown): Node {
	if (!isNode(items) && !isPlainTable(items) && items !== undefined)
		wrongArgument(call, "a table or an observable one", items);
	return follow(isPlainTable(items) ? table.clone(items) : items);
}

/**
 * A row for each id, which is kept through moves and immutable edits. It is `MapChildrenById` as a child. Array
 * positions start at 1.
 * @example
 * Dex.For(scores, (score) => score.userId, (score, position) => ScoreRow({ score, LayoutOrder: position }));
 */
export function For<C extends Collection | undefined>(
	items: C,
	identify: (item: ValueOf<C>, key: KeyOf<C>) => defined,
	build: (item: Observable<ValueOf<C>>, key: Observable<KeyOf<C>>) => Children,
): Block<never> {
	const source = followItems("Dex.For", items);
	expectType("Dex.For's id", identify, "function");
	expectType("Dex.For", build, "function");
	const form = {
		identity: keepContext(identify as Callback),
		followsValue: true,
		build: keepContext(build as Callback),
	};
	const site = currentSite();
	return createBlock((_, place): undefined => {
		mountList(source, form, { ...place, site });
	});
}

import { expectType, findCaller, wrongArgument } from "../../core/call-stack";
import { isPlainTable, Table } from "../../core/values";
import { createSiteIndex, findCallSite, SiteIndex } from "../call-site";
import { addDirective, Description, expectChangeable, Phase } from "../description";
import { copyTable, toChild, toChildren } from "../mount/children";
import { mountChild } from "../mount/mount";

/** A copy of whatever was given as children. It throws for what can be none. */
export function copyChildren(call: string, children: unknown): Table {
	if (isPlainTable(children)) return copyTable(children);
	if (children !== undefined && !typeIs(children, "table") && !typeIs(children, "boolean"))
		wrongArgument(call, "a child or a table of children", children);
	return toChildren(children);
}

/** Adds children that have been through `toChild`. */
export function addChildren(description: Description, children: Table): Description {
	return addDirective(description, {
		phase: Phase.Children,
		run: (inside) => mountChild(children, undefined, inside),
	});
}

function addChild(method: string, description: Description, name: unknown, child: unknown): Description {
	expectChangeable(method, description);
	if (!typeIs(name, "number")) expectType(`${method}'s name`, name, "string");
	return addChildren(description, new Map([[name, toChild(child)]]));
}

/** The calls of `FindChild`. What it makes has the same methods as what it is called on. */
let foundSites: SiteIndex | undefined;

/** `AddChild`, `AddChildren` and `FindChild`. */
export const childMethods = {
	AddChild(this: Description, name: unknown, child: unknown): Description {
		return addChild("AddChild", this, name, child);
	},
	AddChildren(this: Description, children: unknown): Description {
		expectChangeable("AddChildren", this);
		return addChildren(this, copyChildren("AddChildren", children));
	},
	FindChild(this: Description, className: string, name: unknown): Description {
		expectChangeable("FindChild", this);
		expectType("FindChild's class name", className, "string");
		const [scriptName, line] = findCaller();
		const site = findCallSite(
			(foundSites ??= createSiteIndex("Premade", this.methods)),
			className,
			scriptName ?? false,
			line,
		);
		const child = setmetatable({ props: false, children: false, scope: false, instance: false }, site as never);
		addChild("FindChild", this, name, child);
		return child as unknown as Description;
	},
};

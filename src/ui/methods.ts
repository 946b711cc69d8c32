import { keepProvisions } from "../core/ambient";
import { callerSite, expectType, wrongArgument } from "../core/call-stack";
import { isPlainTable, isTruthy, Table } from "../core/values";
import { Node } from "../state/graph/node";
import { Identity } from "../state/keyed-diff";
import { expectNode, mapNode } from "../state/kinds";
import { addChildren, combine, mergeAttributes, mergeProps } from "./combine";
import { creditToCaller, expectChildren, expectProps, Premade } from "./create";
import { Description, isDescription, openExtras, Step } from "./description";
import { mountCallbackStep, subscriptionStep, unmountCallbackStep } from "./lifetime";
import { ListForm } from "./mount/list";
import { mountRows } from "./mount/mount";
import { methods } from "./origin";
import { ATTRIBUTE, outputInstance, outputValue, PROPERTY, Reader } from "./outputs";

function addList(
	description: Description,
	method: string,
	entries: unknown,
	identity: Identity,
	build: Callback,
): Description {
	const extras = openExtras(method, description);
	const node = expectNode(method, entries);
	expectType(method, build, "function");
	const form: ListForm = {
		identity,
		followsValue: method === "MapChildrenByKey" || method === "MapChildrenById",
		build: keepProvisions(build),
	};
	const source = callerSite();
	(extras.childSteps ??= []).push((parent, scope, surroundings) => {
		mountRows(node, form, { parent, key: undefined, scope, surroundings, atTop: false, source });
	});
	return description;
}

function addCallback(description: Description, method: string, callback: unknown, step: Step): Description {
	const extras = openExtras(method, description);
	expectType(method, callback, "function");
	(extras.lastSteps ??= []).push(step);
	return description;
}

function expectDescription(method: string, receiver: unknown): void {
	// Throws the error about calling a method with a dot.
	if (!isDescription(receiver)) openExtras(method, receiver);
}

function outputMethod(method: string, reader: Reader, once: boolean): Callback {
	return (description: Description, name: string, initial: unknown): Node => {
		// The value from before Dex's writes can be caught only if it is asked for in time.
		if (once) openExtras(method, description);
		expectDescription(method, description);
		expectType(method, name, "string");
		return outputValue(description, reader, name, initial, once);
	};
}

function toPurgeFilter(filter: unknown): (child: Instance) => boolean {
	if (filter === undefined) return () => true;
	if (typeIs(filter, "string")) return (child) => child.Name === filter;
	if (isPlainTable(filter)) return (child) => (filter as unknown as Array<string>).includes(child.Name);
	if (!typeIs(filter, "function")) wrongArgument("DestroyPremadeChildren", "a name, names or a predicate", filter);
	const picks = keepProvisions(filter) as (child: Instance) => unknown;
	return (child) => isTruthy(picks(child));
}

const implementations = {
	SetProperties(this: Description, props: Table): Description {
		openExtras("SetProperties", this);
		expectProps("SetProperties", props);
		mergeProps(this, props);
		return this;
	},
	Connect(this: Description, event: string, handler: Callback): Description {
		const extras = openExtras("Connect", this);
		expectType("Connect's event", event, "string");
		expectType("Connect", handler, "function");
		(extras.handlers ??= []).push(new Map([[event, handler]]));
		return this;
	},
	SetAttributes(this: Description, attributes: unknown): Description {
		const extras = openExtras("SetAttributes", this);
		if (!isPlainTable(attributes)) wrongArgument("SetAttributes", "a table of attributes", attributes);
		mergeAttributes(extras, attributes);
		return this;
	},
	AddTags(this: Description, tags: defined): Description {
		const extras = openExtras("AddTags", this);
		if (!typeIs(tags, "table") && tags !== undefined)
			wrongArgument("AddTags", "a list of tags, or an observable one", tags);
		((extras.tags ??= []) as Array<defined>).push(tags);
		return this;
	},
	AddChild(this: Description, name: string, child: unknown): Description {
		const extras = openExtras("AddChild", this);
		expectType("AddChild's name", name, "string");
		addChildren(extras, { [name]: child }, this.site);
		return this;
	},
	AddChildren(this: Description, children: unknown): Description {
		const extras = openExtras("AddChildren", this);
		expectChildren("AddChildren", children);
		addChildren(extras, children, this.site);
		return this;
	},
	FindChild(this: Description, className: string, name: string): Description {
		const extras = openExtras("FindChild", this);
		expectType("FindChild's class name", className, "string");
		expectType("FindChild's name", name, "string");
		const child = creditToCaller(Premade(className as keyof Instances));
		addChildren(extras, { [name]: child }, this.site);
		return child;
	},
	DestroyPremadeChildren(this: Description, filter: unknown): Description {
		const extras = openExtras("DestroyPremadeChildren", this);
		const picks = toPurgeFilter(filter);
		(extras.purges ??= []).push(picks);
		return this;
	},
	MapChildren(this: Description, entries: unknown, build: Callback): Description {
		return addList(this, "MapChildren", entries, "key", build);
	},
	MapChildrenByKey(this: Description, entries: unknown, build: Callback): Description {
		return addList(this, "MapChildrenByKey", entries, "key", build);
	},
	MapChildrenByValue(this: Description, entries: unknown, build: Callback): Description {
		return addList(this, "MapChildrenByValue", entries, "value", build);
	},
	MapChildrenById(this: Description, entries: unknown, identify: Callback, build: Callback): Description {
		expectDescription("MapChildrenById", this);
		expectType("MapChildrenById's id", identify, "function");
		return addList(this, "MapChildrenById", entries, keepProvisions(identify), build);
	},
	OutProperty: outputMethod("OutProperty", PROPERTY, false),
	OutAttribute: outputMethod("OutAttribute", ATTRIBUTE, false),
	OutInitialProperty: outputMethod("OutInitialProperty", PROPERTY, true),
	OutInitialAttribute: outputMethod("OutInitialAttribute", ATTRIBUTE, true),
	OutInstance(this: Description): Node {
		expectDescription("OutInstance", this);
		// A node of its own, so that destroying it ends nobody else's.
		return mapNode(outputInstance(this), (instance: unknown) => instance);
	},
	OnMount(this: Description, callback: Callback): Description {
		return addCallback(this, "OnMount", callback, mountCallbackStep(callback, callerSite()));
	},
	OnUnmount(this: Description, callback: Callback): Description {
		return addCallback(this, "OnUnmount", callback, unmountCallbackStep(callback, callerSite()));
	},
	SubscribeWhileMounted(this: Description, observable: unknown, listener: Callback, callNow?: boolean): Description {
		expectDescription("SubscribeWhileMounted", this);
		const step = subscriptionStep(expectNode("SubscribeWhileMounted", observable), listener, callNow, callerSite());
		return addCallback(this, "SubscribeWhileMounted", listener, step);
	},
	OnExit(this: Description, start: Callback): Description {
		const extras = openExtras("OnExit", this);
		expectType("OnExit", start, "function");
		(extras.exits ??= []).push(keepProvisions(start));
		return this;
	},
	Combine(this: Description, ...premades: Array<defined>): Description {
		openExtras("Combine", this);
		combine(this, premades);
		return this;
	},
};

for (const [name, method] of pairs(implementations)) methods.set(name, method);

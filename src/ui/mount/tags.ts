import { Fault } from "../../core/report";
import { describe, Nil, Table } from "../../core/values";
import { computeNode, Use } from "../../state/derive";
import { Lane, NEVER_SEEN } from "../../state/graph/node";
import { mappingProblem, start } from "../../state/graph/sinks";
import { isNode } from "../../state/kinds";
import { Extras } from "../description";
import { PlacedSink } from "./exit";
import { raise } from "./faults";
import { addSink, Scope, Surroundings } from "./scope";

function gatherTags(entry: unknown, use: Use, tags: Set<string>): Set<string> {
	if (typeIs(entry, "string")) tags.add(entry);
	else if (isNode(entry)) gatherTags(use(entry), use, tags);
	else if (typeIs(entry, "table") && entry !== Nil)
		for (const [, inner] of entry as Table) gatherTags(inner, use, tags);
	else if (entry !== undefined && entry !== false && entry !== Nil)
		error(`expected a tag, but got ${describe(entry)}`, 0);
	return tags;
}

/** Keeps the instance tagged with whatever the entries give. Like properties, the last tags stay after an unmount. */
export function bindTags(
	extras: Extras,
	instance: Instance,
	scope: Scope,
	surroundings: Surroundings,
	source: string | undefined,
): void {
	const binding: PlacedSink & { key: false } = {
		source: computeNode((use) => gatherTags(extras.tags, use, new Set())),
		next: false,
		previous: false,
		state: Lane.Writer,
		seen: NEVER_SEEN,
		key: false,
		surroundings,
		deliver(tags: Set<string>): void {
			const previous = extras.givenTags?.instance === instance ? extras.givenTags.tags : new Set<string>();
			extras.givenTags = { instance, tags };
			for (const tag of previous) if (!tags.has(tag)) instance.RemoveTag(tag);
			for (const tag of tags) instance.AddTag(tag);
		},
		fail(fault: Fault): void {
			raise(this.surroundings, mappingProblem(fault, source, "its tags"), instance);
		},
	};
	addSink(scope, binding);
	start(binding);
}

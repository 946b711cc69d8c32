import { stop } from "../../state/graph/links";
import { Node } from "../../state/graph/node";
import { createOwner, start } from "../../state/graph/sinks";
import { createSource } from "../../state/kinds";
import { setSource } from "../../state/state";
import { Description, isDescription, isMounted, NEW, siteOf } from "../description";
import { outputWhileMounted } from "../outputs";
import { raise, reportAt } from "./faults";
import { warnIfSlow } from "./find-child";
import { addSink, Surroundings } from "./scope";
import { Place } from "./slot";

function mountedInstance(template: Description): Instance | undefined {
	return template.instance && isMounted(template) ? template.instance : undefined;
}

/** If a Clone must wait for its template, an observable that changes once: to the template's first instance. */
export function awaitTemplate(clone: Description, { parent, key, scope }: Place): Node | undefined {
	const template = clone.subject;
	if (!isDescription(template) || mountedInstance(template)) return undefined;
	if (getmetatable(template) === NEW && !isMounted(template)) return undefined;

	const arrival = createSource(undefined);
	const cancelWarning = warnIfSlow(scope, () => {
		const what = "a Clone is still waiting for its template";
		const fix = "Mount the virtual instance that is its template, or clone an Instance.";
		reportAt({ severity: "warning", what, source: siteOf(clone), fix }, parent, key);
	});
	const watcher = createOwner(outputWhileMounted(template), (instance) => {
		if (instance === undefined) return;
		stop(watcher);
		cancelWarning();
		setSource(arrival, instance);
	});
	addSink(scope, watcher);
	start(watcher);
	return arrival;
}

/** Copies a template: an Instance, a mounted virtual instance, or a New, which `copyDraft` builds for the purpose. */
export function cloneTemplate(
	clone: Description,
	template: unknown,
	{ parent, key, surroundings }: Place,
	copyDraft: (template: Description, surroundings: Surroundings) => Instance | undefined,
): Instance | undefined {
	const original = isDescription(template) ? mountedInstance(template) : (template as Instance);
	const [ok, copy] = pcall(() => (original ? original.Clone() : copyDraft(template as Description, surroundings)));
	if (ok && copy !== undefined) return copy as Instance;

	const what = `the template ${original ? original.GetFullName() : `New("${(template as Description).subject}")`} cannot be cloned`;
	const fix = "Use a template that can be created, and whose Archivable is true.";
	raise(surroundings, { what, fault: ok ? undefined : { cause: copy }, source: siteOf(clone), fix }, parent, key);
}

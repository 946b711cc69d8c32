import { describe, Nil, Table } from "../../core/values";
import { Node } from "../../state/graph/node";
import { queuedOwners } from "../../state/graph/owner-queue";
import { amongOwners } from "../../state/graph/sinks";
import { createSource, isNode } from "../../state/kinds";
import { setSource } from "../../state/state";
import { CLONE, Description, Extras, isDescription, isMounted, NEW, PREMADE, siteOf, Step } from "../description";
import { ATTRIBUTES, PROPERTIES } from "./bindings";
import { leavingInstances } from "./exit";
import { nameOf, raise } from "./faults";
import { findChild, findUnmetClass, watchChild } from "./find-child";
import { ListForm, mountList } from "./list";
import { connectHandler, writeValues } from "./props";
import { beginPurge, claim } from "./purge";
import { createScope, Named, Scope, Surroundings, unmount } from "./scope";
import { alwaysCutsExit, Content, mountSlot, Place } from "./slot";
import { bindTags } from "./tags";
import { awaitTemplate, copyTemplate, finishWrites, mountedInstance, needsDraft } from "./template";

// The mount loop. Nothing in it throws or yields: each call into the engine or into users' code has a guard. The path
// of a plain New passes its place as arguments, and the rest wrap theirs in a `Place`.

/** A child that mounts itself: what Show, Boundary, Portal and Fragment give. */
export interface BlockNode {
	readonly mount: (place: Place) => Named;
}

/** The metatable of blocks. */
export const BLOCK: LuaMetatable<BlockNode> = { __tostring: () => "Block" };

const OBSERVABLE_CHILD: Content = { fill: (child, place) => mountAt(child, place) };
const OBSERVABLE_CHILDREN: ListForm = {
	identity: "key",
	followsKey: false,
	followsValue: false,
	build: (_, child) => child,
};

/** Mounts any child in its place. */
export function mountAt(child: unknown, { parent, key, scope, surroundings, atTop, source }: Place): Named {
	return mountChild(child, parent, key, scope, surroundings, atTop, source);
}

/** Mounts a table of children, or an observable of one. The place's key plays no part. */
export function mountChildren(children: unknown, place: Place): void {
	if (isNode(children)) return mountRows(children, OBSERVABLE_CHILDREN, place);
	const { parent, scope, surroundings, atTop, source } = place;
	for (const [key, child] of children as Table) mountChild(child, parent, key, scope, surroundings, atTop, source);
}

/** Mounts a list. */
export function mountRows(source: Node, form: ListForm, place: Place): void {
	mountList(source, form, place, mountChild);
}

function mountChild(
	child: unknown,
	parent: Instance,
	key: unknown,
	scope: Scope,
	surroundings: Surroundings,
	atTop: boolean,
	source: string | undefined,
): Named {
	const kind = typeIs(child, "table") && getmetatable(child);
	if (kind === NEW && !(child as Description).scope) {
		return mountNew(child as Description, parent, key, scope, surroundings, atTop);
	}
	if (child === undefined || child === false || child === Nil) return undefined;

	const place: Place = { parent, key, scope, surroundings, atTop, source };
	if (isDescription(child)) return mountDescription(child, place, true);
	if (isNode(child)) return mountSlot(child, place, OBSERVABLE_CHILD);
	if (kind === BLOCK) return (child as BlockNode).mount(place);
	const fix =
		"Use New, Clone, Premade, an observable of one, or false; several children go in the parent's own table.";
	raise(
		surroundings,
		{ what: `${describe(child)} was given as a child, and is no virtual instance`, source, fix },
		parent,
		key,
	);
}

function mountDescription(description: Description, place: Place, mayWait: boolean): Named {
	const { parent, key, scope, surroundings, atTop } = place;
	if (description.scope && !surroundings.finishExit) description.scope.finishExit?.();

	const combined = description.extras && description.extras.combinedInto;
	if (combined || isMounted(description)) {
		// The same change may be about to take it from its other place.
		if (mayWait && !combined && !queuedOwners.isEmpty()) return mountAfterOthers(description, place);
		const what = combined
			? "a Premade that was combined is also used on its own"
			: "a virtual instance is mounted twice";
		const fix = "Make one for each place, with a function that returns a new one.";
		return raise(surroundings, { what, source: siteOf(description), fix }, parent, key) as undefined;
	}

	const kind = getmetatable(description);
	if (kind === NEW) return mountNew(description, parent, key, scope, surroundings, atTop);
	description.scope = scope;
	description.instance = false;
	return kind === CLONE ? mountClone(description, place) : mountPremade(description, place);
}

function mountAfterOthers(description: Description, place: Place): Named {
	const present = getmetatable(description) === PREMADE && findChild(place.parent, nameOf(place.key), description);
	if (present) claim(place.parent, present);
	const ready = createSource(false);
	amongOwners("after", () => setSource(ready, true));
	return mountSlot(ready, place, {
		fill: (isReady, inner) => (isReady === true ? mountDescription(description, inner, false) : undefined),
	});
}

function createInstance(className: unknown): Instance {
	return new Instance(className as keyof CreatableInstances);
}

function mountNew(
	description: Description,
	parent: Instance,
	key: unknown,
	scope: Scope,
	surroundings: Surroundings,
	atTop: boolean,
): Named {
	description.scope = scope;
	description.instance = false;
	const [created, instance] = pcall(createInstance, description.subject);
	if (created) return mountCreated(description, instance, parent, key, scope, surroundings, atTop);

	const fix = "Name a class that Instance.new accepts; to bind to one that exists, use Premade.";
	const problem = {
		what: "creating an instance failed",
		fault: { cause: instance },
		source: siteOf(description),
		fix,
	};
	raise(surroundings, problem, parent, key);
}

/** Copies a New that is mounted nowhere, by building it as it would be now, in a folder that is then destroyed. */
function copyDraft(clone: Description, template: Description, place: Place): Instance | undefined {
	const [scope, folder] = [createScope(), new Instance("Folder")];
	folder.Name = `${place.parent.GetFullName()}.${nameOf(place.key)}`;
	scope.instances = [folder];
	mountNew(template, folder, "(template)", scope, { ...place.surroundings, drafting: true }, false);
	finishWrites(template);
	const copy = template.instance ? copyTemplate(clone, template.instance, place) : undefined;
	unmount([scope]);
	return copy;
}

function mountCopy(
	clone: Description,
	copy: Instance | undefined,
	{ parent, key, scope, surroundings, atTop }: Place,
): Named {
	if (!copy) return undefined;
	clone.scope = scope;
	const within = surroundings.insideClone ? surroundings : { ...surroundings, insideClone: true };
	return mountCreated(clone, copy, parent, key, scope, within, atTop);
}

function mountClone(clone: Description, place: Place): Named {
	const template = clone.subject;
	if (!isDescription(template)) return mountCopy(clone, copyTemplate(clone, template as Instance, place), place);
	if (needsDraft(template)) return mountCopy(clone, copyDraft(clone, template, place), place);

	const fill = (arrived: unknown, inner: Place): Named => {
		if (arrived === undefined) return undefined;
		finishWrites(template);
		return mountCopy(clone, copyTemplate(clone, (arrived as { instance: Instance }).instance, inner), inner);
	};
	const arrival = awaitTemplate(clone, place);
	return arrival
		? mountSlot(arrival, place, { fill, cutsExit: alwaysCutsExit })
		: fill({ instance: mountedInstance(template) }, place);
}

function takeOver(premade: Description, instance: Instance, { parent, scope, surroundings, atTop }: Place): undefined {
	// Showing a Premade again, even as a new virtual instance, ends the exit that the one before is playing on it.
	if (!surroundings.finishExit) leavingInstances.get(instance)?.finish();
	premade.scope = scope;
	claim(parent, instance);
	populate(premade, instance, undefined, scope, surroundings, atTop);
}

function mountPremade(premade: Description, place: Place): Named {
	const { parent, key, scope, surroundings, atTop } = place;
	if (key === surroundings.root) {
		return isOfClass(premade, parent, parent, undefined, surroundings)
			? takeOver(premade, parent, place)
			: undefined;
	}
	// A part of a Clone stays with its child, so once that is there, nothing need be watched: unless its key may change.
	const present = surroundings.insideClone && !atTop ? findChild(parent, nameOf(key), premade) : undefined;
	if (present) return takeOver(premade, present, place);

	const watcher = watchChild(place, premade);
	const fill = (found: unknown, inner: Place): undefined => {
		// While it waits, it still counts as mounted in its place.
		premade.scope = scope;
		premade.instance = false;
		inner.scope.watched = true;
		if (found !== undefined) takeOver(premade, found as Instance, inner);
	};
	mountSlot(watcher.current, place, { fill, cutsExit: alwaysCutsExit }).awaitsChild = true;
	return watcher;
}

function isOfClass(
	description: Description,
	instance: Instance,
	parent: Instance,
	key: unknown,
	surroundings: Surroundings,
): boolean {
	const unmet = findUnmetClass(instance, description, getmetatable(description) === PREMADE);
	if (unmet === undefined) return true;
	const what = `a Premade of class ${unmet} cannot take over a ${instance.ClassName}`;
	raise(
		surroundings,
		{ what, source: siteOf(description), fix: "Give it that class, or one that it inherits from." },
		parent,
		key,
	);
	return false;
}

function setParent(instance: Instance, parent: Instance): void {
	instance.Parent = parent;
}

/** Completes an instance that Dex has created, and parents it last. */
function mountCreated(
	description: Description,
	instance: Instance,
	parent: Instance,
	key: unknown,
	scope: Scope,
	surroundings: Surroundings,
	atTop: boolean,
): Named {
	const instances = scope.instances;
	if (instances) instances.push(instance);
	else scope.instances = [instance];
	if (description.extras && !isOfClass(description, instance, parent, key, surroundings)) return undefined;

	const props = description.props;
	const namedByKey = !props || props.get("Name") === undefined;
	populate(description, instance, namedByKey ? nameOf(key) : undefined, scope, surroundings, atTop);

	if (atTop && surroundings.root === key) surroundings.root!.watchTop(instance, scope);
	const [parented, cause] = pcall(setParent, instance, parent);
	if (!parented) {
		const fix = "Let Dex destroy it, by no longer rendering it.";
		raise(
			surroundings,
			{ what: "parenting failed", fault: { cause }, source: siteOf(description), fix },
			parent,
			key,
		);
	}
	return namedByKey ? instance : undefined;
}

function runSteps(
	steps: ReadonlyArray<Step> | undefined,
	instance: Instance,
	scope: Scope,
	surroundings: Surroundings,
): void {
	if (steps) for (const step of steps) step(instance, scope, surroundings);
}

const NO_EXTRAS: Extras = {};

/** Gives an instance all that its description says: values, then children, then handlers and callbacks. */
function populate(
	description: Description,
	instance: Instance,
	name: string | undefined,
	scope: Scope,
	surroundings: Surroundings,
	atTop: boolean,
): void {
	const { props, children } = description;
	const extras = description.extras || NO_EXTRAS;
	const plain = extras === NO_EXTRAS;
	const drafting = surroundings.drafting;

	if (!plain && !drafting) runSteps(extras.firstSteps, instance, scope, surroundings);
	if (name !== undefined) instance.Name = name;
	const hasHandlers = props && writeValues(PROPERTIES, props, description, instance, scope, surroundings);

	let finishPurge: (() => void) | undefined;
	if (!plain) {
		const source = siteOf(description);
		if (extras.attributes) writeValues(ATTRIBUTES, extras.attributes, description, instance, scope, surroundings);
		if (extras.tags) bindTags(extras, instance, scope, surroundings, source);
		if (extras.purges) finishPurge = beginPurge(extras.purges, instance, surroundings, source);
	}
	if (children !== false) {
		const source = siteOf(description);
		if (getmetatable(children as object) === undefined) {
			for (const [key, child] of children as Table)
				mountChild(child, instance, key, scope, surroundings, false, source);
		} else {
			mountChildren(children, { parent: instance, key: undefined, scope, surroundings, atTop: false, source });
		}
	}
	if (!plain) runSteps(extras.childSteps, instance, scope, surroundings);
	if (finishPurge) finishPurge();

	if (hasHandlers && !drafting) {
		for (const [event, handler] of props as Map<string, unknown>) {
			if (typeIs(handler, "function")) connectHandler(event, handler, description, instance, scope, surroundings);
		}
	}
	// Mounting the children may have asked for an output, and so made the extras.
	if (description.extras) completeExtras(description, description.extras, instance, scope, surroundings, atTop);
	description.instance = instance;
}

function completeExtras(
	description: Description,
	{ handlers, exits, outputSteps, lastSteps }: Extras,
	instance: Instance,
	scope: Scope,
	surroundings: Surroundings,
	atTop: boolean,
): void {
	runSteps(outputSteps, instance, scope, surroundings);
	if (surroundings.drafting) return;
	for (const [event, handler] of handlers ?? [])
		connectHandler(event, handler, description, instance, scope, surroundings);
	if (exits && atTop) {
		const isPremade = getmetatable(description) === PREMADE;
		for (const start of exits)
			(scope.exits ??= []).push({ start, instance, isPremade, source: siteOf(description) });
	}
	runSteps(lastSteps, instance, scope, surroundings);
}

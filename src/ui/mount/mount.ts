import { describe, Nil, Table } from "../../core/values";
import { Node } from "../../state/graph/node";
import { queuedOwners } from "../../state/graph/owner-queue";
import { amongOwners } from "../../state/graph/sinks";
import { createSource, isNode } from "../../state/kinds";
import { setSource } from "../../state/state";
import { CLONE, Description, isDescription, isMounted, NEW, PREMADE, siteOf } from "../description";
import { PROPERTIES } from "./bindings";
import { leavingInstances } from "./exit";
import { applyExtraValues, completeExtras, isOfClass, runSteps } from "./extras";
import { creationProblem, nameOf, parentingProblem, raise } from "./faults";
import { findChild, watchChild } from "./find-child";
import { ListForm, mountList } from "./list";
import { connectHandlers, writeValues } from "./props";
import { claim } from "./purge";
import { createScope, Named, Scope, Surroundings, unmount } from "./scope";
import { alwaysCutsExit, Content, mountSlot, Place } from "./slot";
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
/** A row for each entry of a table of children, which stays while its child is the same. */
export const OBSERVABLE_CHILDREN: ListForm = {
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
		return mountInstance(child as Description, undefined, parent, key, scope, surroundings, atTop);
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
	if (kind === NEW) return mountInstance(description, undefined, parent, key, scope, surroundings, atTop);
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

/** Copies a New that is mounted nowhere, by building it as it would be now, in a folder that is then destroyed. */
function copyDraft(clone: Description, template: Description, place: Place): Instance | undefined {
	const [scope, folder] = [createScope(), new Instance("Folder")];
	folder.Name = `${place.parent.GetFullName()}.${nameOf(place.key)}`;
	scope.instances = [folder];
	mountInstance(template, undefined, folder, "(template)", scope, { ...place.surroundings, drafting: true }, false);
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
	const within = surroundings.insideClone ? surroundings : { ...surroundings, insideClone: true };
	return mountInstance(clone, copy, parent, key, scope, within, atTop);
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
	const arrival = awaitTemplate(clone, template, place);
	return arrival
		? mountSlot(arrival, place, { fill, cutsExit: alwaysCutsExit })
		: fill({ instance: mountedInstance(template) }, place);
}

function takeOver(premade: Description, instance: Instance, { parent, scope, surroundings, atTop }: Place): undefined {
	// Showing a Premade again, even as a new virtual instance, ends the exit that the one before is playing on it.
	if (!surroundings.finishExit) leavingInstances.get(instance)?.finish();
	claim(parent, instance);
	mountInstance(premade, instance, undefined, undefined, scope, surroundings, atTop);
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

const createInstance = (Instance as unknown as { new: (className: unknown) => Instance }).new;

function setParent(instance: Instance, parent: Instance): void {
	instance.Parent = parent;
}

/**
 * Gives an instance all that its description says: values, then children, then handlers and callbacks, and last its
 * parent. It is one function because it runs for every instance, and most have nothing but props and children.
 * @param existing A Clone's copy, or what a Premade takes over. Without it, the instance is created.
 * @param parent Left out for a Premade, which Dex neither names, parents nor destroys.
 */
function mountInstance(
	description: Description,
	existing: Instance | undefined,
	parent: Instance | undefined,
	key: unknown,
	scope: Scope,
	surroundings: Surroundings,
	atTop: boolean,
): Named {
	const { props, children, extras } = description;
	description.scope = scope;
	description.instance = false;

	let instance = existing as Instance;
	if (!existing) {
		const [created, result] = pcall(createInstance, description.subject);
		if (!created)
			return raise(surroundings, creationProblem(result, siteOf(description)), parent!, key) as undefined;
		instance = result;
	}
	if (parent) {
		const instances = scope.instances;
		// With room for a few, since each time an array grows it is copied.
		if (instances) instances.push(instance);
		else (scope.instances = table.create<Instance>(4)).push(instance);
	}
	if (extras) {
		if (parent && !isOfClass(description, instance, parent, key, surroundings)) return undefined;
		if (!surroundings.drafting) runSteps(extras.firstSteps, instance, scope, surroundings);
	}

	let named: Named;
	if (parent && (!props || (props as { Name?: unknown }).Name === undefined)) {
		named = instance;
		instance.Name = typeIs(key, "string") ? key : tostring(key);
	}
	const hasHandlers = props && writeValues(PROPERTIES, props, description, instance, scope, surroundings);
	const finishPurge = extras && applyExtraValues(description, extras, instance, scope, surroundings);

	if (children !== false) {
		if (getmetatable(children as object) !== undefined) {
			const source = siteOf(description);
			mountChildren(children, { parent: instance, key: undefined, scope, surroundings, atTop: false, source });
		} else {
			for (const [name, child] of children as Map<unknown, Description>) {
				if (getmetatable(child) === NEW && !child.scope)
					mountInstance(child, undefined, instance, name, scope, surroundings, false);
				else mountChild(child, instance, name, scope, surroundings, false, siteOf(description));
			}
		}
	}
	if (extras) runSteps(extras.childSteps, instance, scope, surroundings);
	if (finishPurge) finishPurge();

	if (hasHandlers) connectHandlers(props, description, instance, scope, surroundings);
	// Mounting the children may have asked for an output, and so made the extras.
	if (description.extras) completeExtras(description, description.extras, instance, scope, surroundings, atTop);
	description.instance = instance;
	if (!parent) return undefined;

	if (atTop && surroundings.root === key) surroundings.root!.watchTop(instance, scope);
	if (children === false && !extras) {
		// None of the user's code has had a chance to destroy it.
		instance.Parent = parent;
	} else {
		const [parented, cause] = pcall(setParent, instance, parent);
		if (!parented) raise(surroundings, parentingProblem(cause, siteOf(description)), parent, key);
	}
	return named;
}

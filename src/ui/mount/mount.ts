import { describe, Nil, Table } from "../../core/values";
import { Node } from "../../state/graph/node";
import { queuedOwners } from "../../state/graph/owner-queue";
import { amongOwners } from "../../state/graph/sinks";
import { createSource, isNode } from "../../state/kinds";
import { setSource } from "../../state/state";
import { Description, Extras, isDescription, isMounted } from "../description";
import { Origin, originKinds } from "../origin";
import { leavingInstances } from "./exit";
import { applyExtraValues, completeExtras, isOfClass, runSteps } from "./extras";
import { nameOf, raise } from "./faults";
import { findChild, watchChild } from "./find-child";
import { connectHandlers } from "./handlers";
import { createGuarded, createUnguarded, parentGuarded } from "./instance";
import { ListForm, mountList } from "./list";
import { applyProps, recoverProps, writeProps } from "./props";
import { claim } from "./purge";
import { addInstance, createScope, Named, Scope, Surroundings, unmount } from "./scope";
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
	followsValue: false,
	build: (_, child) => child,
};

/** Whether a child is a New that has no extras and has never been mounted. `kind` is its metatable. */
function isPlain(child: Description, kind: unknown): boolean {
	return originKinds.get(kind) === "New" && !child.scope && rawget(child, "extras") === undefined;
}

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
	const kind = getmetatable(child as object);
	if (isPlain(child as Description, kind) && key !== surroundings.root)
		return mountPlain(child as Description, kind as Origin, parent, key, scope, surroundings);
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
	const { parent, key, scope, surroundings } = place;
	if (description.scope && !surroundings.finishExit) description.scope.finishExit?.();

	const combined = description.extras && description.extras.combinedInto;
	if (combined || isMounted(description)) {
		// The same change may be about to take it from its other place.
		if (mayWait && !combined && !queuedOwners.isEmpty()) return mountAfterOthers(description, place);
		const what = combined
			? "a Premade that was combined is also used on its own"
			: "a virtual instance is mounted twice";
		const fix = "Make one for each place, with a function that returns a new one.";
		return raise(surroundings, { what, source: description.site, fix }, parent, key) as undefined;
	}

	const kind = description.kind;
	if (kind === "New") return mountNew(description, place);
	description.scope = scope;
	description.instance = false;
	return kind === "Clone" ? mountClone(description, place) : mountPremade(description, place);
}

function mountNew(description: Description, place: Place): Named {
	const { parent, key, surroundings } = place;
	const origin = getmetatable(description) as Origin;
	description.scope = place.scope;
	description.instance = false;
	const instance = createGuarded(origin, parent, key, surroundings);
	return instance && mountInstance(description, instance, parent, place, surroundings);
}

function mountAfterOthers(description: Description, place: Place): Named {
	const present = description.kind === "Premade" && findChild(place.parent, nameOf(place.key), description);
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
	addInstance(scope, folder);
	const surroundings = { ...place.surroundings, drafting: true };
	mountNew(template, { ...place, parent: folder, key: "(template)", scope, surroundings, atTop: false });
	finishWrites(template);
	const copy = template.instance ? copyTemplate(clone, template.instance, place) : undefined;
	unmount([scope]);
	return copy;
}

function mountCopy(clone: Description, copy: Instance | undefined, place: Place): Named {
	if (!copy) return undefined;
	const { parent, surroundings } = place;
	return mountInstance(
		clone,
		copy,
		parent,
		place,
		surroundings.insideClone ? surroundings : { ...surroundings, insideClone: true },
	);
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

function takeOver(premade: Description, instance: Instance, place: Place): undefined {
	// Showing a Premade again, even as a new virtual instance, ends the exit that the one before is playing on it.
	if (!place.surroundings.finishExit) leavingInstances.get(instance)?.finish();
	claim(place.parent, instance);
	mountInstance(premade, instance, undefined, place, place.surroundings);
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

function mountOwnChildren(
	children: unknown,
	origin: Origin,
	parent: Instance,
	scope: Scope,
	surroundings: Surroundings,
): void {
	if (getmetatable(children as object) !== undefined)
		return mountChildren(children, {
			parent,
			key: undefined,
			scope,
			surroundings,
			atTop: false,
			source: origin.site,
		});
	for (const [key, child] of children as Map<unknown, Description>) {
		const kind = getmetatable(child);
		if (isPlain(child, kind)) mountPlain(child, kind as Origin, parent, key, scope, surroundings);
		else mountChild(child, parent, key, scope, surroundings, false, origin.site);
	}
}

/**
 * Gives an instance all that its description says: values, then children, then handlers and callbacks, and last its
 * parent.
 * @param parent Left out for a Premade, which Dex neither names, parents nor destroys.
 */
function mountInstance(
	description: Description,
	instance: Instance,
	parent: Instance | undefined,
	{ key, scope, atTop }: Place,
	surroundings: Surroundings,
): Named {
	const origin = getmetatable(description) as Origin;
	const { props, children, extras } = description;
	description.scope = scope;
	description.instance = false;
	if (parent) addInstance(scope, instance);
	if (extras) {
		if (parent && !isOfClass(description, instance, parent, key, surroundings)) return undefined;
		if (!surroundings.drafting) runSteps(extras.firstSteps, instance, scope, surroundings);
	}

	const isNamed = parent && !(props && props.has("Name"));
	if (isNamed) instance.Name = nameOf(key);
	const hasHandlers = props && applyProps(props, origin, instance, scope, surroundings);
	const finishPurge = extras && applyExtraValues(description, extras, instance, scope, surroundings);
	if (children !== false) mountOwnChildren(children, origin, instance, scope, surroundings);
	if (extras) runSteps(extras.childSteps, instance, scope, surroundings);
	if (finishPurge) finishPurge();

	if (hasHandlers) connectHandlers(props, origin.site, instance, scope, surroundings);
	// Its props or children may have asked for an output, and so made the extras.
	if (description.extras) completeExtras(description, description.extras, instance, scope, surroundings, atTop);
	description.instance = instance;
	if (!parent) return undefined;

	if (atTop && surroundings.root === key) surroundings.root!.watchTop(instance, scope);
	parentGuarded(instance, parent, key, origin, surroundings);
	return isNamed ? instance : undefined;
}

/** What `mountInstance` comes to for a plain New, as most instances are, with no `Place` and few calls. */
function mountPlain(
	description: Description,
	origin: Origin,
	parent: Instance,
	key: unknown,
	scope: Scope,
	surroundings: Surroundings,
): Named {
	const { props, children } = description;
	description.scope = scope;
	const instance = origin.creatable
		? createUnguarded(origin.subject)
		: createGuarded(origin, parent, key, surroundings);
	if (!instance) return undefined;
	const instances = scope.instances;
	if (instances) instances.push(instance);
	else addInstance(scope, instance);

	let named: Named;
	if (!props || (props as { Name?: unknown }).Name === undefined) {
		named = instance;
		instance.Name = type(key) === "string" ? (key as string) : tostring(key);
	}
	let hasHandlers: unknown = false;
	if (props) {
		const [written, result] = pcall(writeProps, props, origin, instance, scope, surroundings);
		hasHandlers = written ? result : recoverProps(props, origin, instance, scope, surroundings, result);
	}
	if (children !== false) mountOwnChildren(children, origin, instance, scope, surroundings);
	if (hasHandlers !== false) connectHandlers(props as Table, origin.site, instance, scope, surroundings);
	const extras = rawget(description, "extras") as Extras | undefined;
	if (extras) completeExtras(description, extras, instance, scope, surroundings, false);
	description.instance = instance;

	// Without children, none of the user's code has had a chance to destroy it.
	if (children === false) instance.Parent = parent;
	else parentGuarded(instance, parent, key, origin, surroundings);
	return named;
}

import { amongOwners } from "../../state/graph/sinks";
import { Description, findDirectives, Layer } from "../description";
import { warnAt } from "./faults";
import { Place } from "./scope";

// The likely mistakes that strict mode warns of while it mounts.

/** The string keys that each place has had, and whether each was a Premade's. */
const keysByPlace = new WeakMap<Place, Map<string, boolean>>();
const jsxKeys = new WeakMap<Description, unknown>();
/** The layouts that Dex made and left sorting by name. */
const unsortedLayouts = new WeakSet<Instance>();

/** Names sort as text, so from this many children on, "10" comes before "2". */
const FIRST_MISSORTED_KEY = 10;

function setsProp(description: Description, name: string): boolean {
	const later = findDirectives<Layer>(description, "props");
	return (description.props && description.props.has(name)) || later.some(({ values }) => values.has(name));
}

/** Remembers the `key` that JSX has turned into a name, and gives the virtual instance back. */
export function noteKey(description: Description, key: unknown): Description {
	if (description.strict) jsxKeys.set(description, key);
	return description;
}

/** Warns of a second child with one key. Two Premades may share one, for they mean the same instance. */
export function lintKey(description: Description, placeKey: unknown, place: Place): void {
	const { kind, source } = description;
	const key = jsxKeys.get(description) ?? placeKey;
	if (!typeIs(key, "string")) return;
	const [keys, isPremade] = [keysByPlace.get(place) ?? new Map<string, boolean>(), kind === "Premade"];
	if (keys.has(key) && !(isPremade && keys.get(key)))
		warnAt(place, { what: `two children have the key "${key}"`, source, fix: "Give each a key of its own." }, key);
	keysByPlace.set(place, keys.set(key, isPremade));
}

function lintOrder(place: Place): void {
	const layout = place.parent.FindFirstChildWhichIsA("UIGridStyleLayout");
	if (!layout || layout.SortOrder !== Enum.SortOrder.Name || !unsortedLayouts.delete(layout)) return;
	const what = `a ${layout.ClassName} sorts these children by name, which gives 1, 10, 11, 2`;
	warnAt(place, { what, fix: "Set its SortOrder to Enum.SortOrder.LayoutOrder, and give each child a LayoutOrder." });
}

/** Looks at an instance that Dex has created and parented. */
export function lintInstance(description: Description, key: unknown, place: Place): void {
	const instance = description.instance as Instance;
	if (typeIs(key, "number") && key >= FIRST_MISSORTED_KEY && instance.Name === tostring(key))
		amongOwners("after", () => lintOrder(place));
	if (description.kind !== "New") return;

	if (instance.IsA("UIGridStyleLayout") && !setsProp(description, "SortOrder")) {
		unsortedLayouts.add(instance);
	} else if (
		instance.IsA("LayerCollector") &&
		place.parent.IsA("PlayerGui") &&
		!setsProp(description, "ResetOnSpawn")
	) {
		const what = `Roblox will remove this ${instance.ClassName} at the first respawn`;
		warnAt(place, { what, source: description.source, fix: "Set ResetOnSpawn to false." }, instance.Name);
	}
}

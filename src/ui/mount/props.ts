import { Table } from "../../core/values";
import { isNode } from "../../state/kinds";
import { raiseRefusal, writeValue } from "./bindings";
import { CLAMPED, writeLast } from "./clamped";
import { noteOriginals, PROPERTY } from "./memory";
import { Place } from "./scope";

/** The prop that `writeEach` is at, to blame when the engine refuses it. */
let writing: string | undefined;

function writeClamped(name: string, value: unknown, place: Place): void {
	// A binding knows to wait.
	if (isNode(value)) writeValue(PROPERTY, name, value, place);
	else writeLast(place.parent, () => place.scope.alive && writeValue(PROPERTY, name, value, place));
}

function writeEach(props: Table, place: Place, after: string | undefined): boolean {
	const instance = place.parent as unknown as Record<string, unknown>;
	let hasHandlers = false;
	for (const [name, value] of props as Map<string, unknown>) {
		const kind = type(value);
		if (kind === "function") {
			hasHandlers = true;
		} else if (after !== undefined) {
			if (name === after) after = undefined;
		} else if (CLAMPED[name]) {
			writeClamped(name, value, place);
		} else if (kind === "table") {
			writeValue(PROPERTY, name, value, place);
		} else {
			writing = name;
			instance[name] = value;
			writing = undefined;
		}
	}
	return hasHandlers;
}

/**
 * Writes or binds the props of a place's parent, and says whether there are functions among them, which it skips. One
 * guard serves for all: after a refusal it goes on from that prop.
 */
export function writeProps(props: Table, place: Place, after?: string): boolean {
	if (place.outlasts && after === undefined) noteOriginals(PROPERTY, props, place.parent);
	const [written, result] = pcall(writeEach, props, place, after);
	if (written) return result;

	// If no write was under way, the stack has run out.
	const culprit = writing ?? error(result, 0);
	writing = undefined;
	raiseRefusal(place, culprit, result);
	return writeProps(props, place, culprit);
}

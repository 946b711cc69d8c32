import { isSame } from "../../core/values";
import { afterInstances, createSubscription, subscribe } from "../../state/graph/sinks";
import { Settable } from "../../state/state";
import { addDirective, Description, Phase } from "../description";
import { bind, writeValue } from "../mount/bindings";
import { Access, noteOriginals, PROPERTY } from "../mount/memory";
import { addSink, Place } from "../mount/scope";
import { watchValue } from "./outputs";
import { trySetting } from "./ref";

const FLOAT_PRECISION = 1e-6;

/** A property keeps a number as a 32-bit float, and that rounding is no edit. */
function agree(property: unknown, state: unknown): boolean {
	if (!typeIs(property, "number") || !typeIs(state, "number")) return property === state;
	return isSame(property, state) || math.abs(property - state) <= math.abs(state) * FLOAT_PRECISION;
}

/** An edit is not written back, since even an equal write could stop a scroll that is under way. */
const WITHOUT_ECHO: Access = {
	...PROPERTY,
	write: (instance, name, value) => {
		if (PROPERTY.read(instance, name) !== value) PROPERTY.write(instance, name, value);
	},
};

function isWritable(instance: Instance, name: string): boolean {
	const [writable] = pcall(() => PROPERTY.write(instance, name, PROPERTY.read(instance, name)));
	return writable;
}

/** Carries edits of a writable property to its State, and puts back those that the State refuses or corrects. */
function followEdits(name: string, state: Settable, inside: Place): void {
	const { parent: instance, scope } = inside;
	// What the property held when it was last looked at. Only a difference from that is an edit.
	let seen = PROPERTY.read(instance, name);
	const putBack = (): void => {
		const [ok, wanted] = pcall(() => state.Current());
		if (!ok || !scope.alive || agree(PROPERTY.read(instance, name), wanted)) return;
		writeValue(PROPERTY, name, wanted, inside);
		seen = PROPERTY.read(instance, name);
	};
	const adopt = (value: unknown): void => {
		seen = value;
		trySetting(inside, name, () => agree(value, state.Current()) || state.Set(value));
		afterInstances(putBack);
	};

	watchValue(PROPERTY, name, inside, (value) => isSame(value, seen) || adopt(value));
	// The engine may clamp what was written, with no signal if the property was at that limit already.
	const written = createSubscription(
		state,
		(value) => isSame(value, state.Current()) && adopt(PROPERTY.read(instance, name)),
	);
	written.fail = function (this: unknown): void {};
	addSink(scope, written);
	subscribe(written, false);
}

/** One entry of the prop `bind`. */
export function addBind(description: Description, name: string, state: Settable): void {
	let writable = false;
	addDirective(description, {
		phase: Phase.Write,
		run: (inside) => {
			writable = isWritable(inside.parent, name);
			if (writable && inside.outlasts) noteOriginals(PROPERTY, new Map([[name, true]]), inside.parent);
			if (writable) bind(WITHOUT_ECHO, name, state, inside);
		},
	});
	addDirective(description, {
		phase: Phase.Connect,
		run: (inside) => {
			if (writable) followEdits(name, state, inside);
			else watchValue(PROPERTY, name, inside, (value) => trySetting(inside, name, () => state.Set(value)));
		},
	});
}

import { misuse, wrongArgument } from "../core/call-stack";
import { isFinite } from "./types/moving-type";
import { describeUnmovable, MovingTypes, Point, toPoint } from "./types/table";

/** Takes apart a value given to a method of `call`, or throws at the caller's line. */
export function expectPoint(call: string, types: MovingTypes, value: unknown): Point {
	if (!types[typeOf(value)]) misuse(describeUnmovable(call, value));
	return toPoint(call, types, value);
}

/** The same for a finite value of the type that `like` has. */
export function expectAlike(method: string, types: MovingTypes, like: Point, value: unknown): Point {
	const point = typeOf(value) === typeOf(like.value) ? toPoint(method, types, value) : undefined;
	if (!point || !point.channels.every(isFinite)) wrongArgument(method, `a finite ${typeOf(like.value)}`, value);
	return point;
}

/** Whether a value is a number, zero or more. */
export function isNonNegative(value: unknown): value is number {
	return typeIs(value, "number") && value >= 0;
}

import { COMPONENTS } from "../../core/components";
import { report } from "../../core/report";
import { CFRAME } from "./cframe";
import { COLOR } from "./color";
import { Channels, isFinite, MovingType } from "./moving-type";
import { COLOR_SEQUENCE, NUMBER_SEQUENCE } from "./sequences";

/** The types that springs move. */
export type Springable =
	number | Vector2 | Vector3 | Vector2int16 | Vector3int16 | UDim | UDim2 | Rect | NumberRange | Color3 | CFrame;

/** The types that tweens and `Lerp` move. */
export type Easable = Springable | NumberSequence | ColorSequence;

/** The type of a value that moves: for `0` it is `number`, and any other type stays as it is. */
export type Moving<T> = T extends number ? number : T;

/** Some of the types that move, by their `typeof` name. */
export type MovingTypes = { readonly [name: string]: MovingType<never> | undefined };

function define<T>(moving: MovingType<T>): MovingType<never> {
	return moving as unknown as MovingType<never>;
}

/** The types that springs move. */
export const SPRING_TYPES: MovingTypes = {
	number: define<number>({ split: (value) => [value], join: (value) => value, whole: [0] }),
	Vector2: define({ ...COMPONENTS.Vector2, whole: [0, 1] }),
	Vector3: define({ ...COMPONENTS.Vector3, whole: [0, 1, 2] }),
	Vector2int16: define({ ...COMPONENTS.Vector2int16, whole: [0, 1] }),
	Vector3int16: define({ ...COMPONENTS.Vector3int16, whole: [0, 1, 2] }),
	UDim: define({ ...COMPONENTS.UDim, whole: [1] }),
	UDim2: define({ ...COMPONENTS.UDim2, whole: [1, 3] }),
	Rect: define<Rect>({
		split: ({ Min, Max }) => [Min.X, Min.Y, Max.X, Max.Y],
		join: (minX, minY, maxX, maxY) => new Rect(minX, minY, maxX, maxY),
		whole: [0, 1, 2, 3],
	}),
	NumberRange: define<NumberRange>({
		split: (range) => [range.Min, range.Max],
		// An overshoot can carry the ends past each other.
		join: (a, b) => new NumberRange(math.min(a, b), math.max(a, b)),
		whole: [0, 1],
	}),
	Color3: define(COLOR),
	CFrame: define(CFRAME),
};

/** The types that tweens and `Lerp` move. */
export const TWEEN_TYPES: MovingTypes = {
	...SPRING_TYPES,
	NumberSequence: define(NUMBER_SEQUENCE),
	ColorSequence: define(COLOR_SEQUENCE),
};

/** The error for a value whose type is not among those that `call` moves. */
export function describeUnmovable(call: string, value: unknown): string {
	return `Data type '${typeOf(value)}' cannot be eased using ${call}`;
}

/** A value with its type and channels. */
export interface Point {
	readonly value: unknown;
	readonly moving: MovingType;
	readonly channels: Channels;
}

/** Takes a value apart, or throws if `call` cannot move it. */
export function toPoint(call: string, types: MovingTypes, value: unknown): Point {
	const moving = types[typeOf(value)] as MovingType | undefined;
	if (!moving) error(describeUnmovable(call, value), 0);
	return { value, moving, channels: moving.split(value) };
}

/** Whether a target can be moved to. One that is NaN or infinite is reported. */
export function acceptTarget(call: string, target: Point): boolean {
	if (target.channels.every(isFinite)) return true;
	report({
		what: `${call} ignored the target ${tostring(target.value)}, which is NaN or infinite`,
		fix: "Look for a division by zero where the target is computed.",
	});
	return false;
}

/** Where to stand when the very first target cannot be moved to: at its finite parts, and otherwise at zero. */
export function finitePart({ moving, channels }: Point): Point {
	const finite = channels.map((channel) => (isFinite(channel) ? channel : 0));
	return { value: moving.join(...finite), moving, channels: finite };
}

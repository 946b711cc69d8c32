/** How a datatype comes apart into numbers, and goes together again. */
export interface Components<T> {
	readonly split: (value: T) => Array<number>;
	readonly join: (components: ReadonlyArray<number>) => T;
}

function toInteger(value: number, limit: number): number {
	// 0 / 0 arises when a UDim without an offset is divided by another.
	return value === value ? math.clamp(math.round(value), -limit, limit - 1) : 0;
}

const INT16 = 2 ** 15;
const INT32 = 2 ** 31;

function define<T>(split: Components<T>["split"], join: Components<T>["join"]): Components<T> {
	return { split, join };
}

/** The datatypes that are rows of numbers, by their `typeof` name. Whole-number parts are rounded on joining. */
export const COMPONENTS = {
	Vector2: define<Vector2>(
		(value) => [value.X, value.Y],
		(parts) => new Vector2(parts[0], parts[1]),
	),
	Vector3: define<Vector3>(
		(value) => [value.X, value.Y, value.Z],
		(parts) => new Vector3(parts[0], parts[1], parts[2]),
	),
	Vector2int16: define<Vector2int16>(
		(value) => [value.X, value.Y],
		(parts) => new Vector2int16(toInteger(parts[0], INT16), toInteger(parts[1], INT16)),
	),
	Vector3int16: define<Vector3int16>(
		(value) => [value.X, value.Y, value.Z],
		(parts) => new Vector3int16(toInteger(parts[0], INT16), toInteger(parts[1], INT16), toInteger(parts[2], INT16)),
	),
	UDim: define<UDim>(
		(value) => [value.Scale, value.Offset],
		(parts) => new UDim(parts[0], toInteger(parts[1], INT32)),
	),
	UDim2: define<UDim2>(
		({ X, Y }) => [X.Scale, X.Offset, Y.Scale, Y.Offset],
		(parts) => new UDim2(parts[0], toInteger(parts[1], INT32), parts[2], toInteger(parts[3], INT32)),
	),
	Color3: define<Color3>(
		(value) => [value.R, value.G, value.B],
		(parts) => new Color3(parts[0], parts[1], parts[2]),
	),
};

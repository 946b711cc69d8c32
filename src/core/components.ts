/** How a datatype comes apart into numbers, and goes together again. */
export interface Components<T> {
	readonly split: (value: T) => Array<number>;
	readonly join: (components: ReadonlyArray<number>) => T;
}

function toInt16(value: number): number {
	return math.clamp(math.round(value), -(2 ** 15), 2 ** 15 - 1);
}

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
		(parts) => new Vector2int16(toInt16(parts[0]), toInt16(parts[1])),
	),
	Vector3int16: define<Vector3int16>(
		(value) => [value.X, value.Y, value.Z],
		(parts) => new Vector3int16(toInt16(parts[0]), toInt16(parts[1]), toInt16(parts[2])),
	),
	UDim: define<UDim>(
		(value) => [value.Scale, value.Offset],
		(parts) => new UDim(parts[0], math.round(parts[1])),
	),
	UDim2: define<UDim2>(
		({ X, Y }) => [X.Scale, X.Offset, Y.Scale, Y.Offset],
		(parts) => new UDim2(parts[0], math.round(parts[1]), parts[2], math.round(parts[3])),
	),
	Color3: define<Color3>(
		(value) => [value.R, value.G, value.B],
		(parts) => new Color3(parts[0], parts[1], parts[2]),
	),
};

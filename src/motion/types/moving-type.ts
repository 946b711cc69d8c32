/** The numbers that a value moves in. */
export type Channels = ReadonlyArray<number>;

/** How values of one type move. */
export interface MovingType<T = unknown> {
	readonly split: (value: T) => Channels;
	/** It takes them one by one, so that a frame needs no array. */
	readonly join: (...channels: Channels) => T;
	/** The channels, from 0, that an IntSpring keeps whole. */
	readonly whole?: ReadonlyArray<number>;
	/** How far `position` is from `goal`, where that is no plain difference. */
	readonly subtract?: (position: Channels, goal: Channels) => Array<number>;
	/** The inverse of `subtract`. */
	readonly displace?: (goal: Channels, offset: Channels) => Channels;
	/** A value read as a velocity, where that differs from `split`. */
	readonly rate?: (value: T) => Channels;
	/** For types whose values vary in length: both in one length. Only tweens move these. */
	readonly align?: (a: Channels, b: Channels) => [Channels, Channels];
}

/** How far `position` is from `goal`. */
export function offsetBetween(moving: MovingType, position: Channels, goal: Channels): Array<number> {
	return moving.subtract ? moving.subtract(position, goal) : position.map((channel, index) => channel - goal[index]);
}

/** The position that is `offset` away from `goal`. */
export function positionAt(moving: MovingType, goal: Channels, offset: Channels): Channels {
	return moving.displace ? moving.displace(goal, offset) : goal.map((channel, index) => channel + offset[index]);
}

/** The way from one position to another: gives the position at each `alpha`, which may overshoot. */
export function pathBetween(moving: MovingType, start: Channels, finish: Channels): (alpha: number) => Channels {
	const [from, to] = moving.align ? moving.align(start, finish) : [start, finish];
	const offset = offsetBetween(moving, from, to);
	return (alpha) =>
		positionAt(
			moving,
			to,
			offset.map((channel) => channel * (1 - alpha)),
		);
}

/** Whether a number is neither NaN nor infinite. */
export function isFinite(value: number): boolean {
	return math.abs(value) < math.huge;
}

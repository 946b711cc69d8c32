import { callReporting } from "../core/threads";
import { afterInstances } from "../state/graph/sinks";
import { Mover, moverMethods, reducedMotion, settledMethod } from "./mover";
import { alphaAt, durationOf } from "./tween-timing";
import { Channels, pathBetween } from "./types/moving-type";
import { Point } from "./types/table";

/** What to call when a play ends, one way or the other. */
export interface Callbacks {
	readonly completed?: () => void;
	readonly cancelled?: () => void;
}

/** One play of a tween. */
interface Leg {
	readonly start: Point;
	readonly goal: Point;
	readonly info: TweenInfo;
	readonly startsAt: number;
	readonly path: (alpha: number) => Channels;
}

/** What Eased and Tween share: a mover that plays one leg at a time. */
export interface Tweener extends Mover {
	/** Where it is once no leg is playing. */
	resting: Point;
	leg?: Leg;
	/** Those of the present play, until one of them has been called. */
	callbacks?: Callbacks;
}

function conclude(tweener: Tweener, arrived: boolean): void {
	const callback = arrived ? tweener.callbacks?.completed : tweener.callbacks?.cancelled;
	tweener.callbacks = undefined;
	if (!callback) return;
	afterInstances(() => callReporting(`a tween's ${arrived ? "completed" : "cancelled"} callback`, callback));
}

/** Where it is at `time`, with channels that no output has rounded. */
export function pointAt(tweener: Tweener, time: number): Point {
	const leg = tweener.leg;
	if (!leg || time >= tweener.endsAt) return tweener.resting;
	const alpha = alphaAt(leg.info, time - leg.startsAt);
	if (alpha === 0 || alpha === 1) return alpha === 0 ? leg.start : leg.goal;
	const channels = leg.path(alpha);
	return { moving: leg.goal.moving, channels, value: leg.goal.moving.join(...channels) };
}

/** Starts a play, which ends the one before. A goal of another type than the start is jumped to. */
export function play(
	tweener: Tweener,
	time: number,
	start: Point,
	goal: Point,
	info: TweenInfo,
	callbacks?: Callbacks,
): void {
	if (tweener.live) conclude(tweener, time >= tweener.endsAt);
	// A copy, since the params may be a Record's table, which changes in place.
	tweener.callbacks = callbacks && { completed: callbacks.completed, cancelled: callbacks.cancelled };

	const canMove = start.moving === goal.moving;
	const path = canMove ? pathBetween(goal.moving, start.channels, goal.channels) : undefined;
	tweener.leg = path && { start, goal, info, startsAt: time, path };
	tweener.resting = canMove && info.Reverses ? start : goal;
	tweener.endsAt = canMove && reducedMotion.value !== true ? time + durationOf(info) : time;
}

/** The methods of Eased and Tween alike. */
export const tweenerMethods = {
	...moverMethods,
	...settledMethod,
	valueAt(this: Tweener, time: number): unknown {
		return pointAt(this, time).value;
	},
	needsFrame(this: Tweener, time: number): boolean {
		// A play that reduced motion has cut short completes a frame later, or one that replays itself would never stop.
		const leg = this.leg;
		const cutShort = leg !== undefined && time === leg.startsAt && durationOf(leg.info) > 0;
		return time < this.endsAt || (cutShort && this.callbacks?.completed !== undefined);
	},
	stopped(this: Tweener, arrived: boolean): void {
		conclude(this, arrived || this.sampledAt >= this.endsAt);
	},
};

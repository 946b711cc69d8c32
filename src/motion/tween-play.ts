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
interface Play {
	readonly start: Point;
	readonly goal: Point;
	readonly info: TweenInfo;
	readonly startsAt: number;
	readonly path: (alpha: number) => Channels;
}

/** What Eased and Tween share: a mover with one play at a time. */
export interface Tweener extends Mover {
	/** Where it is once nothing is playing. */
	resting: Point;
	play?: Play;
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
	const current = tweener.play;
	if (!current || time >= tweener.endsAt) return tweener.resting;
	const alpha = alphaAt(current.info, time - current.startsAt);
	if (alpha === 0 || alpha === 1) return alpha === 0 ? current.start : current.goal;
	const channels = current.path(alpha);
	return { moving: current.goal.moving, channels, value: current.goal.moving.join(...channels) };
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
	tweener.play = path && { start, goal, info, startsAt: time, path };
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
		const current = this.play;
		const cutShort = current !== undefined && time === current.startsAt && durationOf(current.info) > 0;
		return time < this.endsAt || (cutShort && this.callbacks?.completed !== undefined);
	},
	stopped(this: Tweener, arrived: boolean): void {
		conclude(this, arrived || this.sampledAt >= this.endsAt);
	},
};

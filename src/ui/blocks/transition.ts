import { expectType, misuse } from "../../core/call-stack";
import { Tween } from "../../motion/tween";
import { findTimingProblem } from "../../motion/tween-timing";
import { catchUp } from "../../state/graph/read";
import { follow } from "../../state/kinds";
import { CanBeObservable, Observable } from "../../state/observable";
import { addDirective, createBlock, expectChangeable, isDescription, Phase } from "../description";
import { addExit } from "../directives/exit";
import { toChild } from "../mount/children";
import { raise } from "../mount/faults";
import { mountChild } from "../mount/mount";
import { Place } from "../mount/scope";
import { Child } from "../types/props";

const DEFAULT_INFO = new TweenInfo(0.2);

/**
 * What `build` gives, with `alpha` eased from 0 to 1 at the mount, and back to 0 as its exit, from wherever it is.
 * @param tweenInfo Its delay holds only the entrance, which staggers rows. The default takes 0.2 s.
 * @example
 * Dex.Show(open, () => Dex.Transition((alpha) => Dex.New("CanvasGroup", { GroupTransparency: Dex.Lerp(alpha, 1, 0) })));
 */
export function Transition<V extends Child>(
	build: (alpha: Observable<number>) => V,
	tweenInfo: CanBeObservable<TweenInfo> = DEFAULT_INFO,
): V {
	expectType("Dex.Transition", build, "function");
	const [alpha, info] = [Tween(0), follow(tweenInfo)];
	const findProblem = (): string | undefined => {
		catchUp(info);
		return findTimingProblem("Dex.Transition", info.value);
	};
	const problem = findProblem();
	if (problem !== undefined) misuse(problem);

	const readInfo = (isEntrance: boolean): TweenInfo => {
		const { Time, EasingStyle, EasingDirection, DelayTime } =
			findProblem() === undefined ? (info.value as TweenInfo) : DEFAULT_INFO;
		return new TweenInfo(Time, EasingStyle, EasingDirection, 0, false, isEntrance ? DelayTime : 0);
	};
	const enter = (place: Place): void => {
		const what = findProblem();
		if (what !== undefined) raise(place, { what, fix: "Give it a TweenInfo." });
		// A draft is copied at once, and must look as it will once it has entered.
		alpha.Play({ start: place.drafting ? 1 : 0, goal: 1, info: readInfo(true) });
	};
	const leave = (): Observable<boolean> => {
		alpha.Play({ goal: 0, info: readInfo(false) });
		return alpha.IsSettled();
	};

	const built = build(alpha.Map((value) => value));
	if (isDescription(built)) {
		expectChangeable("Dex.Transition", built);
		return addExit(addDirective(built, { phase: Phase.Read, run: enter }), leave, true) as never;
	}
	const child = toChild(built);
	return createBlock((key, place) => {
		enter(place);
		if (place.atTop) (place.scope.exits ??= []).push({ start: leave, place });
		return mountChild(child, key, place);
	}) as never;
}

import { expectType, misuse } from "../../core/call-stack";
import { Tween } from "../../motion/tween";
import { findTimingProblem } from "../../motion/tween-timing";
import { catchUp } from "../../state/graph/read";
import { afterInstances } from "../../state/graph/sinks";
import { follow } from "../../state/kinds";
import { CanBeObservable, Observable } from "../../state/observable";
import { addDirective, createBlock, isDescription, Phase } from "../description";
import { addExit } from "../directives/exit";
import { toChild } from "../mount/children";
import { raise } from "../mount/faults";
import { mountChild } from "../mount/mount";
import { building, onCleanup, Place, Scope, ScopeOwner, Stage } from "../mount/scope";
import { Child, Children } from "../types/props";
import { Block } from "../types/template";

const DEFAULT_INFO = new TweenInfo(0.2);

/** Where the exits that the present change has ended had got to, by the slot or the list that they were leaving. */
const interrupted = new Map<ScopeOwner, Array<number>>();

/** The slot or the list that a scope is leaving, or lies in what is leaving. */
function findLeft({ owner, finishExit }: Scope): ScopeOwner | false {
	return owner && (finishExit ? owner : findLeft(owner.place.scope));
}

/** Takes the alpha of an interrupted exit that stood where this place does. */
function takeInterrupted({ atTop, scope: { owner } }: Place): number | undefined {
	return atTop && owner ? (interrupted.get(owner)?.shift() ?? takeInterrupted(owner.place)) : undefined;
}

/**
 * What `build` gives, with `alpha` eased from 0 to 1 at the mount, and back to 0 as its exit, from wherever it is.
 * @param tweenInfo Its delay holds only the entrance, which staggers rows. The default takes 0.2 s.
 * @example
 * Dex.Show(open, () => Dex.Transition((alpha) => Dex.New("CanvasGroup", { GroupTransparency: Dex.Lerp(alpha, 1, 0) })));
 */
export function Transition<V extends Child>(
	build: (alpha: Observable<number>) => V,
	tweenInfo?: CanBeObservable<TweenInfo>,
): V;
export function Transition<C extends Children>(
	build: (alpha: Observable<number>) => C,
	tweenInfo?: CanBeObservable<TweenInfo>,
): Block<C>;
export function Transition(
	build: (alpha: Observable<number>) => unknown,
	tweenInfo: CanBeObservable<TweenInfo> = DEFAULT_INFO,
): unknown {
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
	let [isLeaving, hasJustGone] = [false, false];
	const noteUnmount = (scope: Scope): void => {
		const owner = isLeaving && findLeft(scope);
		hasJustGone = true;
		if (owner) interrupted.set(owner, [...(interrupted.get(owner) ?? []), alpha.Current()]);
		afterInstances(() => {
			hasJustGone = false;
			if (owner) interrupted.delete(owner);
		});
	};
	const enter = (place: Place): void => {
		const what = findProblem();
		if (what !== undefined) raise(place, { what, fix: "Give it a TweenInfo." });
		// A draft is copied at once, and must look as it will once it has entered.
		if (place.drafting) return alpha.Play({ start: 1, goal: 1, info: readInfo(false) });

		// What only moves, and what comes back in the middle of its exit, goes on from where it is.
		const resumed = takeInterrupted(place);
		const start = hasJustGone ? alpha.Current() : (resumed ?? 0);
		alpha.Play({ start, goal: 1, info: readInfo(start === 0) });
		isLeaving = false;
		onCleanup(place.scope, Stage.Intact, () => noteUnmount(place.scope));
	};
	const leave = (): Observable<boolean> => {
		isLeaving = true;
		alpha.Play({ goal: 0, info: readInfo(false) });
		return alpha.IsSettled();
	};

	const built = build(alpha.Map((value) => value));
	if (isDescription(built) && !built.scope && !built.combinedInto)
		return addExit(addDirective(built, { phase: Phase.Read, run: (_, place) => enter(place) }), leave, true);
	const [child, builtFor] = [toChild(built), building.scope];
	return createBlock((key, place) => {
		enter(place);
		if (place.atTop) (place.scope.exits ??= []).push({ start: leave, place, builtFor });
		return mountChild(child, key, place);
	});
}

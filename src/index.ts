// The public API. There is no default export, so `import Dex from "@rbxts/dex"` gives this whole module.

import "./core/copies";

export { Configure } from "./configure";
export type { Report } from "./core/report";
export type { CheckMode } from "./core/settings";
export { Nil } from "./core/values";

export { Async } from "./state/async";
export { Batch } from "./state/batch";
export { Context, WithCheckMode } from "./state/context";
export { CustomObservable } from "./state/custom";
export { CoerceAsObservable, Computed, FlattenObservable, mapMany as Map } from "./state/derive";
export { createRecord as Record, Dict, IsStateRecord } from "./state/dict";
export type { StateRecord } from "./state/dict";
export { IsObservable } from "./state/kinds";
export type { CanBeObservable, Observable } from "./state/observable";
export { Observe, ObserveWhile } from "./state/observe";
export { IsState, State } from "./state/state";

export { Boundary } from "./ui/blocks/boundary";
export { Portal } from "./ui/blocks/portal";
export { Show } from "./ui/blocks/show";
export { Clone, GetVirtualInstanceType, IsVirtualInstance, New, Premade } from "./ui/create";
export { Fragment, jsx } from "./ui/jsx";
export type { JSX } from "./ui/jsx";
export { EscapeRichText } from "./ui/rich-text";
export { Root } from "./ui/root";
export { Story } from "./ui/story";
export type { Child, Children, Props } from "./ui/types/props";
export type { VirtualInstance } from "./ui/virtual-instance";

export { Clock } from "./motion/clock";
export { Eased } from "./motion/eased";
export { AngleSpring, IntSpring, Spring } from "./motion/spring";
export { Stopwatch, Timer } from "./motion/stopwatch";
export type { StopwatchProps, TimerProps } from "./motion/stopwatch";
export { Tween } from "./motion/tween";
export type { TweenParams } from "./motion/tween";

export { Observer } from "./events/observer";
export { combineProducers } from "./store/combine";
export { createProducer } from "./store/producer";
export type { Producer } from "./store/producer-type";
export { createSelector } from "./store/selector";
export { Typer } from "./typer/typer";

export { ObserveAttribute, ObserveProperty } from "./interop/engine";
export { ObserveCharm, ObserveFusionState, ObserveReflex } from "./interop/libraries";

import { afterWrites } from "../../state/graph/sinks";

/** The properties that others clamp. They are written after all else in the same change, parents included. */
export const CLAMPED: Record<string, true | undefined> = {
	CanvasPosition: true,
	CursorPosition: true,
	Health: true,
	SelectionStart: true,
	TimePosition: true,
};

/** The writes that wait for the end of the change, by instance. */
const waiting = new Map<Instance, Array<() => unknown>>();

function finishWaiting(instance: Instance): void {
	const writes = waiting.get(instance);
	waiting.delete(instance);
	for (const write of writes ?? []) write();
}

/** Makes a write to an instance after the others of this change. */
export function writeLast(instance: Instance, write: () => unknown): void {
	waiting.set(instance, [...(waiting.get(instance) ?? []), write]);
	afterWrites(() => finishWaiting(instance));
}

/** Makes the writes that are waiting within a template, which is about to be copied. */
export function finishClamped(template: Instance): void {
	if (!waiting.isEmpty()) for (const instance of [template, ...template.GetDescendants()]) finishWaiting(instance);
}

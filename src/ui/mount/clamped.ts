import { afterWrites } from "../../state/graph/sinks";

/** The properties that others clamp. They are written after all else in the same change, parents included. */
export const CLAMPED: Record<string, true | undefined> = {
	CanvasPosition: true,
	CursorPosition: true,
	Health: true,
	SelectionStart: true,
	TimePosition: true,
};

/** The writes that wait for the end of the change, and the instance of each. */
const waiting = new Map<() => void, Instance>();

/** Makes a write to an instance after the others of this change. */
export function writeLast(instance: Instance, write: () => unknown): void {
	const finish = (): unknown => waiting.delete(finish) && write();
	waiting.set(finish, instance);
	afterWrites(finish);
}

/** Makes the writes that are waiting within a template, which is about to be copied. */
export function finishClamped(template: Instance): void {
	for (const [finish, instance] of waiting) if (instance === template || instance.IsDescendantOf(template)) finish();
}

import { amongOwners } from "../../../state/graph/sinks";
import { writeValue } from "../../mount/bindings";
import { reportAt } from "../../mount/faults";
import { PROPERTY } from "../../mount/memory";
import { findAbove, onCleanup, Place, Scope, Stage } from "../../mount/scope";

/** The newest virtual list in each frame, and the frame's CanvasSize from before it had any. */
const holders = new Map<Instance, { readonly scope: Scope; readonly original: UDim2 }>();

function reportRival(rival: Scope, place: Place): void {
	if (!rival.alive || findAbove(rival, "finishExit")) return;
	const fix = "Give each a ScrollingFrame of its own, or join their items.";
	reportAt(place, { what: "two VirtualLists are in one frame", fix });
}

/** Takes over a frame's CanvasSize, and puts it back at the unmount. Gives the function that sets it. */
export function takeCanvas(place: Place): (size: unknown) => void {
	const frame = place.parent as ScrollingFrame;
	const earlier = holders.get(frame);
	// The same change may yet remove that one.
	if (earlier) amongOwners("after", () => reportRival(earlier.scope, place));

	const holder = { scope: place.scope, original: earlier ? earlier.original : frame.CanvasSize };
	holders.set(frame, holder);
	onCleanup(place.scope, Stage.Unmounted, () => {
		if (holders.get(frame) !== holder) return;
		holders.delete(frame);
		frame.CanvasSize = holder.original;
	});
	return (size) => holders.get(frame) === holder && writeValue(PROPERTY, "CanvasSize", size, place);
}

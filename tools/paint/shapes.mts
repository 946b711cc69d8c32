import type { Band, Platform } from "./display.mjs";

/** An item's own box, with its top left at the origin. */
export interface Shape {
	size: [number, number];
	radii?: number[];
}

/** Adds a shape's outline to a path, moved outwards by `grown`. `join` shapes the corners that have no radius. */
export function traceShape(path: Path2D, { size, radii }: Shape, grown = 0, join: Band["join"] = "Miter"): Path2D {
	const [left, top, right, bottom] = [-grown, -grown, size[0] + grown, size[1] + grown];
	if (right <= left || bottom <= top) return path;
	if (!radii && join === "Bevel" && grown > 0) {
		const [width, height] = size;
		path.moveTo(0, top);
		for (const [x, y] of [
			[width, top],
			[right, 0],
			[right, height],
			[width, bottom],
			[0, bottom],
			[left, height],
			[left, 0],
		])
			path.lineTo(x, y);
		path.closePath();
	} else if (radii || (join === "Round" && grown > 0)) {
		path.roundRect(
			left,
			top,
			right - left,
			bottom - top,
			(radii ?? [0]).map((radius) => Math.max(radius + grown, 0)),
		);
	} else {
		path.rect(left, top, right - left, bottom - top);
	}
	return path;
}

/** The two outlines of a band, to be filled by the even-odd rule. */
export function traceBand(platform: Platform, shape: Shape, { from = 0, thickness, join }: Band): Path2D {
	return traceShape(traceShape(platform.createPath(), shape, from + thickness, join), shape, from, join);
}

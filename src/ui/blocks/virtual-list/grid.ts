import { describe } from "../../../core/values";
import { Window } from "./window";

/** Where the cells of a virtual list go. It is worked out for a vertical one, with the axes swapped otherwise. */
export interface Grid {
	readonly horizontal: boolean;
	readonly cell: Vector2;
	/** From one cell to the next within a line, and from one line to the next. */
	readonly across: number;
	readonly along: number;
	/** 0 if the cells have no size, and so none shows. */
	readonly perLine: number;
}

/** A third of a window must fit three times, though 32-bit floats make it a little too long. */
const TOLERANCE = 0.01;
const LARGEST_OFFSET = 2 ** 31 - 1;

function split(value: Vector2, horizontal: boolean): LuaTuple<[across: number, along: number]> {
	if (horizontal) return $tuple(value.Y, value.X);
	return $tuple(value.X, value.Y);
}

function toOffset(across: number, along: number, horizontal: boolean): UDim2 {
	const capped = math.min(along, LARGEST_OFFSET);
	return horizontal ? UDim2.fromOffset(capped, across) : UDim2.fromOffset(across, capped);
}

/** The grid of as many cells in a line as fit. Offsets are whole, so cells and gaps are too. */
export function createGrid(area: Vector2, cellSize: unknown, givenGap: unknown, horizontal: boolean): Grid {
	if (!typeIs(cellSize, "UDim2")) error(`VirtualList's cellSize must be a UDim2, but is ${describe(cellSize)}`, 0);
	if (!typeIs(givenGap, "Vector2")) error(`VirtualList's gap must be a Vector2, but is ${describe(givenGap)}`, 0);
	const toWhole = ({ Scale, Offset }: UDim, length: number): number =>
		math.floor(Scale * length + Offset + TOLERANCE);
	const cell = new Vector2(toWhole(cellSize.X, area.X), toWhole(cellSize.Y, area.Y));
	const gap = new Vector2(math.round(givenGap.X), math.round(givenGap.Y));
	const [across, along] = split(cell.add(gap), horizontal);
	const [room] = split(area.add(gap), horizontal);
	const hasSize = math.min(cell.X, cell.Y, across, along) >= 1;
	return {
		horizontal,
		cell,
		across,
		along,
		perLine: hasSize ? math.max(math.floor((room + TOLERANCE) / across), 1) : 0,
	};
}

/** The Position of the cell of an item, by its position from 1. */
export function positionOf(
	{ horizontal, cell, across, along, perLine }: Grid,
	position: number,
	anchor: Vector2,
): UDim2 {
	const [line, column] = [(position - 1).idiv(math.max(perLine, 1)), (position - 1) % math.max(perLine, 1)];
	const [shiftAcross, shiftAlong] = split(cell.mul(anchor), horizontal);
	return toOffset(column * across + shiftAcross, line * along + shiftAlong, horizontal);
}

/** The CanvasSize that holds some items. */
export function canvasOf({ horizontal, cell, along, perLine }: Grid, count: number, padding: Vector2): UDim2 {
	if (perLine === 0 || count === 0) return new UDim2();
	const length = (math.ceil(count / perLine) - 1) * along + split(cell.add(padding), horizontal)[1];
	return toOffset(0, math.ceil(length), horizontal);
}

/** The first and the last position, from 1, of the lines that reach into the window, and of some more on each side. */
export function rangeOf(
	grid: Grid,
	count: number,
	window: Window,
	overscan: number,
): LuaTuple<[first: number, last: number]> {
	const { horizontal, along, perLine } = grid;
	const size = window.area.add(window.padding);
	if (perLine === 0 || count === 0 || size.X <= 0 || size.Y <= 0) return $tuple(1, 0);
	const [length, cell] = [split(size, horizontal)[1], split(grid.cell, horizontal)[1]];
	// Roblox pulls the position of a canvas that has shrunk back only a frame later.
	const furthest = (math.ceil(count / perLine) - 1) * along + cell + split(window.padding, horizontal)[1] - length;
	const start = math.min(split(window.start, horizontal)[1], math.max(furthest, 0));
	const firstLine = math.max(math.floor((start - cell) / along) + 1 - overscan, 0);
	const lastLine = math.ceil((start + length) / along) - 1 + overscan;
	return $tuple(firstLine * perLine + 1, math.min((lastLine + 1) * perLine, count));
}

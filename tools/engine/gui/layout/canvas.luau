-- A ScrollingFrame's bars, window and canvas.

local boxes = require("./boxes")
local geometry = require("./geometry")
local instance = require("../../instances/instance")

export type Canvas = {
	size: vector,
	window: vector,
	-- Where the canvas starts, which is past a bar on the left that has an inset.
	origin: vector,
	thickness: number,
	barOnLeft: boolean,
	-- Whether it has the bar that scrolls it sideways, and the one that scrolls it down.
	scrollsX: boolean,
	scrollsY: boolean,
	growsX: boolean,
	growsY: boolean,
	isAutomatic: boolean,
}

local read, xy = instance.read, geometry.xy

local TOLERANCE = 0.01

-- `reach` is how far its contents go, which counts on the axes of AutomaticCanvasSize.
return function(box: boxes.Box, parentArea: vector, reach: vector): Canvas
	local self, size = box.object, box.size :: vector
	local automatic, direction = read(self, "AutomaticCanvasSize").Name, read(self, "ScrollingDirection").Name
	local growsX, growsY = automatic == "X" or automatic == "XY", automatic == "Y" or automatic == "XY"
	local declared = geometry.resolve2(read(self, "CanvasSize"), parentArea)
	local wanted = xy(
		if growsX then math.max(declared.x, reach.x) else declared.x,
		if growsY then math.max(declared.y, reach.y) else declared.y
	)

	local thickness = math.max(read(self, "ScrollBarThickness"), 0)
	local gutter = thickness + math.max(read(self, "BorderSizePixel"), 0)
	local scrollsX, scrollsY = false, false
	-- Each bar can push the canvas past the window, and so bring the other.
	for _ = 1, 2 do
		scrollsY = direction ~= "X" and wanted.y > size.y - (if scrollsX then gutter else 0) + TOLERANCE
		scrollsX = direction ~= "Y" and wanted.x > size.x - (if scrollsY then gutter else 0) + TOLERANCE
	end

	local function inset(property: string, shows: boolean): number
		local mode = read(self, property).Name
		return if mode == "Always" or (mode == "ScrollBar" and shows) then thickness else 0
	end
	local insets = xy(inset("VerticalScrollBarInset", scrollsY), inset("HorizontalScrollBarInset", scrollsX))
	local barOnLeft = read(self, "VerticalScrollBarPosition").Name == "Left"
	return {
		size = vector.max(wanted, size - insets),
		window = vector.max(size - xy(if scrollsY then gutter else 0, if scrollsX then gutter else 0), vector.zero),
		origin = xy(if barOnLeft then insets.x else 0, 0),
		thickness = thickness,
		barOnLeft = barOnLeft,
		scrollsX = scrollsX,
		scrollsY = scrollsY,
		growsX = growsX,
		growsY = growsY,
		isAutomatic = growsX or growsY,
	}
end

-- UIGridLayout.

local boxes = require("./boxes")
local geometry = require("./geometry")
local instance = require("../../instances/instance")
local space = require("./space")

local read, xy, flip = instance.read, geometry.xy, geometry.flip

-- Cells whose scales add up to 1 must fit, though 32-bit floats make them a little too long.
local TOLERANCE = 1e-4

return function(given: space.Space): space.Result
	local layout, count = given.layout, #given.items
	local vertical = space.isVertical(layout)
	local cell = geometry.resolve2(read(layout, "CellSize"), given.basis)
	local gap = geometry.resolve2(read(layout, "CellPadding"), given.basis)
	local pitch, most = flip(cell + gap, vertical).x, read(layout, "FillDirectionMaxCells")

	local fitting = if pitch > 0 then math.floor(flip(given.limit + gap, vertical).x / pitch + TOLERANCE) else count
	local perLine = math.max(math.min(fitting, count, if most > 0 then most else count), 1)
	local counts = if count > 0 then flip(xy(perLine, math.ceil(count / perLine)), vertical) else vector.zero
	local content = if count > 0 then counts * (cell + gap) - gap else vector.zero
	local origin, corner = (given.area - content) * space.alignment(layout), read(layout, "StartCorner").Name

	local placements = {}
	for index, box in given.items do
		local slot = flip(xy((index - 1) % perLine, (index - 1) // perLine), vertical)
		local column = if string.find(corner, "Right") then counts.x - 1 - slot.x else slot.x
		local row = if string.find(corner, "Bottom") then counts.y - 1 - slot.y else slot.y
		local size = given.measure(box, cell)
		local centring = (cell - size * boxes.parts(box).scale) / 2
		placements[index] = { box = box, position = origin + xy(column, row) * (cell + gap) + centring, size = size }
	end
	return { placements = placements, content = content, cellSize = cell, cellCount = counts }
end

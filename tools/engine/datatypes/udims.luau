-- UDim and UDim2.

local userdata = require("./userdata")

local expect, toFloat = userdata.expect, userdata.toFloat

-- Offsets are 32-bit integers, and Roblox cuts fractions off.
local function toOffset(given: any): number
	local offset = if type(given) == "number" then given else userdata.toNumber(given)
	return if math.abs(offset) < 2 ^ 31 then math.modf(offset) + 0 else -2 ^ 31
end

local createUDim, createUDim2

local function newUDim(scale: number?, offset: number?): any
	return createUDim({ Scale = toFloat(scale), Offset = toOffset(offset) })
end

-- The layout reads the four numbers directly, so X and Y are made only for scripts that ask.
local function fromNumbers(xScale: any, xOffset: any, yScale: any, yOffset: any): any
	return createUDim2({
		xScale = toFloat(xScale),
		xOffset = toOffset(xOffset),
		yScale = toFloat(yScale),
		yOffset = toOffset(yOffset),
	})
end

createUDim = userdata.define("UDim", {
	metamethods = {
		__add = function(a: any, b: any): any
			return newUDim(expect(a, "UDim", 1).Scale + expect(b, "UDim", 2).Scale, a.Offset + b.Offset)
		end,
		__sub = function(a: any, b: any): any
			return a + -expect(b, "UDim", 2)
		end,
		__unm = function(a: any): any
			return newUDim(0 - a.Scale, -a.Offset)
		end,
		__eq = userdata.comparing("Scale", "Offset"),
		__tostring = function(a: any): string
			return string.format("%.9g, %d", a.Scale, a.Offset)
		end,
	},
})

local function getX(fields: any): any
	return newUDim(fields.xScale, fields.xOffset)
end

local function getY(fields: any): any
	return newUDim(fields.yScale, fields.yOffset)
end

createUDim2 = userdata.define("UDim2", {
	getters = { X = getX, Y = getY, Width = getX, Height = getY },
	methods = {
		Lerp = function(a: any, goal: any, alpha: number): any
			expect(goal, "UDim2", 1)
			return fromNumbers(
				math.lerp(a.xScale, goal.xScale, alpha),
				math.lerp(a.xOffset, goal.xOffset, alpha),
				math.lerp(a.yScale, goal.yScale, alpha),
				math.lerp(a.yOffset, goal.yOffset, alpha)
			)
		end,
	},
	metamethods = {
		__add = function(a: any, b: any): any
			expect(a, "UDim2", 1)
			expect(b, "UDim2", 2)
			return fromNumbers(a.xScale + b.xScale, a.xOffset + b.xOffset, a.yScale + b.yScale, a.yOffset + b.yOffset)
		end,
		__sub = function(a: any, b: any): any
			return a + -expect(b, "UDim2", 2)
		end,
		__unm = function(a: any): any
			return fromNumbers(0 - a.xScale, -a.xOffset, 0 - a.yScale, -a.yOffset)
		end,
		__eq = userdata.comparing("xOffset", "yOffset", "xScale", "yScale"),
		__tostring = function(a: any): string
			return `\{{a.X}}, \{{a.Y}}`
		end,
	},
})

return {
	UDim = table.freeze({ new = newUDim }),
	UDim2 = table.freeze({
		new = function(x: any, y: any, yScale: number?, yOffset: number?): any
			if type(x) == "userdata" then
				return fromNumbers(expect(x, "UDim", 1).Scale, x.Offset, expect(y, "UDim", 2).Scale, y.Offset)
			end
			return fromNumbers(x, y, yScale, yOffset)
		end,
		fromOffset = function(x: number?, y: number?): any
			return fromNumbers(0, x, 0, y)
		end,
		fromScale = function(x: number?, y: number?): any
			return fromNumbers(x, 0, y, 0)
		end,
	}),
}

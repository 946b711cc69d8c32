-- Vector2 and Vector3, on top of Luau's own vectors of three 32-bit floats.

local enums = require("./enums")
local errors = require("../errors")
local userdata = require("./userdata")

type Wrap = (vector) -> any

local toNumber, typeOf = userdata.toNumber, userdata.typeOf

local function define(typeName: string, wrap: Wrap, definition: any): ({ [string]: any }) -> any
	local function raw(value: any): vector
		return userdata.expect(value, typeName, 1).raw
	end
	local function operator(name: string, scales: boolean, apply: (any, any) -> vector): (any, any) -> any
		local function operand(value: any): any
			return if scales and type(value) == "number"
				then value
				elseif typeOf(value) == typeName then value.raw
				else nil
		end
		return function(a: any, b: any): any
			local left, right = operand(a), operand(b)
			if not (left and right) then
				errors.throw(`attempt to perform arithmetic ({name}) on {typeOf(a)} and {typeOf(b)}`)
			end
			return wrap(apply(left, right))
		end
	end

	local methods, metamethods = definition.methods, definition.metamethods
	for name, apply in { Abs = vector.abs, Ceil = vector.ceil, Floor = vector.floor, Sign = vector.sign } do
		methods[name] = function(self: any): any
			return wrap(apply(self.raw))
		end
	end
	for name, pick in { Max = vector.max, Min = vector.min } do
		methods[name] = function(self: any, ...: any): any
			local result = self.raw
			for _, other in { ... } do
				result = pick(result, raw(other))
			end
			return wrap(result)
		end
	end
	function methods.Dot(self: any, other: any): number
		return vector.dot(self.raw, raw(other))
	end
	function methods.Lerp(self: any, goal: any, alpha: number): any
		return wrap(self.raw + (raw(goal) - self.raw) * alpha)
	end
	function methods.FuzzyEq(self: any, other: any, epsilon: number?): boolean
		local gap = vector.abs(self.raw - raw(other))
		return math.max(gap.x, gap.y, gap.z) <= (epsilon or 1e-5)
	end

	-- stylua: ignore start
	metamethods.__add = operator("add", false, function(a: any, b: any): vector return a + b end)
	metamethods.__sub = operator("sub", false, function(a: any, b: any): vector return a - b end)
	metamethods.__mul = operator("mul", true, function(a: any, b: any): vector return a * b end)
	metamethods.__div = operator("div", true, function(a: any, b: any): vector return a / b end)
	metamethods.__idiv = operator("idiv", true, function(a: any, b: any): vector return a // b end)
	-- stylua: ignore end
	function metamethods.__unm(self: any): any
		return wrap(-self.raw)
	end
	metamethods.__eq = userdata.comparing("raw")

	definition.getters = {
		Magnitude = function(fields: any): number
			return vector.magnitude(fields.raw)
		end,
		Unit = function(fields: any): any
			return wrap(vector.normalize(fields.raw))
		end,
	}
	return userdata.define(typeName, definition)
end

local create2, create3

local function wrap2(raw: vector): any
	return create2({ X = raw.x, Y = raw.y, raw = vector.create(raw.x, raw.y, 0) })
end

-- On Roblox a Vector3 is a value like a number, so equal ones are the same table key.
local interned: { [vector]: any } = setmetatable({}, { __mode = "v" }) :: any

local function wrap3(raw: vector): any
	local value = interned[raw] or create3({ X = raw.x, Y = raw.y, Z = raw.z, raw = raw })
	if raw == raw then
		interned[raw] = value
	end
	return value
end

create2 = define("Vector2", wrap2, {
	methods = {
		Cross = function(self: any, other: any): number
			return self.X * other.Y - self.Y * other.X
		end,
		Angle = function(self: any, other: any, signed: boolean?): number
			local angle = math.atan2(self:Cross(other), self:Dot(other))
			return if signed then angle else math.abs(angle)
		end,
	},
	metamethods = {
		__tostring = function(self: any): string
			return string.format("%.9g, %.9g", self.X, self.Y)
		end,
	},
})

create3 = define("Vector3", wrap3, {
	methods = {
		Cross = function(self: any, other: any): any
			return wrap3(vector.cross(self.raw, other.raw))
		end,
		Angle = function(self: any, other: any, axis: any?): number
			return vector.angle(self.raw, other.raw, axis and axis.raw)
		end,
	},
	metamethods = {
		__tostring = function(self: any): string
			return tostring(self.raw)
		end,
	},
})

local function new2(x: number?, y: number?): any
	return wrap2(vector.create(toNumber(x), toNumber(y), 0))
end

local function new3(x: number?, y: number?, z: number?): any
	return wrap3(vector.create(toNumber(x), toNumber(y), toNumber(z)))
end

local AXES = { [0] = new3(1, 0, 0), new3(0, 1, 0), new3(0, 0, 1) }

local function fromAxis(axis: any): any
	return AXES[enums.expect("Axis", axis).Value]
end

local function fromNormalId(normal: any): any
	local value = enums.expect("NormalId", normal).Value
	return if value < 3 then AXES[value] else wrap3(vector.zero - AXES[value - 3].raw)
end

return {
	Vector2 = table.freeze({ new = new2, zero = new2(), one = new2(1, 1), xAxis = new2(1, 0), yAxis = new2(0, 1) }),
	Vector3 = table.freeze({
		new = new3,
		zero = new3(),
		one = new3(1, 1, 1),
		xAxis = AXES[0],
		yAxis = AXES[1],
		zAxis = AXES[2],
		FromAxis = fromAxis,
		FromNormalId = fromNormalId,
		fromAxis = fromAxis,
		fromNormalId = fromNormalId,
	}),
}

-- Lune's datatypes, with constructors corrected where they accept or refuse other values than Roblox's do.

local roblox: any = require("@lune/roblox")
local enums = require("@self/enums")
local errors = require("./errors")
local userdata = require("@self/userdata")

local MAX_KEYPOINTS = 20

local UNCHANGED =
	"BrickColor Color3 ColorSequenceKeypoint Content Ray Rect Region3 Region3int16 Vector2 Vector2int16 Vector3int16"

local Enum = enums.global

local datatypes: { [string]: any } = { Enum = Enum }

for name in string.gmatch(UNCHANGED, "%S+") do
	datatypes[name] = roblox[name]
end

local function override(name: string, constructors: { [string]: (...any) -> any })
	local library = table.clone(roblox[name])
	for key, constructor in constructors do
		library[key] = constructor
	end
	datatypes[name] = table.freeze(library)
end

for name, takingEnums in
	{
		Axes = { "new" },
		Faces = { "new" },
		Font = { "new", "fromEnum", "fromId", "fromName" },
		PhysicalProperties = { "new" },
		Vector3 = { "fromAxis", "fromNormalId" },
	}
do
	local constructors = {}
	for _, key in takingEnums do
		constructors[key] = function(...: any): any
			local arguments = table.pack(...)
			for index = 1, arguments.n do
				arguments[index] = enums.toLune(arguments[index])
			end
			return roblox[name][key](table.unpack(arguments, 1, arguments.n))
		end
	end
	-- Roblox spells these two with a capital.
	constructors.FromAxis, constructors.FromNormalId = constructors.fromAxis, constructors.fromNormalId
	override(name, constructors)
end

-- Lune's own looks the other way.
local function lookAt(position: any, target: any, up: any?): any
	local back = (position - target).Unit
	local right = (up or roblox.Vector3.yAxis):Cross(back)
	right = if right.Magnitude > 1e-6 then right.Unit else roblox.Vector3.xAxis
	return roblox.CFrame.fromMatrix(position, right, back:Cross(right), back)
end

override("CFrame", {
	lookAt = lookAt,
	new = function(...: any): any
		return if select("#", ...) == 2 then lookAt(...) else roblox.CFrame.new(...)
	end,
})

-- Offsets are 32-bit integers: Roblox cuts fractions off, where Lune throws.
local function toOffset(offset: any): any
	if type(offset) ~= "number" then
		return offset
	end
	return if math.abs(offset) < 2 ^ 31 then (math.modf(offset)) else -2 ^ 31
end

local newUDim, newUDim2 = roblox.UDim.new, roblox.UDim2.new

override("UDim", {
	new = function(scale: number?, offset: number?): any
		return newUDim(scale, toOffset(offset))
	end,
})

override("UDim2", {
	new = function(xScale: any, xOffset: any, yScale: number?, yOffset: number?): any
		if type(xScale) == "userdata" then
			return newUDim2(xScale, xOffset)
		end
		return newUDim2(xScale, toOffset(xOffset), yScale, toOffset(yOffset))
	end,
	fromOffset = function(x: number?, y: number?): any
		return newUDim2(0, toOffset(x), 0, toOffset(y))
	end,
})

override("NumberRange", {
	new = function(min: number, max: number?): any
		if max ~= nil and min > max then
			errors.throw("NumberRange: invalid range")
		end
		return roblox.NumberRange.new(min, max)
	end,
})

override("NumberSequenceKeypoint", {
	new = function(time: number, value: number, envelope: number?): any
		if envelope ~= nil and envelope < 0 then
			errors.throw("NumberSequenceKeypoint: the envelope cannot be negative")
		end
		return roblox.NumberSequenceKeypoint.new(time, value, envelope)
	end,
})

local function checkKeypoints(name: string, keypoints: { { Time: number } })
	if #keypoints < 2 or #keypoints > MAX_KEYPOINTS then
		errors.throw(`{name}: requires 2 to {MAX_KEYPOINTS} keypoints`)
	elseif keypoints[1].Time ~= 0 or keypoints[#keypoints].Time ~= 1 then
		errors.throw(`{name}: must start at time 0 and end at time 1`)
	end
	for index = 2, #keypoints do
		if keypoints[index].Time < keypoints[index - 1].Time then
			errors.throw(`{name}: all keypoints must be ordered by time`)
		end
	end
end

for _, name in { "NumberSequence", "ColorSequence" } do
	override(name, {
		new = function(first: any, ...: any): any
			if type(first) == "table" then
				checkKeypoints(name, first)
			end
			return roblox[name].new(first, ...)
		end,
	})
end

local function sameMembers(a: any, b: any): boolean
	local others = getmetatable(b).members
	for key, member in getmetatable(a).members do
		if others[key] ~= member then
			return false
		end
	end
	return true
end

local TWEEN_INFO_FIELDS: { { name: string, default: any } } = {
	{ name = "Time", default = 1 },
	{ name = "EasingStyle", default = Enum.EasingStyle.Quad },
	{ name = "EasingDirection", default = Enum.EasingDirection.Out },
	{ name = "RepeatCount", default = 0 },
	{ name = "Reverses", default = false },
	{ name = "DelayTime", default = 0 },
}

datatypes.TweenInfo = table.freeze({
	new = function(...: any): any
		local members = {}
		for index, field in TWEEN_INFO_FIELDS do
			local given, default = select(index, ...), field.default
			local isEnum = userdata.typeOf(default) == "EnumItem"
			if
				given ~= nil
				and (
					userdata.typeOf(given) ~= userdata.typeOf(default)
					or (isEnum and given.EnumType ~= default.EnumType)
				)
			then
				errors.throw(`TweenInfo.new: invalid argument #{index} for {field.name}`)
			end
			members[field.name] = if given == nil then default else given
		end
		local info = userdata.create("TweenInfo", members)
		getmetatable(info).__eq = sameMembers
		return info
	end,
})

return datatypes

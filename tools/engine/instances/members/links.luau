-- Properties that are two views of one value: writing either changes, and signals, both.

local datatypes = require("../../datatypes")
local instance = require("../instance")
local object = require("../object")
local reflection = require("../reflection")

type Convert = (value: any, otherValue: any) -> any

local function alias(className: string, first: string, second: string, toSecond: Convert, toFirst: Convert)
	local following: { [object.Object]: true } = {}
	local function follower(name: string, convert: Convert): (object.Object, any) -> ()
		return function(self: object.Object, value: any)
			if not following[self] then
				local property = self.class.properties[name]
				local converted = convert(value, instance.get(self, property))
				following[self] = true
				instance.set(self, property, converted)
				following[self] = nil
			end
		end
	end
	reflection.define(className, {
		afterChange = { [first] = follower(second, toSecond), [second] = follower(first, toFirst) },
	})
end

local function toFontFace(font: any, current: any): any
	local known, face = pcall(datatypes.Font.fromEnum, font)
	return if known then face else current
end

local function toFont(face: any): any
	for _, font in datatypes.Enum.Font:GetEnumItems() do
		if toFontFace(font, nil) == face then
			return font
		end
	end
	return datatypes.Enum.Font.Unknown
end

for _, className in { "TextLabel", "TextButton", "TextBox" } do
	alias(className, "Font", "FontFace", toFontFace, toFont)
end

alias("BasePart", "Position", "CFrame", function(position: any, frame: any): any
	return frame.Rotation + position
end, function(frame: any): any
	return frame.Position
end)

alias("BasePart", "Color", "BrickColor", function(color: any): any
	return datatypes.BrickColor.new(color)
end, function(brickColor: any): any
	return brickColor.Color
end)

return nil

-- The value that a property has before anything writes it.

local roblox: any = require("@lune/roblox")
local enums = require("../datatypes/enums")
local errors = require("../errors")
local reflection = require("./reflection")

local Enum, Vector2 = enums.global, roblox.Vector2

-- Properties that place files do not store have no default in the reflection database. There is no layout here, so
-- the measured ones stay at zero until a spec sets them.
local UNSTORED: { [string]: unknown } = {
	AbsoluteCanvasSize = Vector2.zero,
	AbsoluteCellCount = Vector2.zero,
	AbsoluteCellSize = Vector2.zero,
	AbsoluteContentSize = Vector2.zero,
	AbsolutePosition = Vector2.zero,
	AbsoluteRotation = 0,
	AbsoluteSize = Vector2.zero,
	AbsoluteWindowSize = Vector2.zero,
	BrickColor = roblox.BrickColor.new("Medium stone grey"),
	CursorPosition = 1,
	Font = Enum.Font.Legacy,
	GuiState = Enum.GuiState.Idle,
	IgnoreGuiInset = false,
	Position = roblox.Vector3.zero,
	ReducedMotionEnabled = false,
	SelectionStart = -1,
	TextBounds = Vector2.zero,
	ViewportSize = Vector2.one,
}

local samples: { [string]: any } = {}
local cache: { [string]: { [string]: unknown } } = {}

local function lookUp(className: string, property: reflection.Property): unknown
	samples[className] = samples[className] or roblox.Instance.new(className)
	local found, value = pcall(function(): unknown
		return samples[className][property.name]
	end)
	if found then
		return enums.fromLune(value)
	elseif property.datatype == "ContentId" then
		return ""
	end
	return (property.coerce(UNSTORED[property.name]))
end

return function(class: reflection.Class, property: reflection.Property): unknown
	if property.datatype == "Ref" then
		return nil
	end
	local known = cache[class.name] or {}
	cache[class.name] = known
	if known[property.name] == nil then
		known[property.name] = lookUp(class.name, property)
	end
	if known[property.name] == nil then
		errors.notModelled(`The initial value of {class.name}.{property.name}`, "Give it one with Headless.setProperty")
	end
	return known[property.name]
end

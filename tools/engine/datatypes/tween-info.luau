-- TweenInfo.

local enums = require("./enums")
local errors = require("../errors")
local userdata = require("./userdata")

local Enum, typeOf = enums.global, userdata.typeOf

local NAMES = { "Time", "EasingStyle", "EasingDirection", "RepeatCount", "Reverses", "DelayTime" }
local DEFAULTS: { any } = { 1, Enum.EasingStyle.Quad, Enum.EasingDirection.Out, 0, false, 0 }

local create = userdata.define("TweenInfo", { metamethods = { __eq = userdata.comparing(table.unpack(NAMES)) } })

local function fits(given: any, default: any): boolean
	return typeOf(given) == typeOf(default) and (typeOf(given) ~= "EnumItem" or given.EnumType == default.EnumType)
end

return table.freeze({
	new = function(...: any): any
		local fields = {}
		for index, name in NAMES do
			local given = select(index, ...)
			if given ~= nil and not fits(given, DEFAULTS[index]) then
				errors.throw(`TweenInfo.new: invalid argument #{index} for {name}`)
			end
			fields[name] = if given == nil then DEFAULTS[index] else given
		end
		return create(fields)
	end,
})

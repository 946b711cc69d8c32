-- `TweenPosition`, `TweenSize` and `TweenSizeAndPosition`, on top of TweenService.

local datatypes = require("../datatypes")
local enums = require("../datatypes/enums")
local errors = require("../errors")
local game = require("../services/game")
local object = require("../instances/object")
local reflection = require("../instances/reflection")

local Enum = datatypes.Enum

local function start(
	proxy: any,
	goals: { [string]: any },
	direction: any?,
	style: any?,
	seconds: number?,
	overrides: boolean?,
	callback: ((status: any) -> ())?
): boolean
	if not proxy:IsDescendantOf(game.root().proxy) then
		errors.throw("Can only tween objects in the workspace")
	end
	local values = object.of(proxy).values
	local latest: { [string]: any } = values.latestTweens or {}
	values.latestTweens = latest
	for name in goals do
		if not overrides and latest[name] and latest[name].PlaybackState == Enum.PlaybackState.Playing then
			return false
		end
	end

	local info = datatypes.TweenInfo.new(
		seconds or 1,
		enums.expect("EasingStyle", style or "Quad"),
		enums.expect("EasingDirection", direction or "Out")
	)
	local tween = game.service("TweenService").proxy:Create(proxy, info, goals)
	for name in goals do
		latest[name] = tween
	end
	if callback then
		tween.Completed:Once(function(state: any)
			callback(Enum.TweenStatus[if state == Enum.PlaybackState.Completed then "Completed" else "Canceled"])
		end)
	end
	tween:Play()
	return true
end

reflection.define("GuiObject", {
	methods = {
		TweenPosition = function(proxy: any, position: any, ...: any): boolean
			return start(proxy, { Position = position }, ...)
		end,
		TweenSize = function(proxy: any, size: any, ...: any): boolean
			return start(proxy, { Size = size }, ...)
		end,
		TweenSizeAndPosition = function(proxy: any, size: any, position: any, ...: any): boolean
			return start(proxy, { Size = size, Position = position }, ...)
		end,
	},
})

return nil

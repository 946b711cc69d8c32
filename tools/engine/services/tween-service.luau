-- TweenService, and the tweens that it makes.

local datatypes = require("../datatypes")
local ease = require("./easing")
local errors = require("../errors")
local instance = require("../instances/instance")
local object = require("../instances/object")
local reflection = require("../instances/reflection")
local runService = require("./run-service")
local userdata = require("../datatypes/userdata")

type Object = object.Object
type Tween = {
	self: Object,
	target: any,
	info: any,
	goals: { [string]: any },
	starts: { [string]: any }?,
	elapsed: number,
}

local function jump(from: any, to: any, alpha: number): any
	return if alpha >= 1 then to else from
end

local function lerp(from: any, to: any, alpha: number): any
	return from:Lerp(to, alpha)
end

local BLENDS: { [string]: (from: any, to: any, alpha: number) -> any } = {
	number = math.lerp,
	boolean = jump,
	EnumItem = jump,
	CFrame = lerp,
	Color3 = lerp,
	UDim2 = lerp,
	Vector2 = lerp,
	Vector3 = lerp,
	UDim = function(from: any, to: any, alpha: number): any
		return datatypes.UDim.new(math.lerp(from.Scale, to.Scale, alpha), math.lerp(from.Offset, to.Offset, alpha))
	end,
	Rect = function(from: any, to: any, alpha: number): any
		return datatypes.Rect.new(from.Min:Lerp(to.Min, alpha), from.Max:Lerp(to.Max, alpha))
	end,
}

-- In the order they were played.
local playing: { Tween } = {}

local function tweenOf(proxy: any): Tween
	return object.of(proxy).values.tween
end

local function halt(tween: Tween, state: string)
	local position = table.find(playing, tween)
	if position then
		table.remove(playing, position)
	end
	instance.assign(tween.self, "PlaybackState", state)
	if state ~= "Paused" then
		tween.starts, tween.elapsed = nil, 0
		object.fire(tween.self, "Completed", datatypes.Enum.PlaybackState[state])
	end
end

local function overlaps(a: Tween, b: Tween): boolean
	for name in a.goals do
		if a.target == b.target and b.goals[name] ~= nil then
			return true
		end
	end
	return false
end

local function advance(tween: Tween, seconds: number)
	local info = tween.info
	tween.elapsed += seconds
	local cycle = info.DelayTime + info.Time * (if info.Reverses then 2 else 1)
	local isOver = cycle == 0 or (info.RepeatCount >= 0 and tween.elapsed + 1e-9 >= cycle * (info.RepeatCount + 1))
	local progress = if isOver
		then (if info.Reverses then 2 else 1)
		else (tween.elapsed % cycle - info.DelayTime) / info.Time
	instance.assign(tween.self, "PlaybackState", if progress < 0 then "Delayed" else "Playing")
	if progress < 0 then
		return
	end

	local starts = tween.starts or {}
	tween.starts = starts
	local alpha = ease(if progress > 1 then 2 - progress else progress, info.EasingStyle, info.EasingDirection)
	for name, goal in tween.goals do
		if starts[name] == nil then
			starts[name] = tween.target[name]
		end
		tween.target[name] = if alpha == 1 then goal else BLENDS[userdata.typeOf(goal)](starts[name], goal, alpha)
	end
	if isOver then
		halt(tween, "Completed")
	end
end

runService.eachFrame(function(seconds: number)
	for _, tween in table.clone(playing) do
		if table.find(playing, tween) then
			advance(tween, seconds)
		end
	end
end)

reflection.define("TweenBase", {
	defaults = { PlaybackState = "Begin" },
	methods = {
		Play = function(proxy: any)
			local tween = tweenOf(proxy)
			if table.find(playing, tween) then
				return
			end
			for _, other in table.clone(playing) do
				if overlaps(tween, other) then
					halt(other, "Cancelled")
				end
			end
			table.insert(playing, tween)
			instance.assign(tween.self, "PlaybackState", if tween.info.DelayTime > 0 then "Delayed" else "Playing")
		end,
		Pause = function(proxy: any)
			if table.find(playing, tweenOf(proxy)) then
				halt(tweenOf(proxy), "Paused")
			end
		end,
		Cancel = function(proxy: any)
			halt(tweenOf(proxy), "Cancelled")
		end,
	},
})

local function create(_: unknown, target: any, info: any, goals: { [string]: any }): any
	userdata.expect(info, "TweenInfo", 2)
	for name, goal in goals do
		local property, kind = object.of(target).class.properties[name], userdata.typeOf(goal)
		if not (property and property.writable) then
			errors.throw(`TweenService:Create no property named '{name}' for object '{target}'`)
		elseif not BLENDS[kind] or kind ~= userdata.typeOf(target[name]) then
			errors.throw(
				`TweenService:Create property named '{name}' on object '{target}' cannot be tweened to a {kind}`
			)
		end
	end
	local self = instance.create("Tween")
	self.values.Instance = target
	self.values.tween = { self = self, target = target, info = info, goals = table.clone(goals), elapsed = 0 }
	return self.proxy
end

reflection.define("TweenService", {
	methods = {
		Create = create,
		GetValue = function(_: unknown, alpha: number, style: any, direction: any): number
			return ease(alpha, style, direction)
		end,
	},
})

return nil

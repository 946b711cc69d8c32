-- Starts scripts where Roblox would, and ends them when they are destroyed, disabled or taken out of the game.

local game = require("../services/game")
local hierarchy = require("../instances/hierarchy")
local instance = require("../instances/instance")
local modules = require("./modules")
local object = require("../instances/object")
local ownership = require("./ownership")
local reflection = require("../instances/reflection")
local scheduler = require("./scheduler")

type Object = object.Object

local LOCAL_CONTAINERS = { Backpack = true, PlayerGui = true, PlayerScripts = true, ReplicatedFirst = true }
local SERVER_CONTAINERS = { Backpack = true, ServerScriptService = true, Workspace = true }

-- The place's own scripts start only once it is played.
local scripts = { playing = false }

local running: { [Object]: ownership.Owner } = {}

local function runsHere(script: Object): boolean
	local context, isLocal = script.proxy.RunContext.Name, script.class.name == "LocalScript"
	if context ~= "Legacy" and not isLocal then
		return context == (if game.isServer then "Server" else "Client")
	elseif isLocal == game.isServer then
		return false
	end
	local player = game.service("Players").values.LocalPlayer
	local ancestor = script.parent
	while ancestor do
		local isCharacter = player and ancestor.proxy == player.Character
		if isCharacter or (if isLocal then LOCAL_CONTAINERS else SERVER_CONTAINERS)[ancestor.class.name] then
			return true
		end
		ancestor = ancestor.parent
	end
	return false
end

local function createMainThread(script: Object, main: () -> ()): thread
	running[script] = ownership.create()
	return scheduler.createThread(main, running[script])
end

local function update(script: Object)
	if not script.class.ancestry.BaseScript then
		return
	end
	local mayRun = not script.values.Disabled and object.isInside(script, game.root())
	local owner = running[script]
	if owner and not mayRun then
		running[script] = nil
		ownership.stop(owner)
	elseif not owner and mayRun and scripts.playing and script.source and runsHere(script) then
		local thread = createMainThread(script, function()
			modules.compile(script)()
		end)
		scheduler.defer(thread, table.pack())
	end
end

hierarchy.onWatchedMove(update)
reflection.define("BaseScript", { watched = true, afterChange = { Disabled = update } })

-- Starts the place's scripts, and from now on those that arrive.
function scripts.play()
	scripts.playing = true
	for _, each in object.descendants(game.root(), object.descendants(game.service("ReplicatedFirst"), {})) do
		update(each)
	end
end

-- Runs a function as a new script, and gives that script.
function scripts.runAs(main: (script: any) -> ()): Object
	local script = instance.create(if game.isServer then "Script" else "LocalScript")
	local player = game.service("Players").values.LocalPlayer
	hierarchy.setParent(script, if player then object.of(player.PlayerScripts) else game.service("ServerScriptService"))
	scheduler.resume(createMainThread(script, main :: any), script.proxy)
	return script
end

return scripts

-- The headless engine: a model of Roblox on Lune. One process runs one game.

local fs = require("@lune/fs")
local serde = require("@lune/serde")

local controls = require("@self/controls")
local createGlobals = require("@self/globals")
local game = require("@self/services/game")
local instance = require("@self/instances/instance")
local loadPlace = require("@self/place")
local object = require("@self/instances/object")
local players = require("@self/services/players")
local reflection = require("@self/instances/reflection")
local scripts = require("@self/threads/scripts")
local signal = require("@self/threads/signal")

require("@self/instances/members/links")
require("@self/instances/members/attributes")
require("@self/instances/members/bindables")
require("@self/instances/members/clone")
require("@self/instances/members/tags")
require("@self/instances/members/tree")
require("@self/services/tween-service")

export type Options = {
	place: string,
	-- The JSON file that lists each class's events, methods and callbacks.
	members: string,
	signals: "immediate" | "deferred",
	server: boolean?,
	-- Leaves out the `Headless` global, as in Studio.
	withoutControls: boolean?,
}

local engine = {}

-- Loads the place, and returns its DataModel. No script runs yet.
function engine.boot(options: Options): any
	reflection.typings = serde.decode("json", fs.readFile(options.members))
	signal.deferred = options.signals == "deferred"
	game.isServer = options.server == true
	loadPlace(fs.readFile(options.place))

	local workspace = game.service("Workspace").proxy
	workspace.CurrentCamera = workspace.CurrentCamera or instance.new("Camera", workspace)
	game.root().values.Workspace = workspace
	if game.isServer then
		instance.unavailable.RenderStepped = "RenderStepped event can only be used from local scripts"
	else
		players.join()
	end

	scripts.globals = createGlobals()
	scripts.globals.Headless = if options.withoutControls then nil else controls
	return game.root().proxy
end

-- Starts the place's scripts, as pressing Play does.
function engine.play()
	if game.isServer then
		scripts.startAll(game.service("ServerScriptService"), "Script")
	else
		scripts.startAll(game.service("ReplicatedFirst"), "LocalScript")
		scripts.startAll(object.of(game.service("Players").proxy.LocalPlayer), "LocalScript")
	end
end

return engine

-- The local player, and the copying of StarterGui at each spawn.

local game = require("./game")
local hierarchy = require("../instances/hierarchy")
local instance = require("../instances/instance")
local object = require("../instances/object")
local reflection = require("../instances/reflection")

local players = {}

reflection.define("Players", {
	methods = {
		GetPlayers = function(proxy: any): { any }
			return { proxy.LocalPlayer }
		end,
	},
})

local function survivesRespawn(gui: any): boolean
	return gui:IsA("LayerCollector") and not gui.ResetOnSpawn
end

local function copyChildren(from: any, to: any, skip: (any) -> boolean)
	for _, child in from:GetChildren() do
		local copy = not skip(child) and child:Clone()
		if copy then
			copy.Parent = to
		end
	end
end

local function never(): boolean
	return false
end

function players.join()
	local service, player = game.service("Players"), instance.create("Player")
	player.values.Name, player.values.DisplayName, player.values.UserId = "Player1", "Player1", 1
	for _, className in { "PlayerGui", "PlayerScripts" } do
		hierarchy.setParent(instance.create(className), player)
	end
	hierarchy.setParent(player, service)
	service.values.LocalPlayer = player.proxy

	copyChildren(game.service("StarterGui").proxy, player.proxy.PlayerGui, never)
	local starterScripts = object.findChild(game.service("StarterPlayer"), "StarterPlayerScripts")
	if starterScripts then
		copyChildren(starterScripts.proxy, player.proxy.PlayerScripts, never)
	end
end

function players.respawn()
	local playerGui = game.service("Players").values.LocalPlayer.PlayerGui
	for _, gui in playerGui:GetChildren() do
		if not survivesRespawn(gui) then
			gui:Destroy()
		end
	end
	copyChildren(game.service("StarterGui").proxy, playerGui, survivesRespawn)
end

return players

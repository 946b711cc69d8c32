-- Sounds keep track of whether they are playing. No audio is loaded, so none ends by itself.

local instance = require("../instance")
local object = require("../object")
local reflection = require("../reflection")

local methods = {}

for name, event in { Play = "Played", Resume = "Resumed", Pause = "Paused", Stop = "Stopped" } do
	methods[name] = function(proxy: any)
		local self = object.of(proxy)
		instance.assign(self, "Playing", name == "Play" or name == "Resume")
		object.fire(self, event, proxy.SoundId)
	end
end

reflection.define("Sound", {
	methods = methods,
	defaults = { IsLoaded = true, PlaybackLoudness = 0, TimeLength = 0 },
	get = {
		IsPlaying = function(self: object.Object): boolean
			return self.proxy.Playing
		end,
		IsPaused = function(self: object.Object): boolean
			return not self.proxy.Playing
		end,
	},
})

reflection.define("SoundService", {
	methods = {
		PlayLocalSound = function(_: unknown, sound: any)
			object.fire(object.of(sound), "Played", sound.SoundId)
		end,
	},
})

return nil

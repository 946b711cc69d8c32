-- Lets handlers run, and those that the layout then sets off. No time passes.

local boxes = require("../gui/layout/boxes")
local mainLoop = require("../threads/main-loop")
local measures = require("../gui/measures")

-- A handler that resizes what it listens to may never rest. Frames go on from there.
local MAX_ROUNDS = 8

return function()
	mainLoop.step(0, 0)
	for _ = 1, MAX_ROUNDS do
		local version = boxes.paintVersion
		measures.refreshHeard()
		mainLoop.step(0, 0)
		if version == boxes.paintVersion then
			return
		end
	end
end

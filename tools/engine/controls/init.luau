-- The `Headless` global, through which specs drive the engine. `headless.d.ts` documents it.

local errors = require("./errors")
local game = require("./services/game")
local instance = require("./instances/instance")
local mainLoop = require("./threads/main-loop")
local object = require("./instances/object")
local output = require("./output")
local players = require("./services/players")
local printTree = require("@self/print-tree")
local runService = require("./services/run-service")
local scheduler = require("./threads/scheduler")
local signal = require("./threads/signal")

local STEP_BYTES = 1024
local BUFFER_HEADER_BYTES = 8
local EMPTY_BUFFER_BYTES = 16

local controls = { tree = printTree, realClock = os.clock }

function controls.signalBehavior(): string
	return if signal.deferred then "Deferred" else "Immediate"
end

function controls.step(frames: number?, seconds: number?)
	if (frames or 0) < 0 or not ((seconds or 0) >= 0) then
		errors.throw("Headless.step: frames and seconds cannot be negative")
	end
	mainLoop.step(frames or 1, seconds or runService.FRAME_SECONDS)
end

function controls.fire(proxy: any, event: string, ...: unknown)
	local self = object.of(proxy)
	if self.class.members[event] ~= "event" then
		errors.throw(`{event} is not an event of {self.class.name}`)
	end
	local silenced = event == "Activated"
		and self.class.ancestry.GuiButton
		and not (proxy.Active and proxy.Interactable)
	if not silenced then
		object.fire(self, event, ...)
	end
end

function controls.setProperty(proxy: any, name: string, value: unknown)
	local self = object.of(proxy)
	instance.set(
		self,
		self.class.properties[name] or errors.throw(`{name} is not a property of {self.class.name}`),
		value
	)
end

function controls.fake(proxy: any, name: string, standIn: (...any) -> ...any): () -> ()
	local self = object.of(proxy)
	if self.class.members[name] ~= "method" or self.class.methods[name] then
		errors.throw(`{name} is not a method of {self.class.name} that the headless engine lacks`)
	end
	self.values[name] = standIn
	return function()
		self.values[name] = nil
	end
end

function controls.printTree(proxy: any, properties: { string }?)
	output.log("print", printTree(proxy, properties))
end

function controls.respawn()
	if game.isServer then
		errors.notModelled("A player on the server")
	end
	players.respawn()
end

function controls.captureOutput(action: () -> ()): { output.Message }
	local messages = {}
	local previous = output.redirect(function(message: output.Message)
		table.insert(messages, message)
	end)
	local ok, problem = pcall(action)
	output.redirect(previous)
	if not ok then
		error(problem, 0)
	end
	return messages
end

function controls.counts(): { instances: number, connections: number, timers: number }
	return { instances = object.liveCount, connections = signal.connectionCount, timers = scheduler.countSleepers() }
end

-- Luau has no forced collection. Its collector owes a step for each kilobyte allocated, and takes at most one at each
-- allocation, until the cycle ends. What it still owed on return would be paid by whatever ran next.
local function finishCycle(): number
	local weak = setmetatable({ {} }, { __mode = "v" })
	while weak[1] ~= nil do
		local _ballast = buffer.create(STEP_BYTES - BUFFER_HEADER_BYTES)
	end
	-- Marking is over. One large debt pays for the sweep, and what is left of it lapses with the cycle.
	local steps = gcinfo() // 4
	local _debt = buffer.create(steps * STEP_BYTES)
	for _ = 1, steps do
		local _prompt = buffer.create(0)
	end
	return gcinfo() - steps * (STEP_BYTES + EMPTY_BUFFER_BYTES) / 1024
end

function controls.collectGarbage(): number
	-- The first cycle may have begun before the call.
	finishCycle()
	return math.round(finishCycle())
end

return table.freeze(controls)

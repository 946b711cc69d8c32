-- RunService, and the frame that it runs.

local errors = require("../errors")
local game = require("./game")
local object = require("../instances/object")
local reflection = require("../instances/reflection")
local scheduler = require("../threads/scheduler")

type RenderStep = { name: string, priority: number, callback: (number) -> () }

local runService = { FRAME_SECONDS = 1 / 60, gameTime = 0 }

local renderSteps: { RenderStep } = {}

local methods = {}

function methods.IsClient(): boolean
	return not game.isServer
end

function methods.IsServer(): boolean
	return game.isServer
end

function methods.IsRunning(): boolean
	return true
end

function methods.IsStudio(): boolean
	return false
end

methods.IsRunMode = methods.IsStudio

function methods.BindToRenderStep(_: unknown, name: string, priority: number, callback: (number) -> ())
	if game.isServer then
		errors.throw("BindToRenderStep can only be used from local scripts")
	end
	local position = #renderSteps + 1
	while position > 1 and renderSteps[position - 1].priority > priority do
		position -= 1
	end
	table.insert(renderSteps, position, { name = name, priority = priority, callback = callback })
end

function methods.UnbindFromRenderStep(_: unknown, name: string)
	for index = #renderSteps, 1, -1 do
		if renderSteps[index].name == name then
			table.remove(renderSteps, index)
		end
	end
end

reflection.define("RunService", { methods = methods })

function runService.runFrame(seconds: number)
	local service = game.service("RunService")
	local function phase(event: string, ...: number)
		object.fire(service, event, ...)
		scheduler.drain()
	end

	scheduler.now += seconds
	runService.gameTime += seconds
	if not game.isServer then
		for _, step in table.clone(renderSteps) do
			scheduler.resume(scheduler.createThread(step.callback), seconds)
		end
		phase("PreRender", seconds)
		phase("RenderStepped", seconds)
	end
	phase("PreAnimation", seconds)
	phase("PreSimulation", seconds)
	phase("Stepped", runService.gameTime, seconds)
	phase("PostSimulation", seconds)
	scheduler.wakeSleepers()
	phase("Heartbeat", seconds)
end

return runService

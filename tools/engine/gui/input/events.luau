-- InputObjects, and telling ContextActionService and UserInputService of them.

local contextActions = require("../../services/context-action-service")
local datatypes = require("../../datatypes")
local game = require("../../services/game")
local instance = require("../../instances/instance")
local object = require("../../instances/object")
local reflection = require("../../instances/reflection")

local Enum, Vector3 = datatypes.Enum, datatypes.Vector3

local EVENTS = { Begin = "InputBegan", Change = "InputChanged", End = "InputEnded" }

local events = {}

local listeners: { (input: any, isProcessed: boolean) -> () } = {}
local lastType = Enum.UserInputType.MouseMovement

function events.toVector3(point: vector): any
	return Vector3.new(point.x, point.y, point.z)
end

function events.create(kind: string, state: string, position: vector, keyCode: any?): any
	local input = instance.createUncounted("InputObject")
	local values = input.values
	values.UserInputType, values.UserInputState = Enum.UserInputType[kind], Enum.UserInputState[state]
	values.Position, values.Delta, values.KeyCode =
		events.toVector3(position), Vector3.zero, keyCode or Enum.KeyCode.Unknown
	return input.proxy
end

-- Adds a part of the engine that hears of all input.
function events.onAnnounce(listener: (input: any, isProcessed: boolean) -> ())
	table.insert(listeners, listener)
end

-- `isProcessed` says that the GUI has used it, in which case no action hears it.
function events.announce(input: any, isProcessed: boolean)
	local service = game.service("UserInputService")
	if input.UserInputType ~= lastType then
		lastType = input.UserInputType
		object.fire(service, "LastInputTypeChanged", lastType)
	end
	object.fire(service, EVENTS[input.UserInputState.Name], input, isProcessed or contextActions.dispatch(input))
	for _, listener in listeners do
		listener(input, isProcessed)
	end
end

reflection.define("UserInputService", {
	methods = {
		GetLastInputType = function(): any
			return lastType
		end,
	},
})

return events

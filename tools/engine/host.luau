-- The way out of the engine, to the command that runs it and can write files.

local errors = require("./errors")
local mainLoop = require("./threads/main-loop")

local host = {}

-- Set by the job. It blocks until the command has answered.
host.exchange = nil :: ((question: { [string]: unknown }) -> any)?

-- Gives the command's answer, or throws the `problem` that it names. No time passes in the game.
function host.ask(question: { [string]: unknown }): any
	local answer = mainLoop.between(function(): any
		return (host.exchange :: any)(question)
	end)
	return if answer.problem then errors.throw(answer.problem) else answer
end

return host

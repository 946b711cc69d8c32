-- The globals that Roblox gives scripts and Lune lacks, or has in another form.

local datatypes = require("./datatypes")
local game = require("./services/game")
local instance = require("./instances/instance")
local output = require("./output")
local random = require("./datatypes/random")
local runService = require("./services/run-service")
local scheduler = require("./threads/scheduler")
local task = require("./threads/task")
local userdata = require("./datatypes/userdata")

local NOT_MODELLED =
	"CatalogSearchParams DateTime OverlapParams PathWaypoint RaycastParams SharedTable UserSettings settings"

local function extend(library: { [string]: any }, extras: { [string]: any }): { [string]: any }
	local extended = table.clone(library)
	for name, extra in extras do
		extended[name] = extra
	end
	return table.freeze(extended)
end

local function clock(): number
	return scheduler.now
end

return function(): { [string]: any }
	local unixOffset = os.time() - scheduler.now
	local openLabels = 0

	local globals = table.clone(datatypes)
	for name in string.gmatch(NOT_MODELLED, "%S+") do
		globals[name] = userdata.missing(name)
	end
	globals._G, globals.shared = {}, {}
	globals.game, globals.workspace = game.root().proxy, game.service("Workspace").proxy
	globals.Instance = table.freeze({ new = instance.new, fromExisting = userdata.missing("Instance.fromExisting") })
	globals.Random = random
	globals.typeof = userdata.typeOf
	globals.print, globals.warn = output.writer("print"), output.writer("warning")
	globals.task, globals.wait, globals.delay, globals.spawn = task, task.wait, task.delay, task.defer
	globals.elapsedTime = clock

	function globals.time(): number
		return runService.gameTime
	end

	function globals.tick(): number
		return unixOffset + scheduler.now
	end

	globals.os = extend(os :: any, {
		clock = clock,
		time = function(date: any?): number
			return if date then os.time(date) else math.floor(globals.tick())
		end,
	})

	globals.utf8 = extend(utf8 :: any, {
		graphemes = userdata.missing("utf8.graphemes"),
		nfcnormalize = userdata.missing("utf8.nfcnormalize"),
		nfdnormalize = userdata.missing("utf8.nfdnormalize"),
	})

	globals.debug = extend(debug :: any, {
		profilebegin = function()
			openLabels += 1
		end,
		profileend = function()
			if openLabels == 0 then
				output.log("warning", "debug.profileend() - No active profile annotation.")
			end
			openLabels = math.max(openLabels - 1, 0)
		end,
	})

	return globals
end

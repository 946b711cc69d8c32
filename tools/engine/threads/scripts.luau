-- Runs scripts, and gives them `require`.

local luau = require("@lune/luau")
local errors = require("../errors")
local object = require("../instances/object")
local task = require("./task")
local userdata = require("../datatypes/userdata")

type Object = object.Object
type Module = { loader: thread?, waiters: { thread }, failed: boolean?, value: unknown }

local scripts = { globals = {} :: { [string]: any } }

local modules: { [Object]: Module } = {}

local function resolvePath(from: Object, path: string): Object
	local first, rest = string.match(path, "^([^/]+)/?(.*)$")
	local target: Object? = if first == "@self"
		then from
		elseif first == "." then from.parent
		elseif first == ".." then from.parent and from.parent.parent
		else nil
	for name in string.gmatch(rest or "", "[^/]+") do
		target = target and (if name == ".." then target.parent else object.findChild(target, name))
	end
	return target or errors.throw(`Could not resolve "{path}" from {object.fullName(from)}`)
end

-- The globals arrive as locals, declared on the script's first line: an environment of its own would turn off Luau's
-- fast built-in calls, and any further line would shift the line numbers.
local function compile(script: Object): () -> ...unknown
	local names, values = { "script", "require" }, { script.proxy, nil :: any }
	values[2] = function(target: any): unknown
		return scripts.require(if type(target) == "string" then resolvePath(script, target).proxy else target)
	end
	for name, value in scripts.globals do
		table.insert(names, name)
		table.insert(values, value)
	end

	local name = object.fullName(script)
	local source = `local {table.concat(names, ",")} = ...; return function(...) {script.source or ""}\nend`
	local compiled, bytecode = pcall(luau.compile, source, { optimizationLevel = 2, debugLevel = 1 })
	if not compiled then
		error(`{name}: {string.match(tostring(bytecode), "[^\n]*")}`, 0)
	end
	return luau.load(bytecode, { debugName = `={name}`, codegenEnabled = false })(table.unpack(values))
end

local function evaluate(script: Object): unknown
	local results = table.pack(compile(script)())
	if results.n ~= 1 then
		error(`Module code did not return exactly one value: {object.fullName(script)}`, 0)
	end
	return results[1]
end

function scripts.require(proxy: any): unknown
	if userdata.typeOf(proxy) ~= "Instance" or proxy.ClassName ~= "ModuleScript" then
		errors.throw("Attempted to call require with invalid argument(s).")
	end
	local script = object.of(proxy)
	local module = modules[script]
	if module == nil then
		module = { loader = coroutine.running(), waiters = {} }
		modules[script] = module
		local ok, value = pcall(evaluate, script)
		module.loader, module.failed, module.value = nil, not ok, value
		for _, waiter in module.waiters do
			task.defer(waiter)
		end
	elseif module.loader == coroutine.running() then
		errors.throw("Requested module was required recursively")
	elseif module.loader then
		table.insert(module.waiters, coroutine.running())
		coroutine.yield()
	end

	if module.failed then
		local prefix = "Requested module experienced an error while loading: "
		-- The first error says it all, however many modules it has passed through.
		error(prefix .. string.gsub(tostring(module.value), `^{prefix}`, ""), 0)
	end
	return module.value
end

-- Starts the enabled scripts of one class that lie under `container`.
function scripts.startAll(container: Object, className: "Script" | "LocalScript")
	for _, script in object.descendants(container, {}) do
		if script.class.name == className and not script.values.Disabled then
			task.spawn(function()
				compile(script)()
			end)
		end
	end
end

return scripts

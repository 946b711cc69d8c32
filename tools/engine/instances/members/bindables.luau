-- BindableEvent and BindableFunction, which copy the tables passed through them.

local errors = require("../../errors")
local object = require("../object")
local reflection = require("../reflection")
local task = require("../../threads/task")

local function toKey(key: unknown): string
	if type(key) == "boolean" then
		errors.throw("Cannot convert mixed or non-array tables: keys must be strings")
	end
	return tostring(key)
end

-- A table with a [1] is an array and loses its other keys. In any other, the keys become strings.
local function copy(value: any, enclosing: { [any]: true }): any
	if type(value) ~= "table" then
		return if type(value) == "thread" then nil else value
	elseif enclosing[value] then
		errors.throw("tables cannot be cyclic")
	end
	enclosing[value] = true
	local result: { [any]: any } = {}
	if rawget(value, 1) ~= nil then
		for index = 1, rawlen(value) do
			result[index] = copy(rawget(value, index), enclosing)
		end
	else
		for key, field in next, value do
			result[toKey(key)] = copy(field, enclosing)
		end
	end
	enclosing[value] = nil
	return result
end

local function copyAll(...: any): ...any
	local values = table.pack(...)
	for index = 1, values.n do
		values[index] = copy(values[index], {})
	end
	return table.unpack(values, 1, values.n)
end

reflection.define("BindableEvent", {
	methods = {
		Fire = function(proxy: any, ...: any)
			getmetatable(proxy.Event).copy = copyAll
			object.fire(object.of(proxy), "Event", copyAll(...))
		end,
	},
})

reflection.define("BindableFunction", {
	methods = {
		Invoke = function(proxy: any, ...: any): ...any
			local values = object.of(proxy).values
			while values.OnInvoke == nil do
				task.wait()
			end
			return copyAll(values.OnInvoke(copyAll(...)))
		end,
	},
})

return nil

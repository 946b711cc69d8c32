-- BindableEvent and BindableFunction, which copy the tables passed through them.

local errors = require("../../errors")
local object = require("../object")
local reflection = require("../reflection")
local task = require("../../threads/task")

local function copy(value: any, enclosing: { [any]: true }): any
	if type(value) ~= "table" then
		return value
	elseif enclosing[value] then
		errors.throw("tables cannot be cyclic")
	end
	enclosing[value] = true
	local result = {}
	for key, field in next, value do
		result[key] = copy(field, enclosing)
	end
	enclosing[value] = nil
	return result
end

local function copyAll(...: any): ...any
	return table.unpack(copy({ ... }, {}), 1, select("#", ...))
end

reflection.define("BindableEvent", {
	methods = {
		Fire = function(proxy: any, ...: any)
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

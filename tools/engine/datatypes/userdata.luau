-- Engine objects that Lune lacks are userdata, as on Roblox. Luau ignores `__type` on those, so scripts get a `typeof`
-- that reads it.

local errors = require("../errors")

local userdata = {}

function userdata.typeOf(value: any): string
	local kind = type(value)
	if kind ~= "userdata" then
		return kind
	end
	local metatable = getmetatable(value)
	if not metatable then
		return typeof(value)
	end
	return if metatable.object then "Instance" else metatable.__type or kind
end

-- A read-only value whose members are those of `members`.
function userdata.create(typeName: string, members: { [string]: unknown }): any
	local proxy = newproxy(true)
	local metatable = getmetatable(proxy)
	metatable.__type = typeName
	metatable.members = members
	metatable.__index = function(_: unknown, key: string): unknown
		local member = members[key]
		if member == nil then
			errors.throw(`{key} is not a valid member of {typeName}`)
		end
		return member
	end
	metatable.__newindex = function(_: unknown, key: string)
		errors.throw(`{key} cannot be assigned to`)
	end
	return proxy
end

-- Stands in for a global that the engine has and this model lacks.
function userdata.missing(name: string): any
	local function refuse()
		errors.notModelled(name)
	end
	return setmetatable({}, { __index = refuse, __call = refuse })
end

return userdata

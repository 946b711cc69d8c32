-- Instances as scripts see them: creation, and reading and writing members.

local defaults = require("./defaults")
local errors = require("./errors")
local hierarchy = require("./hierarchy")
local object = require("./object")
local reflection = require("./reflection")

type Object = object.Object

local instance = {
	-- Says why a member cannot be used where the game is running, such as RenderStepped on a server.
	unavailable = {} :: { [string]: string },
}

function instance.get(self: Object, property: reflection.Property): any
	local name = property.name
	local value = self.values[name]
	if value ~= nil then
		return value
	elseif name == "Parent" then
		return self.parent and self.parent.proxy
	elseif name == "Name" or name == "ClassName" then
		return self.class.name
	end
	return defaults(self.class, property)
end

-- Writes a property as the engine itself may: read-only ones too.
function instance.set(self: Object, property: reflection.Property, given: unknown)
	local name = property.name
	local value, problem = property.coerce(given)
	if problem then
		errors.throw(`Unable to assign property {name}. {problem}`)
	elseif name == "Parent" then
		hierarchy.setParent(self, value and getmetatable(value))
		return
	end

	local signals = self.signals
	local heard = signals and (signals.Changed or signals[`.{name}`])
	local unchanged = false
	if heard then
		local known, previous = pcall(instance.get, self, property)
		unchanged = known and previous == value
	end
	self.values[name] = value
	if property.afterChange then
		property.afterChange(self, value)
	end
	if heard and not unchanged then
		object.announceChange(self, name, value)
	end
end

local function refuseMember(self: Object, key: unknown): never
	if self.class.members[key :: string] == "property" then
		errors.notModelled(`{self.class.name}.{key}`)
	end
	return errors.throw(`{key} is not a valid member of {self.class.name} "{object.fullName(self)}"`)
end

local function index(proxy: any, key: string): unknown
	local self: Object = getmetatable(proxy)
	local class = self.class
	local method = class.methods[key]
	if method then
		return method
	end
	local property = class.properties[key]
	if property then
		return instance.get(self, property)
	end

	local kind = class.members[key]
	if kind == "event" then
		if instance.unavailable[key] then
			errors.throw(instance.unavailable[key])
		end
		return object.signal(self, key)
	elseif kind == "method" then
		return function()
			errors.notModelled(`{class.name}:{key}`)
		end
	elseif kind == "callback" then
		errors.throw(
			`{key} is a callback member of {class.name}; you can only set the callback value, get is not available`
		)
	end
	local child = object.findChild(self, key)
	return if child then child.proxy else refuseMember(self, key)
end

local function newIndex(proxy: any, key: string, value: unknown)
	local self: Object = getmetatable(proxy)
	local property = self.class.properties[key]
	if property and property.writable then
		instance.set(self, property, value)
	elseif property then
		errors.throw(`Unable to assign property {key}. Property is read only`)
	elseif self.class.members[key] ~= "callback" then
		refuseMember(self, key)
	elseif value == nil or type(value) == "function" then
		self.values[key] = value
	else
		errors.throw(`Unable to assign callback {key}. function expected, got {typeof(value)}`)
	end
end

local function toString(proxy: any): string
	return object.name(getmetatable(proxy))
end

-- Makes an instance of any class, as the engine itself may.
function instance.create(className: string): Object
	local class = reflection.class(className) or errors.notModelled(`The class {className}`)
	local proxy = newproxy(true)
	local self = getmetatable(proxy)
	self.__type = "Instance"
	self.__index = index
	self.__newindex = newIndex
	self.__tostring = toString
	self.proxy = proxy
	self.class = class
	self.values = {}
	object.liveCount += 1
	return self
end

-- `Instance.new`.
function instance.new(className: string, parent: any?): any
	local class = reflection.class(className)
	if not (class and class.creatable) then
		errors.throw(`Unable to create an Instance of type "{className}"`)
	end
	local proxy = instance.create(className).proxy
	if parent ~= nil then
		proxy.Parent = parent
	end
	return proxy
end

return instance

-- Classes: their properties from Lune's reflection database, and their other members from `@rbxts/types`.

local roblox: any = require("@lune/roblox")
local coercion = require("./coercion")

export type Property = {
	name: string,
	datatype: string,
	writable: boolean,
	coerce: coercion.Coerce,
	-- Runs after a change, for properties that are another view of the same value.
	afterChange: ((object: any, value: any) -> ())?,
}

export type MemberKind = "event" | "method" | "callback" | "property"

export type Class = {
	name: string,
	ancestry: { [string]: true },
	creatable: boolean,
	service: boolean,
	properties: { [string]: Property },
	-- Every member that scripts know, modelled or not.
	members: { [string]: MemberKind },
	methods: { [string]: (...any) -> ...any },
}

-- What the engine adds to a class, and so to its subclasses.
export type Behaviour = {
	methods: { [string]: (...any) -> ...any }?,
	afterChange: { [string]: (object: any, value: any) -> () }?,
}

local database = roblox.getReflectionDatabase()

local reflection = { typings = {} :: { [string]: { members: { [string]: MemberKind } } } }

local classes: { [string]: Class } = {}
local behaviours: { [string]: { Behaviour } } = {}

function reflection.define(className: string, behaviour: Behaviour)
	behaviours[className] = behaviours[className] or {}
	table.insert(behaviours[className], behaviour)
end

local function build(name: string, entry: any): Class
	local base = if entry.Superclass then reflection.class(entry.Superclass) else nil
	local service = table.find(entry.Tags, "Service") ~= nil
	local class: Class = {
		name = name,
		service = service,
		creatable = not service and table.find(entry.Tags, "NotCreatable") == nil,
		ancestry = if base then table.clone(base.ancestry) else {},
		properties = if base then table.clone(base.properties) else {},
		members = if base then table.clone(base.members) else {},
		methods = if base then table.clone(base.methods) else {},
	}
	class.ancestry[name] = true

	for propertyName, property in entry.Properties do
		local access = property.Scriptability
		if access == "Read" or access == "ReadWrite" then
			class.properties[propertyName] = {
				name = propertyName,
				datatype = property.Datatype,
				writable = access == "ReadWrite",
				coerce = coercion(propertyName, property.Datatype),
			}
		end
	end
	for memberName, kind in if reflection.typings[name] then reflection.typings[name].members else {} do
		class.members[memberName] = kind
	end
	for _, behaviour in behaviours[name] or {} do
		for methodName, method in behaviour.methods or {} do
			class.methods[methodName] = method
		end
		for propertyName, afterChange in behaviour.afterChange or {} do
			class.properties[propertyName] = table.clone(class.properties[propertyName])
			class.properties[propertyName].afterChange = afterChange
		end
	end
	return class
end

function reflection.class(name: string): Class?
	if classes[name] == nil and type(name) == "string" then
		local entry = database:GetClass(name)
		classes[name] = entry and build(name, entry)
	end
	return classes[name]
end

function reflection.classNames(): { string }
	return database:GetClassNames()
end

return reflection

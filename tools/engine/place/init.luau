-- Fills the DataModel from a place file.

local roblox: any = require("@lune/roblox")
local enums = require("./datatypes/enums")
local game = require("./services/game")
local hierarchy = require("./instances/hierarchy")
local instance = require("./instances/instance")
local object = require("./instances/object")

type Object = object.Object
type Pair = { stored: any, loaded: Object }
-- Lune's instances are no stable table keys, so they are found by path and then told apart with `==`.
type Index = { [string]: { Pair } }

-- Lune throws for a property that the file does not hold and the database has no default for.
local function read(stored: any, name: string): any
	local found, value = pcall(function(): unknown
		return stored[name]
	end)
	return if found then enums.fromLune(value) else nil
end

local function loadChildren(stored: any, parent: Object, byPath: Index)
	for _, child in stored:GetChildren() do
		local class = roblox.getReflectionDatabase():GetClass(child.ClassName)
		local isService = parent == game.root() and class and table.find(class.Tags, "Service")
		local loaded = if isService then game.service(child.ClassName) else instance.create(child.ClassName)
		local path = child:GetFullName()
		byPath[path] = byPath[path] or {}
		table.insert(byPath[path], { stored = child, loaded = loaded })
		if not isService then
			hierarchy.setParent(loaded, parent)
		end
		loadChildren(child, loaded, byPath)
	end
end

local function findLoaded(stored: any, byPath: Index): any
	for _, pair in byPath[stored:GetFullName()] or {} do
		if pair.stored == stored then
			return pair.loaded.proxy
		end
	end
	return nil
end

local function loadValues(stored: any, loaded: Object, byPath: Index)
	for name, property in loaded.class.properties do
		local value = if property.writable and name ~= "Parent" then read(stored, name) else nil
		if value ~= nil and property.datatype == "Ref" then
			value = findLoaded(value, byPath)
		end
		loaded.values[name] = property.coerce(value)
	end
	if loaded.values.FontFace and loaded.class.properties.Font then
		instance.set(loaded, loaded.class.properties.FontFace, loaded.values.FontFace)
	elseif loaded.class.ancestry.BasePart then
		loaded.proxy.CFrame, loaded.proxy.Color = loaded.proxy.CFrame, loaded.proxy.Color
	end
	loaded.attributes, loaded.tags = stored:GetAttributes(), stored:GetTags()
	for name, value in loaded.attributes :: { [string]: unknown } do
		(loaded.attributes :: any)[name] = enums.fromLune(value)
	end
	if loaded.class.ancestry.LuaSourceContainer then
		loaded.source = read(stored, "Source") or false
	end
end

return function(contents: string)
	local byPath: Index = {}
	loadChildren(roblox.deserializePlace(contents), game.root(), byPath)
	for _, namesakes in byPath do
		for _, pair in namesakes do
			loadValues(pair.stored, pair.loaded, byPath)
		end
	end
end

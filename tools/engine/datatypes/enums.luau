-- `Enum`. Lune makes a new value at each mention of an item, which would make items useless as table keys.

local roblox: any = require("@lune/roblox")
local errors = require("../errors")
local userdata = require("./userdata")

export type Entry = { proxy: any, items: { [string | number]: any } }

local enums = {}

local entries: { [string]: Entry } = {}
local luneItems: { [any]: any } = {}

local function named(typeName: string, text: string, members: { [string]: unknown }): any
	local proxy = userdata.create(typeName, members)
	getmetatable(proxy).__tostring = function(): string
		return text
	end
	return proxy
end

local function build(name: string, luneEnum: any): Entry
	local members: { [string]: unknown }, list: { any }, items: { [string | number]: any } = {}, {}, {}
	local proxy = named("Enum", name, members)
	local function isA(_: unknown, enumName: string): boolean
		return enumName == name
	end
	for _, luneItem in luneEnum:GetEnumItems() do
		local fields = { Name = luneItem.Name, Value = luneItem.Value, EnumType = proxy, IsA = isA }
		local item = named("EnumItem", `Enum.{name}.{luneItem.Name}`, fields)
		members[fields.Name], items[fields.Name], items[fields.Value], luneItems[item] = item, item, item, luneItem
		table.insert(list, item)
	end
	table.sort(list, function(a: any, b: any): boolean
		return a.Value < b.Value
	end)

	function members.GetEnumItems(): { any }
		return table.clone(list)
	end
	function members.FromName(_: unknown, key: string | number): any
		return items[key]
	end
	members.FromValue = members.FromName
	return { proxy = proxy, items = items }
end

-- An enum, with its items by name and by value.
function enums.find(name: string): Entry
	if entries[name] == nil then
		local known, luneEnum = pcall(function(): unknown
			return roblox.Enum[name]
		end)
		entries[name] = if known then build(name, luneEnum) else errors.notModelled(`Enum.{name}`)
	end
	return entries[name]
end

-- These two convert enum items for and from Lune, and leave any other value as it is.
function enums.toLune(value: any): any
	return value ~= nil and luneItems[value] or value
end

function enums.fromLune(value: any): any
	if typeof(value) ~= "EnumItem" then
		return value
	end
	return enums.find((string.gsub(tostring(value.EnumType), "^Enum%.", ""))).items[value.Name]
end

enums.global = named("Enums", "Enums", {})
getmetatable(enums.global).__index = function(_: unknown, name: string): any
	return enums.find(name).proxy
end

return enums

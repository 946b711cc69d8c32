-- What a property of each type accepts, and what it stores.

local enums = require("../datatypes/enums")
local userdata = require("../datatypes/userdata")

local MAX_TEXT_BYTES = 200_000
local MAX_NAME_LENGTH = 100

-- Gives the value to store, or nil and why the value is refused.
export type Coerce = (value: any) -> (any, string?)

local typeOf = userdata.typeOf

local function refuse(expected: string, value: unknown): (nil, string)
	return nil, `{expected} expected, got {typeOf(value)}`
end

local function toText(value: any): (any, string?)
	local kind = type(value)
	if kind == "string" then
		return value
	elseif kind == "number" then
		return tostring(value)
	end
	return refuse("string", value)
end

local function toInteger(limit: number): Coerce
	return function(value: any): (any, string?)
		if type(value) ~= "number" then
			return refuse("int", value)
		end
		return if math.abs(value) < limit then (math.modf(value)) else -limit
	end
end

local function exactly(typeName: string): Coerce
	return function(value: any): (any, string?)
		if typeof(value) == typeName then
			return value
		end
		return refuse(typeName, value)
	end
end

local function toEnum(enumName: string): Coerce
	local enum = enums.find(enumName)
	local items = enum.items
	return function(value: any): (any, string?)
		if typeOf(value) == "EnumItem" and value.EnumType == enum.proxy then
			return value
		elseif items[value] then
			return items[value]
		end
		return nil, `Invalid value {value} for enum {enumName}`
	end
end

local byDatatype: { [string]: Coerce } = {
	Bool = exactly("boolean"),
	Float64 = exactly("number"),
	Int32 = toInteger(2 ^ 31),
	Int64 = toInteger(2 ^ 63),
	String = toText,
	ContentId = toText,
	Float32 = function(value: any): (any, string?)
		if type(value) ~= "number" then
			return refuse("number", value)
		end
		return vector.create(value, 0, 0).x -- a vector's components are 32-bit floats
	end,
	Ref = function(value: any): (any, string?)
		if value == nil or typeOf(value) == "Instance" then
			return value
		end
		return refuse("Instance", value)
	end,
}

local byPropertyName: { [string]: Coerce } = {
	Name = function(value: any): (any, string?)
		if type(value) ~= "string" then
			return toText(value)
		end
		return if #value > MAX_NAME_LENGTH then string.sub(value, 1, MAX_NAME_LENGTH) else value
	end,
	Text = function(value: any): (any, string?)
		if type(value) ~= "string" then
			return toText(value)
		elseif #value >= MAX_TEXT_BYTES then
			return nil, `Provided string length ({#value}) is greater than or equal to max length ({MAX_TEXT_BYTES})`
		end
		return value
	end,
}

-- The coercion for a property, by its name and its type in the reflection database.
return function(propertyName: string, datatype: string): Coerce
	if datatype == "String" and byPropertyName[propertyName] then
		return byPropertyName[propertyName]
	end
	if byDatatype[datatype] == nil then
		local enumName = string.match(datatype, "^Enum%.(.+)")
		byDatatype[datatype] = if enumName then toEnum(enumName) else exactly(datatype)
	end
	return byDatatype[datatype]
end

-- The parts of HttpService that need no network.

local serde = require("@lune/serde")
local Random = require("../datatypes/random")
local errors = require("../errors")
local reflection = require("../instances/reflection")

local function encode(value: any, enclosing: { [any]: true }): string
	if type(value) == "string" then
		return if utf8.len(value) then serde.encode("json", value) else errors.throw("Can't convert to JSON")
	elseif type(value) == "boolean" or (type(value) == "number" and math.abs(value) < math.huge) then
		return tostring(value)
	elseif type(value) ~= "table" then
		return "null"
	elseif enclosing[value] then
		errors.throw("tables cannot be cyclic")
	end

	enclosing[value] = true
	local parts, isArray = {}, rawget(value, 1) ~= nil or next(value) == nil
	if isArray then
		for index = 1, rawlen(value) do
			parts[index] = encode(value[index], enclosing)
		end
	else
		for key, field in next, value do
			table.insert(parts, `{encode(tostring(key), enclosing)}:{encode(field, enclosing)}`)
		end
		table.sort(parts)
	end
	enclosing[value] = nil
	return string.format(if isArray then "[%s]" else "{%s}", table.concat(parts, ","))
end

-- Seeded, so that every run is the same.
local random = Random.new(1)

local methods = {}

function methods.JSONEncode(_: unknown, value: unknown): string
	return encode(value, {})
end

function methods.JSONDecode(_: unknown, text: string): unknown
	local parsed, value = pcall(serde.decode, "json", text)
	return if parsed then value else errors.throw("Can't parse JSON")
end

function methods.GenerateGUID(_: unknown, inBraces: boolean?): string
	local guid = string.gsub("xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx", "[xy]", function(digit: string): string
		return string.format("%X", if digit == "x" then random:NextInteger(0, 15) else random:NextInteger(8, 11))
	end)
	return if inBraces == false then guid else `\{{guid}}`
end

function methods.UrlEncode(_: unknown, text: string): string
	return (
		string.gsub(text, "[^%w]", function(character: string): string
			return string.format("%%%02X", string.byte(character))
		end)
	)
end

reflection.define("HttpService", { methods = methods })

return nil

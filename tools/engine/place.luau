-- Fills the DataModel from a place, in the form that the command's file readers give it.

local fs = require("@lune/fs")
local serde = require("@lune/serde")
local decode = require("./datatypes/variants")
local game = require("./services/game")
local hierarchy = require("./instances/hierarchy")
local instance = require("./instances/instance")
local object = require("./instances/object")
local reflection = require("./instances/reflection")

type Object = object.Object

-- The file has one of these on each line, parents first. `parent` is a line's number, and 0 at the top. A property is
-- the number of a value, and `values` brings those that no line has had before.
type Row = { parent: number, className: string, name: string, properties: { [string]: number }, values: { any } }

local function createInstance(row: Row, parent: Object): Object
	local isTop = parent == game.root()
	reflection.admit(row.className, isTop)
	if isTop and (reflection.class(row.className) :: reflection.Class).service then
		return game.service(row.className)
	end
	local loaded = instance.create(row.className)
	hierarchy.setParent(loaded, parent)
	return loaded
end

local function decodeAttributes(stored: { [string]: any }): { [string]: unknown }
	local attributes = {}
	for name, variant in stored do
		attributes[name] = decode(variant)
	end
	return attributes
end

return function(file: string)
	local loaded: { [number]: Object } = { [0] = game.root() }
	local variants: { any }, decoded: { [number]: unknown } = {}, {}
	local references: { { self: Object, name: string, line: number } } = {}

	local function loadProperty(self: Object, name: string, number: number)
		local variant, property = variants[number], self.class.properties[name]
		if variant.Ref then
			table.insert(references, { self = self, name = name, line = variant.Ref })
		elseif variant.Tags then
			self.tags = table.clone(variant.Tags)
		elseif variant.Attributes then
			self.attributes = decodeAttributes(variant.Attributes)
		elseif name == "Source" then
			self.source = variant.String
		elseif property then
			if decoded[number] == nil then
				decoded[number] = decode(variant)
			end
			if decoded[number] ~= nil then
				self.values[name] = property.coerce(decoded[number])
			end
		end
	end

	for line in string.gmatch(fs.readFile(file), "[^\n]+") do
		local row: Row = serde.decode("json", line)
		table.move(row.values, 1, #row.values, #variants + 1, variants)
		local self = createInstance(row, loaded[row.parent])
		table.insert(loaded, self)
		self.values.Name = row.name
		for name, number in row.properties do
			loadProperty(self, name, number)
		end
		-- Lune predates the four radii that this stands for.
		if self.values.CornerRadius and not self.values.TopLeftRadius then
			instance.assign(self, "CornerRadius", self.values.CornerRadius)
		end
	end
	for _, reference in references do
		if reference.self.class.properties[reference.name] then
			instance.assign(reference.self, reference.name, loaded[reference.line].proxy)
		end
	end
end

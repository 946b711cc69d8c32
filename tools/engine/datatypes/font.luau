-- Font, and the face that each item of Enum.Font stands for.

local enums = require("./enums")
local errors = require("../errors")
local userdata = require("./userdata")

local Enum = enums.global

-- Any other item is the regular face of the family that has its name.
local FACES: { [string]: { any } } = {
	Antique = { "RomanAntique" },
	Arcade = { "PressStart2P" },
	ArialBold = { "Arial", 700 },
	ArimoBold = { "Arimo", 700 },
	Bodoni = { "AccanthisADFStd" },
	BuilderSansBold = { "BuilderSans", 700 },
	BuilderSansExtraBold = { "BuilderSans", 800 },
	BuilderSansMedium = { "BuilderSans", 500 },
	Cartoon = { "ComicNeueAngular" },
	Code = { "Inconsolata" },
	Fantasy = { "Balthazar" },
	Garamond = { "Guru" },
	Gotham = { "GothamSSm" },
	GothamBlack = { "GothamSSm", 900 },
	GothamBold = { "GothamSSm", 700 },
	GothamMedium = { "GothamSSm", 500 },
	Highway = { "HighwayGothic" },
	Legacy = { "LegacyArial" },
	SciFi = { "Zekton" },
	SourceSans = { "SourceSansPro" },
	SourceSansBold = { "SourceSansPro", 700 },
	SourceSansItalic = { "SourceSansPro", 400, "Italic" },
	SourceSansLight = { "SourceSansPro", 300 },
	SourceSansSemibold = { "SourceSansPro", 600 },
}

local SETTERS: { [string]: (fields: any, value: any) -> () } = {
	Family = function(fields: any, family: string)
		fields.Family = userdata.expect(family, "string", 1)
	end,
	Weight = function(fields: any, weight: any)
		fields.Weight = enums.expect("FontWeight", weight)
		fields.Bold = fields.Weight.Value >= Enum.FontWeight.SemiBold.Value
	end,
	Style = function(fields: any, style: any)
		fields.Style = enums.expect("FontStyle", style)
	end,
	Bold = function(fields: any, bold: boolean)
		fields.Bold, fields.Weight = bold, if bold then Enum.FontWeight.Bold else Enum.FontWeight.Regular
	end,
}

local create = userdata.define("Font", {
	metamethods = {
		__newindex = function(font: any, key: string, value: unknown)
			local set = SETTERS[key] or errors.throw(`{key} cannot be assigned to`)
			set(getmetatable(font).__index, value)
		end,
		__eq = userdata.comparing("Family", "Weight", "Style"),
		__tostring = function(font: any): string
			return `Font \{ Family = {font.Family}, Weight = {font.Weight.Name}, Style = {font.Style.Name} }`
		end,
	},
})

local Font = {}

function Font.new(family: string, weight: any?, style: any?): any
	local font = create({})
	font.Family, font.Weight, font.Style = family, weight or "Regular", style or "Normal"
	return font
end

function Font.fromName(name: string, weight: any?, style: any?): any
	return Font.new(`rbxasset://fonts/families/{userdata.expect(name, "string", 1)}.json`, weight, style)
end

function Font.fromId(id: number, weight: any?, style: any?): any
	return Font.new(string.format("rbxassetid://%d", userdata.expect(id, "number", 1)), weight, style)
end

function Font.fromEnum(item: any): any
	local name = enums.expect("Font", item).Name
	if name == "Unknown" then
		errors.throw("Font.fromEnum cannot take Enum.Font.Unknown")
	end
	return Font.fromName(table.unpack(FACES[name] or { name }))
end

return table.freeze(Font)

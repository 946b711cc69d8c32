-- The faces that text is measured with. The build generates their metrics from open fonts.

local serde = require("@lune/serde")

-- Read now, because reading a file yields, which reading a property may not. Each face is decoded on first use.
local FONTS = require("../../data")("fonts")

export type Face = {
	name: string,
	-- In font units: an em, and a line from the ascent to the descent.
	em: number,
	height: number,
	-- How far down a line its baseline is, from 0 to 1.
	baseline: number,
	advances: { [number]: number },
	kerning: { [number]: number },
}

-- A face, as one Font value uses it.
export type Choice = {
	face: Face,
	-- The face is upright, and must be slanted to be italic.
	slanted: boolean,
	-- Legacy text is half as large again as its TextSize says.
	enlargement: number,
	-- The family that was asked for, if another stands in for it.
	standsInFor: string?,
}

local FALLBACK_FAMILY = "SourceSansPro"

local fonts = {}

local faces: { [string]: Face } = {}

local function loadFace(name: string): Face
	local stored = serde.decode("json", FONTS.metrics[name])
	local advances, kerning = {}, {}
	for index = 1, #stored.advances, 2 do
		advances[stored.advances[index]] = stored.advances[index + 1]
	end
	for index = 1, #stored.kerning, 3 do
		kerning[stored.kerning[index] * 128 + stored.kerning[index + 1]] = stored.kerning[index + 2]
	end
	return {
		name = name,
		em = stored.em,
		height = stored.height,
		baseline = stored.baseline,
		advances = advances,
		kerning = kerning,
	}
end

local choices: { [string]: Choice } = {}

-- The nearest face that there is. `family` is a Font's.
function fonts.choose(family: string, weight: number, italic: boolean): Choice
	local key = `{family} {weight} {italic}`
	if choices[key] then
		return choices[key]
	end
	local name = string.match(family, "([^/]+)%.json$") or family
	local best, least = nil :: any, math.huge
	for _, each in FONTS.families[name] or FONTS.families[FALLBACK_FAMILY] do
		local distance = math.abs(each.weight - weight)
			+ (if each.italic == italic then 0 elseif italic then 1 else 1000)
		if distance < least then
			best, least = each, distance
		end
	end
	faces[best.name] = faces[best.name] or loadFace(best.name)
	choices[key] = {
		face = faces[best.name],
		slanted = italic and not best.italic,
		enlargement = if name == "LegacyArial" then 1.5 else 1,
		standsInFor = if FONTS.families[name] and name ~= "BuilderSans" then nil else name,
	}
	return choices[key]
end

-- Pixels for each font unit, in lines of this height. The extra pixel is a fit to what Studio was recorded measuring.
function fonts.unit(face: Face, lineHeight: number): number
	return (lineHeight + 1) / face.height
end

-- Whether a character joins the one before it: an accent, a joiner or a variation selector.
function fonts.isCombining(code: number): boolean
	return (code >= 0x300 and code < 0x370)
		or (code >= 0x200B and code <= 0x200D)
		or (code >= 0xFE00 and code <= 0xFE0F)
end

-- In font units. One that the face lacks is as wide as a digit, or from the CJK blocks on as an em.
function fonts.advance(face: Face, code: number): number
	if face.advances[code] then
		return face.advances[code]
	elseif code == 9 then
		return 4 * face.advances[32]
	end
	return if code < 32 or fonts.isCombining(code) then 0 elseif code >= 0x2E80 then face.em else face.advances[48]
end

return fonts

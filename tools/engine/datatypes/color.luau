-- Color3.

local errors = require("../errors")
local userdata = require("./userdata")

local toFloat, toNumber = userdata.toFloat, userdata.toNumber

local create

local function new(r: number?, g: number?, b: number?): any
	return create({ R = toFloat(r), G = toFloat(g), B = toFloat(b) })
end

local function fromRGB(r: number?, g: number?, b: number?): any
	return new(toNumber(r) / 255, toNumber(g) / 255, toNumber(b) / 255)
end

local function fromHSV(hue: number, saturation: number, value: number): any
	local function channel(sector: number): number
		local position = (sector + hue * 6) % 6
		return value - value * saturation * math.clamp(math.min(position, 4 - position), 0, 1)
	end
	return new(channel(5), channel(3), channel(1))
end

local function toHSV(color: any): (number, number, number)
	local r, g, b = userdata.expect(color, "Color3", 1).R, color.G, color.B
	local value = math.max(r, g, b)
	local range = value - math.min(r, g, b)
	if range == 0 then
		return 0, 0, value
	end
	local sector = if value == r then (g - b) / range elseif value == g then 2 + (b - r) / range else 4 + (r - g) / range
	return sector / 6 % 1, range / value, value
end

local function fromHex(text: string): any
	local digits = string.match(userdata.expect(text, "string", 1), "^#?(%x+)$") or ""
	if #digits == 3 then
		digits = string.gsub(digits, ".", "%0%0")
	elseif #digits ~= 6 then
		errors.throw("Unable to convert characters to hex value")
	end
	local packed = tonumber(digits, 16) :: number
	return fromRGB(packed // 65536, packed // 256 % 256, packed % 256)
end

local function toByte(channel: number): number
	return if channel == channel then math.round(math.clamp(channel, 0, 1) * 255) else 0
end

create = userdata.define("Color3", {
	methods = {
		ToHSV = toHSV,
		ToHex = function(color: any): string
			return string.format("%02x%02x%02x", toByte(color.R), toByte(color.G), toByte(color.B))
		end,
		Lerp = function(a: any, goal: any, alpha: number): any
			userdata.expect(goal, "Color3", 1)
			return new(math.lerp(a.R, goal.R, alpha), math.lerp(a.G, goal.G, alpha), math.lerp(a.B, goal.B, alpha))
		end,
	},
	metamethods = {
		__eq = userdata.comparing("R", "G", "B"),
		__tostring = function(color: any): string
			return string.format("%g, %g, %g", color.R, color.G, color.B)
		end,
	},
})

return table.freeze({ new = new, fromRGB = fromRGB, fromHSV = fromHSV, fromHex = fromHex, toHSV = toHSV })

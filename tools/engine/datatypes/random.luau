-- `Random`. A seed repeats its numbers, but they are not the numbers that Roblox draws from it.

local userdata = require("./userdata")
local vectors = require("./vectors")

-- The Lehmer generator, whose products stay exact in a double.
local MODULUS = 2 ^ 31 - 1
local MULTIPLIER = 48271
-- Neighbouring seeds start out alike, so the first draws are thrown away.
local WARM_UP_DRAWS = 4

local create = userdata.define("Random", {})

local function fromState(state: number): any
	local function draw(): number
		state = state * MULTIPLIER % MODULUS
		return (state - 1) / (MODULUS - 1)
	end
	local function drawInteger(min: number, max: number): number
		return math.min(min, max) + math.floor(draw() * (math.abs(max - min) + 1))
	end

	return create({
		NextNumber = function(_: unknown, min: number?, max: number?): number
			return if min and max then min + draw() * (max - min) else draw()
		end,
		NextInteger = function(_: unknown, min: number, max: number): number
			return drawInteger(min, max)
		end,
		Shuffle = function(_: unknown, list: { unknown })
			for index = #list, 2, -1 do
				local other = drawInteger(1, index)
				list[index], list[other] = list[other], list[index]
			end
		end,
		Clone = function(): any
			return fromState(state)
		end,
		NextUnitVector = function(): any
			local height, angle = draw() * 2 - 1, draw() * 2 * math.pi
			local radius = math.sqrt(1 - height * height)
			return vectors.Vector3.new(radius * math.cos(angle), height, radius * math.sin(angle))
		end,
	})
end

return table.freeze({
	new = function(seed: number?): any
		local random = fromState(math.floor(seed or math.random(MODULUS - 1)) % (MODULUS - 1) + 1)
		for _ = 1, WARM_UP_DRAWS do
			random:NextNumber()
		end
		return random
	end,
})

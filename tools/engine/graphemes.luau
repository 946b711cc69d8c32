-- `utf8.graphemes`, with the rules that Latin text and emoji need.

local JOINER = 0x200D
-- Combining marks, the joiner, variation selectors, skin tones and the tags of flags.
local EXTENDERS = {
	{ 0x300, 0x36F },
	{ 0x1AB0, 0x1AFF },
	{ 0x1DC0, 0x1DFF },
	{ 0x200C, JOINER },
	{ 0x20D0, 0x20FF },
	{ 0xFE00, 0xFE0F },
	{ 0x1F3FB, 0x1F3FF },
	{ 0xE0020, 0xE007F },
}

local function extends(code: number): boolean
	for _, range in EXTENDERS do
		if code >= range[1] and code <= range[2] then
			return true
		end
	end
	return false
end

local function isHalfOfFlag(code: number): boolean
	return code >= 0x1F1E6 and code <= 0x1F1FF
end

local function iterate(text: string, from: number?, to: number?): () -> (number?, number?)
	local position, last = from or 1, to or #text
	last = if last < 0 then #text + last + 1 else math.min(last, #text)
	return function(): (number?, number?)
		local first, previous, count = position, 0, 0
		while position <= last do
			local code = utf8.codepoint(text, position)
			local isPair = count == 1
				and (isHalfOfFlag(previous) and isHalfOfFlag(code) or previous == 13 and code == 10)
			if count > 0 and not (isPair or previous == JOINER or extends(code)) then
				break
			end
			position, previous, count = position + #utf8.char(code), code, count + 1
		end
		if count == 0 then
			return nil
		end
		return first, position - 1
	end
end

return { extends = extends, iterate = iterate }

-- What a Lune job and the Node process that started it say to each other: options in, one JSON event a line out, and a
-- line in for each event that asks.

local fs = require("@lune/fs")
local host = require("../engine/host")
local process = require("@lune/process")
local serde = require("@lune/serde")
local stdio = require("@lune/stdio")

local job = { options = serde.decode("json", fs.readFile(process.args[1])) :: any }

-- JSON must be valid UTF-8, and Luau strings need not be.
function job.toText(text: string): string
	return if utf8.len(text) then text else (string.gsub(text, "[\128-\255]", "\u{FFFD}"))
end

local function mendText(record: { [any]: any })
	for key, value in record do
		if type(value) == "string" then
			record[key] = job.toText(value)
		elseif type(value) == "table" then
			mendText(value)
		end
	end
end

function job.emit(event: { [string]: unknown })
	mendText(event)
	print(serde.encode("json", event))
end

function host.exchange(question: { [string]: unknown }): any
	question.asks = true
	job.emit(question)
	local line = stdio.readLine()
	-- The input ends when Node has gone.
	return if line == "" then process.exit(1) else serde.decode("json", line)
end

return job

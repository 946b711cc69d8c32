-- What a Lune job and the Node process that started it say to each other: options in, and one JSON event a line out.

local fs = require("@lune/fs")
local process = require("@lune/process")
local serde = require("@lune/serde")

local job = { options = serde.decode("json", fs.readFile(process.args[1])) :: any }

-- JSON must be valid UTF-8, and Luau strings need not be.
function job.toText(text: string): string
	return if utf8.len(text) then text else (string.gsub(text, "[\128-\255]", "\u{FFFD}"))
end

function job.emit(event: { [string]: unknown })
	for key, value in event do
		if type(value) == "string" then
			event[key] = job.toText(value)
		end
	end
	print(serde.encode("json", event))
end

return job

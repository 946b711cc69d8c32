-- Reads the data that the build generates: the reflection database and the font metrics. Reading may yield, so call
-- this as a module loads.

local fs = require("@lune/fs")
local serde = require("@lune/serde")

local FOLDER = string.match(debug.info(1, "s"), "^(.*)engine[/\\]data") .. "dist/data/"

local loaded: { [string]: any } = {}

return function(name: string): any
	loaded[name] = loaded[name] or serde.decode("json", fs.readFile(`{FOLDER}{name}.json`))
	return loaded[name]
end

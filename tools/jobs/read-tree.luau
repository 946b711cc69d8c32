-- Lists the names and classes in a model or place file.

local fs = require("@lune/fs")
local roblox: any = require("@lune/roblox")
local job = require("./job")

local options: { file: string, isPlace: boolean } = job.options

-- Flat, parents first, so that no depth is too much for the JSON encoder.
local rows: { { string | number } } = {}

local function list(instances: { any }, depth: number)
	for _, instance in instances do
		table.insert(rows, { depth, job.toText(instance.Name), instance.ClassName })
		list(instance:GetChildren(), depth + 1)
	end
end

local contents = fs.readFile(options.file)
local ok, result = pcall(if options.isPlace then roblox.deserializePlace else roblox.deserializeModel, contents)
if ok then
	list(if options.isPlace then result:GetChildren() else result, 0)
	job.emit({ event = "tree", rows = if #rows > 0 then rows else nil })
else
	job.emit({ event = "abort", message = tostring(result) })
end

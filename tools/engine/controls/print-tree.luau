-- An instance tree as text.

local object = require("../instances/object")

local function show(value: unknown): string
	return if type(value) == "string" then string.format("%q", value) else tostring(value)
end

local function describe(instance: any, properties: { string }, indent: string, lines: { string })
	local line = `{indent}{instance.Name} ({instance.ClassName})`
	for _, name in properties do
		if object.of(instance).class.properties[name] then
			line ..= ` {name}={show(instance[name])}`
		end
	end
	table.insert(lines, line)

	-- Children have no defined order, so equal trees must be sorted to print alike.
	local subtrees = {}
	for _, child in instance:GetChildren() do
		table.insert(subtrees, table.concat(describe(child, properties, `{indent}  `, {}), "\n"))
	end
	table.sort(subtrees)
	return table.move(subtrees, 1, #subtrees, 2, lines)
end

return function(instance: any, properties: { string }?): string
	return table.concat(describe(instance, properties or { "Text" }, "", {}), "\n")
end

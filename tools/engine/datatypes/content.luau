-- Content: an asset's address, an object, or nothing.

local enums = require("./enums")
local userdata = require("./userdata")

local function nothing(): nil
	return nil
end

local create = userdata.define("Content", {
	getters = { Uri = nothing, Object = nothing },
	metamethods = {
		__eq = userdata.comparing("Uri", "Object"),
		__tostring = function(content: any): string
			return `Content\{SourceType={content.SourceType.Name}{if content.Uri then `, Uri={content.Uri}` else ""}}`
		end,
	},
})

local SourceType = enums.global.ContentSourceType

local Content = { none = create({ SourceType = SourceType.None }) }

function Content.fromUri(uri: string): any
	return if userdata.expect(uri, "string", 1) == ""
		then Content.none
		else create({ SourceType = SourceType.Uri, Uri = uri })
end

function Content.fromAssetId(id: number): any
	return Content.fromUri(if userdata.expect(id, "number", 1) == 0 then "" else string.format("rbxassetid://%d", id))
end

function Content.fromObject(object: any): any
	return create({ SourceType = SourceType.Object, Object = object })
end

return table.freeze(Content)

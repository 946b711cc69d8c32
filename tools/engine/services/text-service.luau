-- TextService's measuring.

local datatypes = require("../datatypes")
local geometry = require("../gui/layout/geometry")
local reflection = require("../instances/reflection")
local scheduler = require("../threads/scheduler")
local text = require("../gui/text")

local function measure(content: string, size: number, font: any, width: number, rich: boolean): any
	local request: text.Request = {
		text = tostring(content),
		rich = rich,
		font = font,
		size = geometry.finite(size),
		lineHeight = 1,
		wrapped = width > 0,
		scaled = false,
		truncate = "None",
		minSize = 1,
		maxSize = 100,
	}
	local bounds = text.set(request, geometry.xy(width, math.huge)).bounds
	return datatypes.Vector2.new(bounds.x, bounds.y)
end

reflection.define("GetTextBoundsParams", { defaults = { RichText = false, Size = 20, Text = "", Width = 0 } })

reflection.define("TextService", {
	methods = {
		GetTextSize = function(_: unknown, content: string, size: number, font: any, frame: any): any
			return measure(content, size, datatypes.Font.fromEnum(font), frame.X, false)
		end,
		GetTextBoundsAsync = function(_: unknown, params: any): any
			scheduler.pause()
			return measure(params.Text, params.Size, params.Font, params.Width, params.RichText)
		end,
	},
})

return nil

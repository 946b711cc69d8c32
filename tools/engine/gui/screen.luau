-- The window, and the rectangle of each kind of LayerCollector in it. The origin lies under the top bar.

local boxes = require("./layout/boxes")
local datatypes = require("../datatypes")
local game = require("../services/game")
local geometry = require("./layout/geometry")
local instance = require("../instances/instance")
local object = require("../instances/object")
local reflection = require("../instances/reflection")

type Object = object.Object

local Vector2, xy = datatypes.Vector2, geometry.xy

local screen = { TOP_BAR = 58, size = xy(1280, 720) }

-- The whole window: its top left, and its bottom right.
function screen.bounds(): (vector, vector)
	local topLeft = xy(0, -screen.TOP_BAR)
	return topLeft, topLeft + screen.size
end

-- The position and the size of a LayerCollector.
function screen.rectangleOf(self: Object): (vector, vector)
	local ancestry = self.class.ancestry
	if ancestry.BillboardGui then
		return vector.zero, geometry.resolve2(instance.read(self, "Size"), vector.zero)
	elseif ancestry.SurfaceGui then
		return vector.zero, geometry.tame(instance.read(self, "CanvasSize").raw)
	end
	local insets = if ancestry.ScreenGui then instance.read(self, "ScreenInsets").Name else "None"
	if insets == "CoreUISafeInsets" then
		return vector.zero, screen.size - xy(0, screen.TOP_BAR)
	end
	return screen.bounds(), if insets == "TopbarSafeInsets" then xy(screen.size.x, screen.TOP_BAR) else screen.size
end

function screen.resize(size: vector)
	if size == screen.size then
		return
	end
	screen.size = size
	boxes.version += 1
	boxes.paintVersion += 1
	local camera = game.service("Workspace").values.CurrentCamera
	if camera and not object.of(camera).values.ViewportSize then
		object.announceChange(object.of(camera), "ViewportSize", nil)
	end
end

reflection.define("Camera", {
	get = {
		ViewportSize = function(): any
			return Vector2.new(screen.size.x, screen.size.y)
		end,
	},
})

reflection.define("GuiService", {
	get = {
		TopbarInset = function(): any
			return datatypes.Rect.new(0, 0, screen.size.x, screen.TOP_BAR)
		end,
	},
	methods = {
		GetGuiInset = function(): (any, any)
			return Vector2.new(0, screen.TOP_BAR), Vector2.zero
		end,
	},
})

return screen

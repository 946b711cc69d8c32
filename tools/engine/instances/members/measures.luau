-- There is no layout here, so the measured properties stay at zero until a spec sets them.

local reflection = require("../reflection")
local zero = require("../../datatypes").Vector2.zero

reflection.define("GuiBase", {
	defaults = {
		AbsoluteCanvasSize = zero,
		AbsolutePosition = zero,
		AbsoluteRotation = 0,
		AbsoluteSize = zero,
		AbsoluteWindowSize = zero,
		CursorPosition = 1,
		GuiState = "Idle",
		SelectionStart = -1,
		TextBounds = zero,
	},
})
reflection.define(
	"UILayout",
	{ defaults = { AbsoluteCellCount = zero, AbsoluteCellSize = zero, AbsoluteContentSize = zero } }
)

return nil

-- UserInputService: a desktop with a mouse and a keyboard. What those are doing comes from `gui/input`.

local reflection = require("../instances/reflection")

reflection.define("UserInputService", {
	defaults = {
		AccelerometerEnabled = false,
		GamepadEnabled = false,
		GyroscopeEnabled = false,
		KeyboardEnabled = true,
		MouseBehavior = "Default",
		MouseDeltaSensitivity = 1,
		MouseEnabled = true,
		MouseIconEnabled = true,
		OnScreenKeyboardVisible = false,
		PreferredInput = "KeyboardAndMouse",
		TouchEnabled = false,
		VREnabled = false,
	},
	methods = {
		GetConnectedGamepads = function(): { any }
			return {}
		end,
	},
})

return nil

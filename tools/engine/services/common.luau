-- Small parts of other services that UI code commonly touches.

local clock = require("../threads/clock")
local enums = require("../datatypes/enums")
local object = require("../instances/object")
local reflection = require("../instances/reflection")
local scheduler = require("../threads/scheduler")

local hiddenCoreGuis: { [any]: true } = {}
local coreValues: { [string]: unknown } = {}

reflection.define("StarterGui", {
	methods = {
		SetCoreGuiEnabled = function(_: unknown, kind: any, enabled: boolean)
			local item = enums.expect("CoreGuiType", kind)
			for _, each in if item.Name == "All" then item.EnumType:GetEnumItems() else { item } do
				hiddenCoreGuis[each] = if enabled then nil else true
			end
		end,
		GetCoreGuiEnabled = function(_: unknown, kind: any): boolean
			return not hiddenCoreGuis[enums.expect("CoreGuiType", kind)]
		end,
		SetCore = function(_: unknown, name: string, value: unknown)
			coreValues[name] = value
		end,
		GetCore = function(_: unknown, name: string): unknown
			return coreValues[name]
		end,
	},
})

reflection.define("GuiService", {
	defaults = {
		AutoSelectGuiEnabled = true,
		GuiNavigationEnabled = true,
		MenuIsOpen = false,
		PreferredTextSize = "Medium",
		PreferredTransparency = 1,
		ReducedMotionEnabled = false,
		TouchControlsEnabled = true,
		ViewportDisplaySize = "Medium",
	},
	methods = {
		IsTenFootInterface = function(): boolean
			return false
		end,
	},
})

reflection.define(
	"ContentProvider",
	{ defaults = { RequestQueueSize = 0 }, methods = { PreloadAsync = scheduler.pause } }
)
reflection.define("ImageLabel", { defaults = { IsLoaded = true } })
reflection.define("ImageButton", { defaults = { IsLoaded = true } })
reflection.define("LocalizationService", { defaults = { RobloxLocaleId = "en-us", SystemLocaleId = "en-us" } })
reflection.define("Workspace", { methods = { GetServerTimeNow = clock.unixTime } })

reflection.define("Debris", {
	methods = {
		AddItem = function(_: unknown, item: any, seconds: number?)
			scheduler.sleep(scheduler.createThread(item.Destroy), seconds or 10, table.pack(object.of(item).proxy))
		end,
	},
})

return nil

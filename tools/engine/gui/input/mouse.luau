-- The mouse: hovering, presses and the wheel, with their events in the order that Studio was recorded firing them.

local boxes = require("../layout/boxes")
local clock = require("../../threads/clock")
local datatypes = require("../../datatypes")
local enums = require("../../datatypes/enums")
local events = require("./events")
local geometry = require("../layout/geometry")
local instance = require("../../instances/instance")
local keyboard = require("./keyboard")
local object = require("../../instances/object")
local reflection = require("../../instances/reflection")
local runService = require("../../services/run-service")
local scene = require("../scene")
local screen = require("../screen")
local scrolling = require("./scrolling")

type Object = object.Object
type Press = {
	input: any,
	-- Those that heard it begin. The last may have taken it.
	objects: { Object },
	thumb: { frame: Object, thumb: scrolling.Thumb, grabbedAt: vector, from: vector }?,
}

local DOUBLE_CLICK_SECONDS = 0.5

local read, GuiState = instance.read, datatypes.Enum.GuiState

-- Until it is first moved, it is over nothing.
local mouse = { position = geometry.xy(0, -screen.TOP_BAR), isInWindow = false }

local hovered: { Object } = {}
local presses: { [number]: Press } = {}
local lastClick = { button = nil :: Object?, at = -math.huge, count = 0 }

-- The x and y of mouse events include the top bar.
local function fireAtPointer(self: Object, event: string)
	object.fire(self, event, mouse.position.x, mouse.position.y + screen.TOP_BAR)
end

local function setState(self: Object, state: any)
	if (self.values.pointerState or GuiState.Idle) ~= state then
		self.values.pointerState = state
		boxes.paintVersion += 1
		object.announceChange(self, "GuiState", nil)
	end
end

local function restState(self: Object)
	local isPressed = false
	for _, press in presses do
		isPressed = isPressed or table.find(press.objects, self) ~= nil
	end
	setState(
		self,
		if not table.find(hovered, self) then GuiState.Idle elseif isPressed then GuiState.Press else GuiState.Hover
	)
end

local function sinksAll(self: Object): boolean
	return self.class.properties.InputSink ~= nil and read(self, "InputSink").Name == "All"
end

-- The objects under the pointer, down to the first that `stops` is true for.
local function listUnder(stops: (Object) -> boolean): ({ Object }, { scene.Entry })
	local objects, entries = {}, {}
	for _, entry in if mouse.isInWindow then scene.hitTest(mouse.position) else {} do
		table.insert(objects, entry.object)
		table.insert(entries, entry)
		if stops(entry.object) then
			break
		end
	end
	return objects, entries
end

local function isProcessed(objects: { Object }): boolean
	for _, each in objects do
		if scene.takesPresses(each) or read(each, "Active") then
			return true
		end
	end
	return false
end

local function refreshHover(given: any?)
	local previous, input = hovered, given
	hovered = listUnder(sinksAll)
	local function tell(self: Object, mouseEvent: string, inputEvent: string)
		input = input or events.create("MouseMovement", "Change", mouse.position)
		fireAtPointer(self, mouseEvent)
		object.fire(self, inputEvent, input)
		restState(self)
	end
	for _, each in previous do
		if not table.find(hovered, each) then
			tell(each, "MouseLeave", "InputEnded")
		end
	end
	for _, each in hovered do
		if not table.find(previous, each) then
			tell(each, "MouseEnter", "InputBegan")
		end
	end
end

local hoverVersion = -1

-- Objects can move under a pointer that is still.
runService.eachFrame(function()
	if mouse.isInWindow and hoverVersion ~= boxes.paintVersion then
		hoverVersion = boxes.paintVersion
		refreshHover()
	end
end)

function mouse.move(point: vector)
	local hasMoved = point ~= mouse.position or not mouse.isInWindow
	local input = events.create("MouseMovement", "Change", point)
	mouse.position, mouse.isInWindow = point, true
	refreshHover(input)
	if not hasMoved then
		return
	end
	for _, each in hovered do
		fireAtPointer(each, "MouseMoved")
		object.fire(each, "InputChanged", input)
	end
	local grab = presses[1] and presses[1].thumb
	if grab then
		scrolling.moveTo(grab.frame, grab.from + (point - grab.grabbedAt) * grab.thumb.axis * grab.thumb.pace)
	end
	events.announce(input, isProcessed(hovered))
end

local function grabThumb(entries: { scene.Entry }): any
	for _, entry in entries do
		for _, thumb in
			if entry.box.canvas and read(entry.object, "ScrollingEnabled") then scrolling.thumbsOf(entry) else {}
		do
			if vector.clamp(mouse.position, thumb.min, thumb.max) == mouse.position then
				local from = read(entry.object, "CanvasPosition").raw
				return { frame = entry.object, thumb = thumb, grabbedAt = mouse.position, from = from }
			end
		end
	end
	return nil
end

function mouse.press(button: number)
	if presses[button] then
		return
	end
	refreshHover()
	local objects, entries = listUnder(scene.takesPresses)
	local input = events.create(`MouseButton{button}`, "Begin", mouse.position)
	presses[button] = { input = input, objects = objects, thumb = if button == 1 then grabThumb(entries) else nil }
	local taker = objects[#objects]
	if button == 1 and keyboard.focused ~= taker then
		keyboard.releaseFocus(false, input)
	end

	for _, each in objects do
		if each.class.ancestry.GuiButton then
			fireAtPointer(each, `MouseButton{button}Down`)
		end
		object.fire(each, "InputBegan", input)
		restState(each)
	end
	if button == 1 and taker and taker.class.ancestry.TextBox then
		keyboard.captureFocus(taker)
	end
	events.announce(input, isProcessed(objects) or (presses[button] and presses[button].thumb) ~= nil)
end

local function activate(button: Object, input: any)
	local isRepeat = lastClick.button == button and clock.now - lastClick.at <= DOUBLE_CLICK_SECONDS
	lastClick = { button = button, at = clock.now, count = if isRepeat then lastClick.count + 1 else 0 }
	if read(button, "Active") then
		object.fire(button, "Activated", input, lastClick.count)
	end
end

function mouse.release(button: number)
	local press = presses[button]
	if not press then
		return
	end
	presses[button] = nil
	local input, objects = press.input, listUnder(scene.takesPresses)
	instance.assign(object.of(input), "Position", events.toVector3(mouse.position))
	instance.assign(object.of(input), "UserInputState", "End")

	local under = objects[#objects]
	if under and under.class.ancestry.GuiButton then
		local isClick = under == press.objects[#press.objects]
		if isClick then
			object.fire(under, `MouseButton{button}Click`)
		end
		fireAtPointer(under, `MouseButton{button}Up`)
		if isClick and button == 1 then
			activate(under, input)
		end
	end
	for _, each in press.objects do
		object.fire(each, "InputEnded", input)
		restState(each)
	end
	events.announce(input, isProcessed(objects) or press.thumb ~= nil)
end

-- Turns the wheel by one notch: down for 1, and up for -1.
function mouse.turnWheel(direction: number)
	local objects, entries = listUnder(sinksAll)
	local input = events.create("MouseWheel", "Change", mouse.position + vector.create(0, 0, -direction))
	for _, each in objects do
		fireAtPointer(each, if direction < 0 then "MouseWheelForward" else "MouseWheelBackward")
		object.fire(each, "InputChanged", input)
	end
	events.announce(input, scrolling.turnWheel(entries, direction) or isProcessed(objects))
end

local function isInteractable(self: Object | false): boolean
	return not self
		or ((not self.class.ancestry.GuiObject or read(self, "Interactable")) and isInteractable(self.parent))
end

reflection.define("GuiObject", {
	get = {
		GuiState = function(self: Object): any
			return if isInteractable(self) then self.values.pointerState or GuiState.Idle else GuiState.NonInteractable
		end,
	},
	limit = {
		Interactable = function(self: Object, interactable: boolean): boolean
			self.values.wasInteractable = read(self, "Interactable")
			return interactable
		end,
	},
	afterChange = {
		Interactable = function(self: Object, interactable: boolean)
			for _, each in
				if interactable == self.values.wasInteractable then {} else object.descendants(self, { self })
			do
				if each.class.ancestry.GuiObject then
					object.announceChange(each, "GuiState", nil)
				end
			end
		end,
	},
})

reflection.define("UserInputService", {
	methods = {
		GetMouseLocation = function(): any
			return datatypes.Vector2.new(mouse.position.x, mouse.position.y + screen.TOP_BAR)
		end,
		IsMouseButtonPressed = function(_: unknown, kind: any): boolean
			return presses[enums.expect("UserInputType", kind).Value + 1] ~= nil
		end,
	},
})

reflection.define("GuiButton", { defaults = { InputSink = "Activate" } })

reflection.define("BasePlayerGui", {
	methods = {
		GetGuiObjectsAtPosition = function(_: unknown, x: number, y: number): { any }
			local found = {}
			for index, entry in scene.hitTest(geometry.xy(x, y)) do
				found[index] = entry.object.proxy
			end
			return found
		end,
	},
})

return mouse

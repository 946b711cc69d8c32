-- The layout faults that teams ship: text that does not fit, and buttons that a player cannot press.

local boxes = require("./layout/boxes")
local instance = require("../instances/instance")
local layout = require("./layout")
local object = require("../instances/object")
local reach = require("./input/reach")
local scene = require("./scene")

export type Problem = { instance: any, problem: string }

-- How far a button may stick out of the window.
local SLACK = vector.create(1, 1, 0)

local function findTextProblem(entry: scene.Entry): string?
	local request = boxes.textRequest(entry.box)
	if not request or request.text == "" or instance.read(entry.object, "TextTransparency") >= 1 then
		return nil
	end
	local block, _, area = layout.text(entry.box)
	local quoted = string.match(instance.read(entry.object, "ContentText"), "^[^\n]*") :: string
	local shortened = string.sub(quoted, 1, (utf8.len(quoted) and utf8.offset(quoted, 41) or 41) - 1)
	return if block.fits
		then nil
		else string.format('its text "%s" does not fit in %d × %d', shortened, area.x, area.y)
end

local function findButtonProblem(entry: scene.Entry): string?
	local shown, window = scene.intersect(reach.boundsOf(entry.world), entry.clip), reach.window()
	if not (entry.object.class.ancestry.GuiButton and entry.interactable) or scene.isEmpty(shown) then
		return nil
	end
	local onScreen = scene.intersect(shown, { min = window.min - SLACK, max = window.max + SLACK })
	if onScreen.min ~= shown.min or onScreen.max ~= shown.max then
		return `it is {if scene.isEmpty(onScreen) then "" else "partly "}off the screen`
	end
	local _, cover = reach.findPoint(entry)
	return cover and `it is covered by {reach.nameOf(cover)}`
end

local problems = {}

function problems.find(container: object.Object): { Problem }
	local found = {}
	for _, entry in scene.entries() do
		if entry.object == container or object.isInside(entry.object, container) then
			for _, find in { findTextProblem, findButtonProblem } do
				local problem = find(entry)
				found[#found + 1] = problem and { instance = entry.object.proxy, problem = problem }
			end
		end
	end
	return found
end

return problems

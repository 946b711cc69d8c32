-- Parenting and destruction, with their events.

local errors = require("./errors")
local object = require("./object")
local output = require("./output")
local signal = require("./signal")

type Object = object.Object

local hierarchy = {
	-- Told of each move before its events fire. CollectionService sets it once tag signals are in use.
	onMove = nil :: ((moved: Object, from: Object?) -> ())?,
}

local listening = signal.listening

local function unlink(child: Object, parent: Object)
	local previous, next = child.previous, child.next
	if previous then
		previous.next = next
	else
		parent.firstChild = next
	end
	if next then
		next.previous = previous
	else
		parent.lastChild = previous
	end
	child.parent, child.previous, child.next = nil, nil, nil
end

local function link(child: Object, parent: Object)
	local last = parent.lastChild
	if last then
		last.next, child.previous = child, last
	else
		parent.firstChild = child
	end
	parent.lastChild, child.parent = child, parent
end

-- Fires a descendant event on each ancestor from `first` up that is not also at or above `other`.
local function tellAncestors(event: string, moved: Object, first: Object?, other: Object?)
	if (listening[event] or 0) == 0 then
		return
	end
	local subtree = object.descendants(moved, { moved })
	local ancestor = first
	while ancestor and not (other and (other == ancestor or object.isInside(other, ancestor))) do
		for _, descendant in subtree do
			object.fire(ancestor, event, descendant.proxy)
		end
		ancestor = ancestor.parent
	end
end

local function move(child: Object, from: Object?, to: Object?)
	child.moving = true
	if from then
		tellAncestors("DescendantRemoving", child, from, to)
		unlink(child, from)
	end
	if to then
		link(child, to)
	end
	if hierarchy.onMove then
		hierarchy.onMove(child, from)
	end
	if from and from.signals then
		object.fire(from, "ChildRemoved", child.proxy)
	end
	if to then
		object.fire(to, "ChildAdded", child.proxy)
		tellAncestors("DescendantAdded", child, to, from)
	end
	if (listening.AncestryChanged or 0) > 0 then
		for _, descendant in object.descendants(child, { child }) do
			object.fire(descendant, "AncestryChanged", child.proxy, to and to.proxy)
		end
	end
	if child.signals then
		object.announceChange(child, "Parent", nil)
	end
	child.moving = nil
end

function hierarchy.setParent(child: Object, parent: Object?)
	if parent == child.parent then
		return -- an equal write is no reparenting, so a lock does not refuse it
	elseif child.locked then
		errors.throw(
			`The Parent property of {object.name(child)} is locked, current parent: `
				.. `{if child.parent then object.name(child.parent) else "NULL"}, `
				.. `new parent {if parent then object.name(parent) else "NULL"}`
		)
	elseif parent == child then
		errors.throw(`Attempt to set {object.fullName(child)} as its own parent`)
	elseif parent and child.firstChild and object.isInside(parent, child) then
		errors.throw(
			`Attempt to set parent of {object.fullName(child)} to {object.fullName(parent)} would result in circular reference`
		)
	elseif child.moving then
		local name = object.name(child)
		output.log(
			"warning",
			`Something unexpectedly tried to set the parent of {name} while trying to set the parent of {name}.`
		)
	else
		move(child, child.parent, parent)
	end
end

function hierarchy.destroy(self: Object)
	if self.destroying then
		return
	elseif self.locked then
		hierarchy.setParent(self, nil) -- a service: this throws
	end
	self.destroying = true
	object.liveCount -= 1
	if self.signals then
		object.fire(self, "Destroying")
	end
	hierarchy.setParent(self, nil)
	self.locked = true
	if self.signals then
		for _, each in self.signals do
			signal.close(each)
		end
	end
	if self.firstChild then
		for _, child in object.children(self) do
			hierarchy.destroy(child)
		end
	end
end

return hierarchy

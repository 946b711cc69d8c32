-- Parenting and destruction, with their events.

local errors = require("../errors")
local object = require("./object")
local output = require("../output")
local signal = require("../threads/signal")

type Object = object.Object

local hierarchy = {
	-- Told of each move before its events fire. CollectionService sets it once tag signals are in use.
	onMove = false :: ((moved: Object, from: Object | false) -> ()) | false,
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
	child.parent, child.previous, child.next = false, false, false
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
local function tellAncestors(event: string, moved: Object, first: Object | false, other: Object | false)
	local subtree = object.descendants(moved, { moved })
	local ancestor = first
	while ancestor and not (other and (other == ancestor or object.isInside(other, ancestor))) do
		for _, descendant in subtree do
			object.fire(ancestor, event, descendant.proxy)
		end
		ancestor = ancestor.parent
	end
end

local function move(child: Object, from: Object | false, to: Object | false)
	child.moving = true
	if from and listening.DescendantRemoving > 0 then
		tellAncestors("DescendantRemoving", child, from, to)
	end
	if from then
		unlink(child, from)
	end
	if to then
		link(child, to)
	end
	if hierarchy.onMove then
		hierarchy.onMove(child, from)
	end
	if from and from.signals then
		signal.fire(from.signals.ChildRemoved, child.proxy)
	end
	if to and to.signals then
		signal.fire(to.signals.ChildAdded, child.proxy)
	end
	if to and listening.DescendantAdded > 0 then
		tellAncestors("DescendantAdded", child, to, from)
	end
	if listening.AncestryChanged > 0 then
		for _, descendant in object.descendants(child, { child }) do
			object.fire(descendant, "AncestryChanged", child.proxy, if to then to.proxy else nil)
		end
	end
	local signals = child.signals
	if signals and (signals.Changed or signals[".Parent"]) then
		object.announceChange(child, "Parent", nil)
	end
	child.moving = false
end

function hierarchy.setParent(child: Object, parent: Object | false)
	if parent == child.parent then
		return -- an equal write is no reparenting, so a lock does not refuse it
	elseif child.locked then
		errors.throw(
			`The Parent property of {child.values.Name} is locked, current parent: `
				.. `{if child.parent then child.parent.values.Name else "NULL"}, `
				.. `new parent {if parent then parent.values.Name else "NULL"}`
		)
	elseif parent == child then
		errors.throw(`Attempt to set {object.fullName(child)} as its own parent`)
	elseif parent and child.firstChild and object.isInside(parent, child) then
		errors.throw(
			`Attempt to set parent of {object.fullName(child)} to {object.fullName(parent)} would result in circular reference`
		)
	elseif child.moving then
		local name = child.values.Name
		output.log(
			"warning",
			`Something unexpectedly tried to set the parent of {name} while trying to set the parent of {name}.`
		)
	else
		move(child, child.parent, parent)
	end
end

local function destroy(self: Object)
	if self.destroying then
		return
	elseif self.locked then
		hierarchy.setParent(self, false) -- a service: this throws
	end
	self.destroying = true
	object.liveCount -= 1
	if self.signals then
		signal.fire(self.signals.Destroying)
	end
	if self.moving then
		hierarchy.setParent(self, false) -- this warns
	elseif self.parent then
		move(self, self.parent, false)
	end
	self.locked = true
	if self.signals then
		for _, each in self.signals do
			signal.close(each)
		end
	end

	-- A handler may change the children meanwhile, and one that is already on its way out stays where it is.
	local child = self.firstChild
	while child do
		if child.destroying then
			child = child.next
		else
			destroy(child)
			child = self.firstChild
		end
	end
end

hierarchy.destroy = destroy

return hierarchy

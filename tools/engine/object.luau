-- The record behind an instance, and what every other part reads from it.

local errors = require("./errors")
local reflection = require("./reflection")
local signal = require("./signal")

-- The record is the metatable of the userdata that scripts hold. Children form a linked list, so that removing one of
-- many takes constant time and benchmarks measure libraries rather than the model.
export type Object = {
	proxy: any,
	class: reflection.Class,
	values: { [string]: any },
	parent: Object?,
	firstChild: Object?,
	lastChild: Object?,
	previous: Object?,
	next: Object?,
	-- By event name; ".Name" is a property's changed signal and "@name" an attribute's.
	signals: { [string]: signal.Signal }?,
	attributes: { [string]: unknown }?,
	tags: { string }?,
	source: string?,
	moving: boolean?,
	destroying: boolean?,
	locked: boolean?,
}

local object = { liveCount = 0 }

function object.of(proxy: any): Object
	local record = type(proxy) == "userdata" and getmetatable(proxy)
	if not (record and record.class) then
		errors.throw("Expected an Instance. A method is called with ':', not '.'")
	end
	return record
end

function object.name(self: Object): string
	return self.values.Name or self.class.name
end

function object.fullName(self: Object): string
	local path = object.name(self)
	local ancestor = self.parent
	while ancestor and ancestor.class.name ~= "DataModel" do
		path = `{object.name(ancestor)}.{path}`
		ancestor = ancestor.parent
	end
	return path
end

function object.findChild(self: Object, name: string): Object?
	local child = self.firstChild
	while child and (child.values.Name or child.class.name) ~= name do
		child = child.next
	end
	return child
end

function object.children(self: Object): { Object }
	local children = {}
	local child = self.firstChild
	while child do
		table.insert(children, child)
		child = child.next
	end
	return children
end

-- Appends the descendants to `list`, parents first.
function object.descendants(self: Object, list: { Object }): { Object }
	local child = self.firstChild
	while child do
		table.insert(list, child)
		object.descendants(child, list)
		child = child.next
	end
	return list
end

function object.isInside(self: Object, ancestor: Object): boolean
	local parent = self.parent
	while parent and parent ~= ancestor do
		parent = parent.parent
	end
	return parent ~= nil
end

function object.proxies(records: { Object }): { any }
	local proxies = table.create(#records)
	for index, record in records do
		proxies[index] = record.proxy
	end
	return proxies
end

-- The RBXScriptSignal under `key`, made when first asked for.
function object.signal(self: Object, key: string): any
	local signals = self.signals or {}
	self.signals = signals
	signals[key] = signals[key] or signal.create(key)
	return signals[key].proxy
end

function object.fire(self: Object, key: string, ...: unknown)
	if self.signals then
		signal.fire(self.signals[key], ...)
	end
end

function object.announceChange(self: Object, propertyName: string, value: unknown)
	object.fire(self, `.{propertyName}`)
	if not self.class.ancestry.ValueBase then
		object.fire(self, "Changed", propertyName)
	elseif propertyName == "Value" then
		object.fire(self, "Changed", value)
	end
end

return object

-- Runs every TestEZ spec in a place, with the TestEZ that the place holds.

local engine = require("../engine")
local job = require("./job")
local mainLoop = require("../engine/threads/main-loop")
local output = require("../engine/output")
local scheduler = require("../engine/threads/scheduler")
local scripts = require("../engine/threads/scripts")

local MAX_VIRTUAL_SECONDS = 3600

local options: engine.Options & { filter: string?, done: { string } } = job.options
local game = engine.boot(options)

-- What an earlier process of this run finished, or got stuck in.
local done: { [string]: true } = {}
for _, name in options.done do
	done[name] = true
end

local startedAt = scheduler.now
local unexpected: { string } = {}

output.redirect(function(message: output.Message)
	if message.kind == "print" then
		job.emit({ event = "output", kind = "print", text = message.text })
	else
		table.insert(unexpected, `Unexpected {message.kind}: {message.text}`)
	end
end)

local function start(name: string, script: string?, phrase: string?)
	startedAt = scheduler.now
	job.emit({ event = "start", name = name, script = script, phrase = phrase })
end

-- Ends what was last started. With no status it was no spec, and counts only if something went wrong in it.
local function finish(status: ("passed" | "skipped")?, problems: { string })
	table.move(unexpected, 1, #unexpected, #problems + 1, problems)
	table.clear(unexpected)
	if #problems > 0 then
		job.emit({ event = "result", status = "failed", message = table.concat(problems, "\n") })
	elseif status then
		job.emit({ event = "result", status = status })
	end
end

local function findTestEZ(): any
	for _, each in game:GetDescendants() do
		if each:IsA("ModuleScript") and each:FindFirstChild("TestPlanner") and each:FindFirstChild("TestRunner") then
			return scripts.require(each)
		end
	end
	return nil
end

local function planModule(TestEZ: any, script: any): any?
	local path = script:GetFullName()
	local title = if script.Name == "init.spec" then script.Parent.Name else string.gsub(script.Name, "%.spec$", "")
	if done[path] then
		return nil
	end
	start(path, script.Name)
	local loaded, method = pcall(scripts.require, script)
	if not loaded or type(method) ~= "function" then
		finish(
			nil,
			{ if loaded then "A spec module must return a function: `export = () => { ... }`." else tostring(method) }
		)
		return nil
	end
	local root = script.Parent
	while root.Parent ~= game and root.Parent.Parent ~= game do
		title = `{root.Name}/{title}`
		root = root.Parent
	end
	local plan = TestEZ.TestPlanner.createPlan({ { method = method, path = { title }, pathStringForSorting = title } })
	finish(nil, {})
	plan:visitAllNodes(function(node: any)
		node.script = script.Name
	end)
	return plan.children[1]
end

-- Removes the specs that are not to run, and says whether any is left.
local function prune(node: any): boolean
	local name = node:getFullName()
	if done[name] then
		return false
	elseif node.type == "It" then
		return string.find(string.lower(name), string.lower(options.filter or ""), 1, true) ~= nil
	end
	local kept, wanted = {}, node.loadError ~= nil
	for _, child in node.children do
		local isHook = child.type ~= "It" and child.type ~= "Describe"
		if isHook or prune(child) then
			table.insert(kept, child)
			wanted = wanted or not isHook
		end
	end
	node.children = kept
	return wanted
end

-- TestEZ tells its reporters nothing until the end, so progress is taken from its session.
local function followSession(session: any)
	local pushNode, popNode = session.pushNode, session.popNode
	local function announce(node: any)
		start(node:getFullName(), node.script, node.phrase)
	end

	function session.pushNode(self: any, node: any)
		finish(nil, {})
		pushNode(self, node)
		if node.getFullName then -- a failed hook comes as a nameless node, and is blamed on its group
			announce(node)
		end
	end

	function session.popNode(self: any)
		local result = self.nodeStack[#self.nodeStack]
		local isSpec = result.planNode.type == "It"
		if isSpec then
			mainLoop.step(0, 0) -- an error in a deferred thread belongs to the spec that started it
		end
		finish(if not isSpec then nil elseif result.status == "Skipped" then "skipped" else "passed", result.errors)
		popNode(self)
		local group = self.nodeStack[#self.nodeStack]
		if group then
			announce(group.planNode)
		end
	end
end

local function main()
	local TestEZ = findTestEZ()
	if TestEZ == nil then
		job.emit({
			event = "abort",
			message = "The place holds no TestEZ. Install it: npm i -D @rbxts/testez@0.4.2-ts.0",
		})
		return
	end
	local plan = TestEZ.TestPlan.new()
	for _, script in game:GetDescendants() do
		local isSpec = script:IsA("ModuleScript") and string.match(script.Name, "%.spec$")
		local isOwn = isSpec
			and not (script:FindFirstAncestor("node_modules") or script:FindFirstAncestorOfClass("Player"))
		local group = isOwn and planModule(TestEZ, script)
		if group and prune(group) then
			table.insert(plan.children, group)
		end
	end
	followSession(TestEZ.TestSession)
	TestEZ.TestRunner.runPlan(plan)
	job.emit({ event = "end" })
end

mainLoop.run(main, function(thread: thread): boolean
	if scheduler.now - startedAt <= MAX_VIRTUAL_SECONDS then
		return false
	end
	table.insert(
		unexpected,
		`Stopped: it was still waiting after {MAX_VIRTUAL_SECONDS} s on the virtual clock.\n{debug.traceback(thread)}`
	)
	return true
end)
finish(nil, {})

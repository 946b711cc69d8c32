-- Runs the specs when Play is pressed in Studio. `dex test` runs no scripts, and so not this one.

local ReplicatedStorage = game:GetService("ReplicatedStorage")

local TestEZ = require(ReplicatedStorage.rbxts_include.node_modules["@rbxts"].testez.src)

local function printFailures(node)
	for _, problem in node.planNode.type == "It" and node.errors or {} do
		print(`FAIL {node.planNode:getFullName()}\n{problem}`)
	end
	for _, child in node.children do
		printFailures(child)
	end
end

local results = TestEZ.TestBootstrap:run({ ReplicatedStorage.Specs }, { report = function() end })
for _, node in results.children do
	printFailures(node)
end
print(`Specs: {results.successCount} passed, {#results.errors} failed, {results.skippedCount} skipped`)

-- Runs the specs when Play is pressed in Studio. `dex test` runs no scripts, and so not this one.

local ReplicatedStorage = game:GetService("ReplicatedStorage")

local TestEZ = require(ReplicatedStorage.rbxts_include.node_modules["@rbxts"].testez.src)

local results = TestEZ.TestBootstrap:run({ ReplicatedStorage.Specs }, TestEZ.Reporters.TextReporterQuiet)
print(`Specs: {results.successCount} passed, {#results.errors} failed, {results.skippedCount} skipped`)

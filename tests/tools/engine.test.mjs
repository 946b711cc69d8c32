import assert from "node:assert/strict";
import { test } from "node:test";
import { dex, luauProject, scratch, succeeds } from "./helpers.mjs";

test("engine: loads a place's values, and requires modules as Roblox does", (t) => {
	const folder = scratch(t, {
		"default.project.json": luauProject({ Modules: { $path: "modules" }, Stored: { $path: "stored.rbxmx" } }),
		"stored.rbxmx": `<roblox version="4"><Item class="ObjectValue" referent="A"><Properties><Ref name="Value">C</Ref></Properties>
			<Item class="Folder" referent="B"><Properties><string name="Name">Twin</string></Properties></Item>
			<Item class="TextLabel" referent="C"><Properties><string name="Name">Twin</string><float name="TextSize">31</float></Properties></Item>
			</Item></roblox>`,
		"modules/slow.luau": "_G.loads = (_G.loads or 0) + 1 task.wait(1) return {}",
		"modules/outer/init.luau": 'return { require("@self/inner"), (require("./slow")) }',
		"modules/outer/inner.luau": 'return require("../slow")',
		"modules/silent.luau": "",
		"modules/selfish.luau": "return require(script)",
		"modules/failing.luau": '--!strict\n\nerror("line three")',
		"specs/loading.spec.luau": `local storage = game:GetService("ReplicatedStorage")
			local function load(name) return function() require(storage.Modules[name]) end end
			return function()
				it("keeps properties and references", function() expect(storage.Stored.Value.TextSize).to.equal(31) end)
				it("runs a module once, also for a second thread", function()
					task.spawn(load("slow"))
					local outer = require(storage.Modules.outer)
					expect(outer[1]).to.equal(outer[2])
					expect(_G.loads).to.equal(1)
				end)
				it("refuses bad modules, and keeps line numbers", function()
					expect(load("silent")).to.throw("exactly one value")
					expect(load("selfish")).to.throw("recursively")
					expect(load("failing")).to.throw("Modules.failing:3: line three")
					expect(function() require(storage) end).to.throw("invalid argument")
				end)
				it("repeats a seeded Random", function() expect(Random.new(1):NextNumber()).to.equal(Random.new(1):NextNumber()) end)
			end`,
	});
	assert.equal(succeeds(dex(["test"], folder)), "4 passed, 0 failed\n");
});

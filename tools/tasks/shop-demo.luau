-- Plays the example: shows the shop, presses Buy, and shows what follows.

local controls = require("../engine/controls")
local output = require("../engine/output")
local session = require("./session")

local say = output.writer("print")

session(function(game: any)
	controls.step()
	local screen = game:GetService("Players").LocalPlayer.PlayerGui.ShopScreen
	say(`Before the purchase:\n\n{controls.tree(screen)}`)

	say("\nPressing Buy on the first card. The coin counter, frame by frame:\n")
	controls.fire(screen.Panel.Items["1"].Buy, "Activated")
	local frame, unchangedFor = 0, 0
	while unchangedFor < 6 do
		local previous = screen.Panel.Coins.Text
		controls.step()
		frame += 1
		unchangedFor = if screen.Panel.Coins.Text == previous then unchangedFor + 1 else 0
		say(string.format("  frame %2d  %s", frame, screen.Panel.Coins.Text))
	end

	say(`\nAfter the purchase:\n\n{controls.tree(screen)}`)
end)

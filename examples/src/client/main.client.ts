import { Players } from "@rbxts/services";
import { HudTree } from "../game/generated/hud.generated";
import { showHud } from "../game/ui/hud";

showHud(Players.LocalPlayer.WaitForChild("PlayerGui").WaitForChild("Hud") as HudTree);

import Dex from "@rbxts/dex";
import { showHud } from "../ui/hud";

showHud(Dex.State(0));

import Dex from "@rbxts/dex";
import { Gem } from "../gems";
import { HudTree } from "../generated/hud.generated";
import { store } from "../store";
import { Bag } from "./bag";
import { Shop } from "./shop";
import { scaled, springy } from "./style";
import { Toast } from "./toast";

const TOAST_SECONDS = 2;

/** Binds the designer's HUD, until that is destroyed. The compiler checks each name below against the model. */
export function showHud(hud: HudTree): void {
	const open = Dex.State<"shop" | "bag" | "none">("none");
	const toasts = Dex.Dict<string, string>();
	const coins = Dex.IntSpring(
		store.select((state) => state.coins),
		16,
	);

	const close = (): void => open.Set("none");
	const toggle = (name: "shop" | "bag") => () => open.Set(open.Current() === name ? "none" : name);
	const buy = (gem: Gem): void => {
		store.buy(gem);
		toasts.Set(gem.name, `You bought the ${gem.name}!`);
		task.delay(TOAST_SECONDS, () => toasts.Set(gem.name, undefined));
	};

	const screen = Dex.Premade("ScreenGui", undefined, {
		Menu: Dex.Premade(
			"Frame",
			{ use: scaled },
			{
				Wallet: Dex.Premade("Frame", undefined, {
					Amount: Dex.Premade("TextLabel", { Text: coins.Map(tostring) }),
				}),
				Shop: Dex.Premade("TextButton", { Activated: toggle("shop"), use: springy }),
				Bag: Dex.Premade("TextButton", { Activated: toggle("bag"), use: springy }),
			},
		),
		Tools: Dex.Premade(
			"Frame",
			{ use: scaled },
			{ Dig: Dex.Premade("TextButton", { Activated: () => store.dig(), use: springy }) },
		),
		Toasts: Dex.Premade("Frame", { use: scaled }).MapChildren(toasts, (_, text) => Toast(text)),
		Window: Dex.Switch(open, {
			shop: () => <Shop onClose={close} onBuy={buy} />,
			bag: () => <Bag onClose={close} />,
			none: () => undefined,
		}),
	});
	Dex.Root(hud).Render(screen);
}

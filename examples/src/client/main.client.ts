import { Players } from "@rbxts/services";
import { announcePurchases } from "../shop/notices";
import { showShop } from "../shop/screen";
import { ShopScreenTree } from "../shop/shop-screen.generated";
import { Theme } from "../shop/theme";

const playerGui = Players.LocalPlayer.WaitForChild("PlayerGui") as PlayerGui & { ShopScreen: ShopScreenTree };

announcePurchases();
Theme.Provide({ ...Theme.Get(), accent: Color3.fromRGB(30, 150, 90) }, () => showShop(playerGui));

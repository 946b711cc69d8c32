/// <reference types="@rbxts/testez/globals" />
import { Players, StarterGui } from "@rbxts/services";
import { HudTree } from "../generated/hud.generated";
import { store } from "../store";
import { showHud } from "./hud";

export = (): void => {
	if (Headless === undefined) return SKIP();
	const playerGui = Players.LocalPlayer.WaitForChild("PlayerGui");
	let hud: HudTree;

	/** Clicks what shows this text, and lets the motion that follows end. */
	function press(text: string): void {
		Headless.click(Headless.findByText(text));
		Headless.moveMouse(Vector2.zero);
		task.wait(1.5);
	}

	beforeEach(() => {
		playerGui.ClearAllChildren();
		store.resetState();
		Headless.setViewport("phone");
		hud = StarterGui.WaitForChild("Hud").Clone() as HudTree;
		hud.Parent = playerGui;
		showHud(hud);
	});

	it("sells a gem, which makes each dig pay more", () => {
		press("Shop");
		press("Buy for 120");
		expect(hud.Menu.Wallet.Amount.Text).to.equal("130");
		expect(Headless.findByText("You bought the Emerald!")).to.be.ok();
		Headless.matchSnapshot("bought");

		press("Dig!");
		expect(hud.Menu.Wallet.Amount.Text).to.equal("136");
	});

	it("does not sell what the player cannot afford", () => {
		press("Shop");
		expect(() => press("Buy for 900")).to.throw("Interactable");
	});

	it("keeps a window until it has slid out", () => {
		press("Shop");
		Headless.click(Headless.findByText("X"));
		expect(hud.FindFirstChildOfClass("CanvasGroup")).to.be.ok();
		task.wait(1);
		expect(hud.FindFirstChildOfClass("CanvasGroup")).never.to.be.ok();
	});

	it("scrolls and searches 10,000 finds, with few instances", () => {
		press("Bag");
		Headless.scroll(Headless.findByText("#1"), 50);
		expect(Headless.findByText("#301")).to.be.ok();
		expect(hud.GetDescendants().size() < 250).to.equal(true);

		Headless.typeText(Headless.findByText("Search") as TextBox, "royal ruby");
		task.wait(1);
		expect(Headless.findByText("354 gems")).to.be.ok();
		Headless.matchSnapshot("search", Headless.findByText("354 gems").Parent);
	});

	for (const device of ["phone", "tablet", "desktop"] as const) {
		it(`has no layout problems on a ${device}`, () => {
			Headless.setViewport(device);
			for (const name of ["Shop", "Bag"]) {
				press(name);
				expect(Headless.layoutProblems()[0]?.problem).to.equal(undefined);
			}
		});
	}
};

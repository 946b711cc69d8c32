/// <reference types="@rbxts/testez/globals" />
/// <reference types="@rbxts/dex/headless" />
import Dex from "@rbxts/dex";
import { showHud } from "./hud";

export = (): void => {
	// Only `dex test` can click.
	if (Headless === undefined) SKIP();

	let root: Dex.Root;
	afterEach(() => root.Destroy());

	it("earns coins", () => {
		root = showHud(Dex.State(0));
		Headless.click(Headless.findByText("Earn 10"));
		task.wait(1); // The clock is virtual, so this takes no time.
		expect(Headless.findByText("10 coins")).to.be.ok();
	});
};

import Dex from "@rbxts/dex";
import { Players } from "@rbxts/services";
import {
	at,
	cleanUp,
	expectSame,
	lacksHeadless,
	runAsScript,
	make,
	oneReport,
	outline,
	record,
	renderIn,
	settle,
} from "../support";

/** Runs `action` in a script that is then destroyed, as a tool's is at a respawn. */
function fromDyingScript(action: () => void) {
	runAsScript(action)();
}

export = () => {
	afterEach(cleanUp);

	describe("what a script sets off outlives that script:", () => {
		it("a button, a spring and an exit", () => {
			const [open, angle] = [Dex.State(false), Dex.State(0)];
			let presses = 0;
			const button = () =>
				Dex.New("TextButton", {
					Rotation: Dex.Spring(angle),
					Changed: (name) => name === "ZIndex" && presses++,
				}).OnExit(() => 1);
			const { host } = renderIn({ Button: Dex.Show(open, button) });

			fromDyingScript(() => open.Set(true));
			// A change that a spec can make in Studio too stands for the click.
			at(host, "Button").ZIndex = 2;
			fromDyingScript(() => angle.Set(90));
			task.wait(5);
			expectSame([presses, at(host, "Button").Rotation], [1, 90]);

			fromDyingScript(() => open.Set(false));
			task.wait(0.5);
			expect(outline(host)).to.equal("Button");
			task.wait(1);
			expect(outline(host)).to.equal("");
		});

		it("a shared ObserveAttribute, an output, a waiting Premade and a store's flush", () => {
			const [folder, open] = [make("Folder", "Stats"), Dex.State(false)];
			const level = Dex.ObserveAttribute(folder, "Level");
			const store = Dex.createProducer(0, { add: (count) => count + 1 });
			const [flushed, late] = [new Array<number>(), Dex.Premade("TextLabel", { Text: "bound" })];
			store.subscribe((count) => flushed.push(count));
			const { host } = renderIn({ Late: Dex.Show(open, () => late) });

			let [leave, name] = [() => {}, undefined! as Dex.Observable<string | undefined>];
			fromDyingScript(() => {
				leave = level.Subscribe(() => {});
				open.Set(true);
				store.add();
			});
			const heard = record(level);
			leave();
			folder.SetAttribute("Level", 2);
			make("TextLabel", "Late").Parent = host;
			task.wait();
			fromDyingScript(() => (name = late.OutProperty("Text")));
			expect(outline(host)).to.equal("Late:bound");
			at(host, "Late").Text = "typed";
			task.wait();
			expectSame([heard, flushed, name.Current()], [[2], [1], "typed"]);
		});

		it("a listener and a mount callback that wait", () => {
			const [open, heard] = [Dex.State(false), new Array<string>()];
			const slowly = (text: string) => () => heard.push(`${text} ${task.wait(1) > 0}`);
			renderIn([Dex.Show(open, () => Dex.New("Frame").OnMount(slowly("mount")))]);
			open.Subscribe(slowly("listener"));
			fromDyingScript(() => open.Set(true));
			task.wait(2);
			expectSame(heard.sort(), ["listener true", "mount true"]);
		});

		(lacksHeadless("respawn") ? itSKIP : it)(
			"a root on a ScreenGui, which unmounts at each respawn though its script was inside",
			() => {
				const text = Dex.State("a");
				let unmounts = 0;
				for (const _ of $range(1, 10)) {
					const screen = make("ScreenGui", "Hud");
					screen.Parent = Players.LocalPlayer.FindFirstChild("PlayerGui");
					Headless.runAsScript((own) => {
						own.Parent = screen;
						Dex.Root(screen).Render(Dex.Premade("ScreenGui", { Name: text }).OnUnmount(() => unmounts++));
					});
					Headless.respawn();
					settle();
				}
				expect(unmounts).to.equal(10);
			},
		);
	});

	it("a function for a property is reported with a pointer to Computed, and never written", () => {
		const frame = make("Frame", "Panel");
		const props = { Visible: () => false } as never;
		oneReport(
			() => renderIn({ Panel: Dex.Premade("Frame", props) }, make("Frame", "Host", frame)).root.Unmount(),
			"Visible",
			"Computed",
		);
		expect(frame.Visible).to.equal(true);
	});

	it("an exit of math.huge seconds stays", () => {
		const open = Dex.State(true);
		const { host } = renderIn({ Panel: Dex.Show(open, () => Dex.New("Frame").OnExit(() => math.huge)) });
		open.Set(false);
		task.wait(0.2);
		expect(outline(host)).to.equal("Panel");
	});

	it("a change has one moment, however long it takes", () => {
		const spring = Dex.Spring(0);
		const heard = record(spring);
		Dex.Batch(() => {
			spring.SetPosition(5);
			for (const start = os.clock(); os.clock() - start < 0.01;) continue;
		});
		expectSame(heard, [5]);
	});
};

import Dex from "@rbxts/dex";
import { MOVES } from "../motion/samples";
import { at, cleanUp, expectSame, isCollected, outline, record, renderIn } from "../support";

// Motion on a real clock, where no frame comes at a known time. The specs in `motion/` hold the exact values.

function waitUntil(isDone: () => boolean) {
	const deadline = os.clock() + 5;
	while (!isDone()) {
		if (os.clock() > deadline) error("It did not happen within 5 s", 2);
		task.wait();
	}
}

export = () => {
	afterEach(cleanUp);

	for (const [from, to] of MOVES) {
		for (const name of ["Spring", "Eased"] as const) {
			it(`${name} takes a ${typeOf(from)} through other values to exactly its goal`, () => {
				const target = Dex.State(from as number);
				const moving = name === "Spring" ? Dex.Spring(target, 30) : Dex.Eased(target, new TweenInfo(0.3));
				const heard = record(moving);
				target.Set(to as number);
				waitUntil(() => moving.IsSettled().Current() && heard[heard.size() - 1] === to);
				expect(heard.size() > 2).to.equal(true);
			});
		}
	}

	it("a spring is on its curve at every frame", () => {
		const target = Dex.State(0);
		const spring = Dex.Spring(target, 10);
		record(spring);
		const start = os.clock();
		target.Set(1);
		for (const _ of $range(1, 20)) {
			task.wait();
			const phase = 10 * (os.clock() - start);
			expect(spring.Current()).to.be.near(1 - (1 + phase) * math.exp(-phase), 0.02);
		}
	});

	it("an IntSpring shows whole numbers on an instance, and never goes back", () => {
		const coins = Dex.State(0);
		const shown = Dex.IntSpring(coins, 30);
		const [{ host }, heard] = [
			renderIn({ Label: Dex.New("TextLabel", { Text: shown.Map(tostring) }) }),
			record(shown),
		];
		coins.Set(100);
		waitUntil(() => at(host, "Label").Text === "100");
		expect(heard.every((count, index) => count % 1 === 0 && count > (heard[index - 1] ?? 0))).to.equal(true);
	});

	it("a tween that is replaced is cancelled, and the next completes", () => {
		const [tween, heard] = [Dex.Tween(0), new Array<string>()];
		record(tween);
		for (const goal of [1, 2])
			tween.Play({
				goal,
				info: new TweenInfo(0.2),
				completed: () => heard.push(`${goal} done`),
				cancelled: () => heard.push(`${goal} cancelled`),
			});
		waitUntil(() => heard.size() === 2);
		expectSame(heard, ["1 cancelled", "2 done"]);
	});

	it("a timer holds while paused, and ends on zero", () => {
		const timer = Dex.Timer({ duration: 0.3, isPlaying: true });
		const heard = record(timer);
		timer.Pause();
		task.wait(0.4);
		expect(timer.Current()).to.be.near(0.3, 0.05);
		timer.Play();
		waitUntil(() => heard[heard.size() - 1] === 0);
	});

	it("a transition enters, and its instance stays until it has left", () => {
		const open = Dex.State(true);
		const { host } = renderIn({
			Panel: Dex.Show(open, () => Dex.Transition((alpha) => Dex.New("Frame", { Rotation: alpha }))),
		});
		waitUntil(() => at(host, "Panel").Rotation === 1);
		open.Set(false);
		expect(outline(host)).to.equal("Panel");
		waitUntil(() => outline(host) === "");
	});

	it("a spring that is left in mid-flight is collected", () => {
		const target = Dex.State(0);
		const abandoned = () => {
			const spring = Dex.Spring(target, 1, 0);
			const stop = spring.Subscribe(() => {});
			target.Set(1);
			stop();
			return spring;
		};
		expect(isCollected(abandoned)).to.equal(true);
	});
};

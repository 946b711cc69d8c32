import Dex from "@rbxts/dex";
import { Players, ReplicatedStorage, Workspace } from "@rbxts/services";
import {
	cleanUp,
	expectMisuse,
	expectSame,
	label,
	lacksHeadless,
	later,
	make,
	outline,
	record,
	render,
	settle,
} from "../support";

export = () => {
	afterEach(cleanUp);

	it("FlatMap follows the observable or the value that it is given", () => {
		const [useInner, inner] = [Dex.State(true), Dex.State(1)];
		const heard = record(
			useInner.FlatMap((isUsed) => (isUsed ? inner : 0)),
			true,
		);
		inner.Set(2);
		useInner.Set(false);
		inner.Set(3);
		expectSame(heard, [1, 2, 0]);
	});

	it("Convert is a two-way State that ignores what it cannot convert", () => {
		const amount = Dex.State(1);
		const text = amount.Convert(tostring, (typed) => tonumber(typed));
		const heard = record(text);
		for (const typed of ["2", "x"]) text.Set(typed);
		text.Update((current) => `${current}0`);
		expectSame([heard, amount.Current(), Dex.IsState(text)], [["2", "20"], 20, true]);
	});

	it("Lerp is unclamped, and follows all three", () => {
		const [alpha, to] = [Dex.State(0.5), Dex.State(new Vector2(10, 0))];
		const heard = record(
			Dex.Lerp(alpha, Vector2.zero, to).Map(({ X }) => X),
			true,
		);
		alpha.Set(2);
		to.Set(new Vector2(-1, 0));
		expectSame(heard, [5, 20, -2]);
		expectMisuse(() => Dex.Lerp(0, 1, Vector2.one as never), "two values of one type");
	});

	it("Keyframes eases into each keyframe, steps at equal times, and holds beyond the ends", () => {
		const frames = [
			{ at: 1, value: 0 },
			{ at: 3, value: 8, style: Enum.EasingStyle.Quad, direction: Enum.EasingDirection.In },
			{ at: 3, value: 20 },
			{ at: 4, value: 30 },
		];
		expectSame(
			[0, 2, 3, 3.5, 9].map((t) => Dex.Keyframes(t, frames).Current()),
			[0, 2, 20, 25, 30],
		);
		expectMisuse(() => Dex.Keyframes(0, [frames[1], frames[0]]), "Keyframe 2", "Sort them");
		expectMisuse(() => Dex.Keyframes(0, []), "an array of keyframes");
	});

	it("ObserveSignals reads again after any signal, and an attribute's fallback stands in for another type", () => {
		const [a, b, folder] = [new Instance("BindableEvent"), Dex.Observer.Create("Signals"), make("Folder", "F")];
		let reads = 0;
		const [counted, level] = [
			record(Dex.ObserveSignals(() => ++reads, a.Event, b)),
			record(Dex.ObserveAttribute(folder, "Level", 1), true),
		];
		for (const action of [
			() => a.Fire(),
			() => b.Fire(),
			() => folder.SetAttribute("Level", 5),
			() => folder.SetAttribute("Level", "high"),
		]) {
			action();
			settle();
		}
		expectSame(
			[counted, level],
			[
				[2, 3],
				[1, 5, 1],
			],
		);
		expectMisuse(() => Dex.ObserveSignals(print, 5 as never), "expects signals");
	});

	it("ObserveChild follows a child as it comes, is renamed and goes", () => {
		const [parent, head] = [make("Folder", "Parent", make("Folder", "Head")), make("Part", "Head")];
		const heard = record(
			Dex.ObserveChild(parent, "Head", "BasePart").Map((found) => found === head),
			true,
		);
		for (const action of [
			() => (head.Parent = parent),
			() => (head.Name = "Hat"),
			() => (head.Name = "Head"),
			() => head.Destroy(),
		]) {
			action();
			settle();
		}
		expectSame(heard, [false, true, false, true, false]);
		expectMisuse(
			() => Dex.ObserveChild(parent, "Head", "Prat" as never),
			"Prat, given to Dex.ObserveChild, is not a class",
		);
	});

	it("ObserveChildren and ObserveTagged give Sets, of which a list builds only the arrival", () => {
		const [parent, built] = [
			Dex.State<Instance | undefined>(make("Folder", "World", make("Part", "A"), make("Folder", "No"))),
			new Array<string>(),
		];
		const world = parent.Current()!;
		world.Parent = ReplicatedStorage;
		later(() => world.Destroy());
		const tagged = Dex.ObserveTagged("Chest", "Part");
		const row = (part: Part) => [built.push(part.Name), label(part.Name)][1] as Dex.Child;
		const { host } = render(Dex.Premade("Frame").MapChildrenByKey(Dex.ObserveChildren(parent, "Part"), row));
		const sizes = record(tagged.Map((all) => all.size()));
		const late = make("Part", "B");
		late.AddTag("Chest");
		late.Parent = world;
		settle();
		expectSame([outline(host), built], ["A:A B:B", ["A", "B"]]);
		parent.Set(undefined);
		late.Parent = undefined;
		settle();
		expectSame([outline(host), sizes, Dex.ObserveChildren(world, "Part").Current().size()], ["", [1, 0], 1]);
	});

	describe("on the engine's clock and screen,", () => {
		if (lacksHeadless("step frames, respawn and point")) SKIP();

		it("Debounce waits for a rest, Throttle ends on the last, and neither holds a timer unobserved", () => {
			const [before, value] = [Headless.counts(), Dex.State(0)];
			const [debounced, throttled] = [Dex.Debounce(value, 1), Dex.Throttle(value, 1)];
			const heard = [record(debounced, true), record(throttled, true)];
			for (const count of $range(1, 6)) {
				value.Set(count);
				Headless.step(1, 0.25);
			}
			expect(debounced.Current()).to.equal(0);
			Headless.step(8, 0.25);
			expectSame(heard, [
				[0, 6],
				[0, 1, 4, 6],
			]);
			value.Set(7);
			cleanUp();
			expectSame([Headless.counts(), debounced.Current()], [before, 7]);
			expectMisuse(() => Dex.Throttle(value, -1), "zero or more");
		});

		it("Debounce holds back a Dict, which changes in place", () => {
			const stock = Dex.Dict<string, number>();
			const rested = Dex.Debounce(stock, 1);
			record(rested);
			stock.Set("arrows", 1);
			expectSame(rested.Current(), {});
			Headless.step(1, 1);
			expectSame(rested.Current(), { arrows: 1 });
		});

		it("a health bar that survives respawns is one expression", () => {
			const player = Headless.addPlayer();
			later(() => Headless.removePlayer(player));
			const heard = record(
				Dex.ObserveProperty(
					Dex.ObserveChild(Dex.ObserveProperty(player, "Character"), "Humanoid", "Humanoid"),
					"Health",
				),
				true,
			);
			for (const _ of $range(1, 2)) {
				const { Humanoid } = Headless.spawnCharacter(player);
				settle();
				Humanoid.TakeDamage(30);
				settle();
			}
			expectSame(
				[
					(heard as Array<defined>).filter((each) => each !== "nil"),
					Dex.ObserveChildren(Players, "Player").Current().has(player),
				],
				[[100, 70, 100, 70], true],
			);
		});

		it("Viewport follows the camera, and Mouse the pointer", () => {
			const [sizes, points, old] = [record(Dex.Viewport), record(Dex.Mouse), Workspace.CurrentCamera];
			Dex.Viewport.Destroy();
			Workspace.CurrentCamera = new Instance("Camera");
			settle();
			for (const size of [new Vector2(800, 600), new Vector2(1280, 720)]) Headless.setViewport(size);
			Headless.moveMouse(new Vector2(1201, 601));
			Workspace.CurrentCamera = old;
			expectSame([sizes, points], [[new Vector2(800, 600), new Vector2(1280, 720)], [new Vector2(1201, 601)]]);
		});
	});
};

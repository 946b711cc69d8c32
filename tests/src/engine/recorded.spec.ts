import { CollectionService, ReplicatedStorage } from "@rbxts/services";
import { expectSame, make, settle } from "../support";

// What the Rook project recorded Studio doing (github.com/AsyncFinn/rook), and what Roblox's docs state.

const loose = (value: unknown) => value as Record<string, unknown>;

const fromAssetId = loose(Content).fromAssetId as (id: number) => Content;

function stored(className: keyof CreatableInstances, property: string, value: unknown, read = property) {
	const instance = loose(new Instance(className));
	instance[property] = value;
	return instance[read];
}

export = () => {
	describe("a property", () => {
		it("that is boolean refuses nothing", () => {
			expectSame([stored("Frame", "Visible", undefined), stored("Frame", "Visible", false)], [false, false]);
			for (const value of ["yes", "", 0, {}]) expect(stored("Frame", "Active", value)).to.equal(true);
		});

		it("that is a float takes text and booleans", () => {
			const values = ["0.5", "abc", true].map((value) => stored("UIScale", "Scale", value) as number);
			expectSame(values, [0.5, 0, 0]);
		});

		it("keeps TextSize within 1 to 100, and in step with FontSize", () => {
			expectSame([stored("TextLabel", "TextSize", 0), stored("TextLabel", "TextSize", 500)], [1, 100]);
			expect(stored("TextLabel", "TextSize", 13, "FontSize")).to.equal(Enum.FontSize.Size14);
			expect(stored("TextLabel", "FontSize", Enum.FontSize.Size36, "TextSize")).to.equal(36);
		});

		it("is linked with its other views, which signal too", () => {
			expect(stored("ImageLabel", "Image", "rbxassetid://7", "ImageContent")).to.equal(fromAssetId(7));
			expect(stored("ImageLabel", "ImageContent", fromAssetId(7), "Image")).to.equal("rbxassetid://7");
			expect(Content.fromUri("")).to.equal(Content.none);
			expect(stored("UICorner", "CornerRadius", new UDim(1, 2), "BottomRightRadius")).to.equal(new UDim(1, 2));
			expect(stored("UICorner", "TopLeftRadius", new UDim(1, 2), "CornerRadius")).to.equal(new UDim(1, 2));
			expect(stored("TextLabel", "TextScaled", true, "TextWrapped")).to.equal(true);
			expect(stored("ScreenGui", "IgnoreGuiInset", true, "ScreenInsets")).to.equal(
				Enum.ScreenInsets.DeviceSafeInsets,
			);

			const label = new Instance("TextLabel");
			let changes = 0;
			label.GetPropertyChangedSignal("Font").Connect(() => changes++);
			label.FontFace = Font.fromEnum(Enum.Font.BuilderSans);
			settle();
			expectSame([changes, label.Font], [1, Enum.Font.BuilderSans]);
		});

		it("can be read with a lower-case first letter, and not above a script's security level", () => {
			expect(loose(new Instance("TextLabel")).textSize).to.equal(8);
			expect(() => loose(new Instance("Folder")).RobloxLocked).to.throw("lacking capability");
		});

		it("clamps Health, and clears a PrimaryPart that leaves", () => {
			expectSame([stored("Humanoid", "Health", 500), stored("Humanoid", "Health", -5)], [100, 0]);
			const part = make("Part", "Root");
			const model = make("Model", "Model", make("Folder", "Inner", part));
			model.PrimaryPart = part;
			part.Parent!.Parent = undefined;
			expect(model.PrimaryPart).to.equal(undefined);
		});
	});

	it("a new instance is not always named after its class", () => {
		const classes = ["IntValue", "BindableEvent", "BindableFunction", "BlurEffect", "Frame"] as const;
		expectSame(
			classes.map((name) => new Instance(name).Name),
			["Value", "Event", "Function", "Blur", "Frame"],
		);
	});

	it("a datatype's error is a string, and its unknown member throws", () => {
		for (const value of [Vector2.one, new UDim2(), new Color3(), CFrame.identity, new Rect()])
			expect(typeOf(pcall((): unknown => loose(value).Nonsense)[1])).to.equal("string");
		expect(typeOf(pcall(() => new CFrame("a" as never))[1])).to.equal("string");
	});

	it("a move fires its events in order", () => {
		const [leaf, heard] = [make("Folder", "Leaf"), new Array<string>()];
		const moved = make("Folder", "Moved", leaf);
		const [from, to] = [make("Folder", "From", moved), make("Folder", "To")];
		for (const ancestor of [from, make("Folder", "Top", from)])
			ancestor.DescendantRemoving.Connect((each) => heard.push(`${ancestor} loses ${each}`));
		from.ChildRemoved.Connect(() => heard.push("removed"));
		to.ChildAdded.Connect(() => heard.push("added"));
		for (const each of [moved, leaf]) each.AncestryChanged.Connect(() => heard.push(`${each} ancestry`));
		moved.GetPropertyChangedSignal("Parent").Connect(() => heard.push("Parent"));
		(moved as Folder & ChangedSignal).Changed.Connect(() => heard.push("Changed"));
		moved.Parent = to;
		settle();
		expect(heard.join(", ")).to.equal(
			"From loses Moved, Top loses Moved, From loses Leaf, Top loses Leaf, removed, added, " +
				"Leaf ancestry, Moved ancestry, Changed, Parent",
		);
	});

	it("Destroy takes the children that it had at the start, and tells of their removal", () => {
		const [kept, stray, heard] = [make("Folder", "Kept"), make("Folder", "Stray"), new Array<string>()];
		const parent = make("Folder", "Parent", kept, stray);
		parent.Destroying.Connect(() => pcall(() => (stray.Parent = ReplicatedStorage)));
		parent.ChildRemoved.Connect((child) => heard.push(child.Name));
		parent.Destroy();
		settle();
		expectSame([stray.Parent, heard.sort()], [undefined, ["Kept", "Stray"]]);
	});

	it("each listener of a bindable gets its own copy, as an array or with string keys", () => {
		const [event, got] = [new Instance("BindableEvent"), new Array<Array<unknown>>()];
		for (const _ of $range(1, 2))
			event.Event.Connect((a: unknown, b: unknown, c: unknown, d: unknown) => got.push([a, b, c, d ?? "nil"]));
		const mixed = new Map<unknown, string>([[1, "first"]]).set("other", "lost");
		event.Fire(mixed, new Map([[5, "five"]]), print, coroutine.running());
		settle();
		expectSame(got[0], [["first"], { "5": "five" }, print, "nil"]);
		expectSame([got[0][0] === got[1][0], loose(got[0][1])["5"]], [false, "five"]);
		expect(() => event.Fire(new Map([[true, 1]]))).to.throw();
	});

	it("the new and the old ways to start a thread run in order, and an endless delay lasts one step", () => {
		const heard = new Array<string>();
		/* eslint-disable roblox-ts/prefer-task-library -- the old ones are the subject */
		delay(0, () => heard.push("old delay"));
		spawn(() => heard.push("old spawn"));
		task.delay(0, () => heard.push("delay"));
		task.delay(math.huge, () => heard.push("huge"));
		task.defer(() => heard.push("defer"));
		task.spawn(() => heard.push("spawn"));
		task.wait(0.2);
		expectSame(heard, ["spawn", "defer", "delay", "huge", "old spawn", "old delay"]);
	});

	it("odd arguments work or throw as they do in Studio", () => {
		expect(() => CollectionService.GetInstanceAddedSignal("")).to.throw();
		expect(() => CollectionService.GetInstanceRemovedSignal(undefined!)).to.throw();
		expect(new Random(1).NextInteger(9, 0)).to.be.near(4.5, 4.5);
		expect(new Instance("Folder").IsDescendantOf(undefined!)).to.equal(true);
	});
};

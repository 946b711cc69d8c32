import { ReplicatedStorage, CollectionService } from "@rbxts/services";
import { expectSame, expectText, make, outline, settle } from "../support";

// These hold the headless engine to what Roblox does, so in Studio they check the model itself.

const loose = (instance: Instance) => instance as unknown as Record<string, unknown>;

/** Roblox throws these with no script and line in front. */
function expectRefusal(action: () => unknown, part: string) {
	const [ok, problem] = pcall(action);
	expectSame([ok, tostring(problem).find("^%S+:%d+: ")[0]], [false]);
	expectText(problem, part);
}

export = () => {
	describe("properties", () => {
		it("start at the engine's defaults", () => {
			const text = new Instance("TextLabel");
			expectSame(
				[typeOf(text), type(text), text.Name, text.Text, text.Visible],
				["Instance", "userdata", "TextLabel", "Label", true],
			);
			expect(text.AbsoluteSize).to.equal(Vector2.zero);
			expect(text.NextSelectionUp).to.equal(undefined);
			expect(new Instance("UIListLayout").SortOrder).to.equal(Enum.SortOrder.Name);
			expect(new Instance("ScreenGui").ZIndexBehavior).to.equal(Enum.ZIndexBehavior.Global);
		});

		it("refuse unknown names, read-only ones and wrong types", () => {
			const text = loose(new Instance("TextLabel"));
			expectRefusal(() => text.Txet, "not a valid member");
			expectRefusal(() => (text.Txet = "a"), "not a valid member");
			expectRefusal(() => (text.AbsoluteSize = Vector2.one), "read only");
			expectRefusal(() => (text.Size = Vector2.one), "UDim2 expected, got Vector2");
			expectRefusal(() => (text.Text = true), "string expected");
			expectRefusal(() => (text.Text = undefined), "string expected");
			expect(() => (text.Text = "x".rep(200_000))).to.throw();
			expect(() => (text.Parent = Vector2.one)).to.throw();
			expect(() => (text.TextXAlignment = "Sideways")).to.throw();
		});

		it("convert as the engine does", () => {
			const text = loose(new Instance("TextLabel"));
			text.Text = 5;
			text.TextXAlignment = "Left";
			text.TextYAlignment = 0;
			text.Name = "n".rep(150);
			text.TextTransparency = 0.1;
			expectSame(
				[text.Text, text.TextXAlignment, text.TextYAlignment],
				["5", Enum.TextXAlignment.Left, Enum.TextYAlignment.Top],
			);
			expect((text.Name as string).size()).to.equal(100);
			expect(text.TextTransparency).never.to.equal(0.1);
			expect(text.TextTransparency).to.be.near(0.1, 1e-7);
		});

		it("keep aliases in step", () => {
			const [text, part] = [new Instance("TextLabel"), new Instance("Part")];
			text.Font = Enum.Font.Code;
			expect(text.FontFace).to.equal(Font.fromEnum(Enum.Font.Code));
			text.FontFace = new Font("rbxasset://fonts/families/Missing.json");
			expect(text.Font).to.equal(Enum.Font.Unknown);
			part.Position = Vector3.one;
			expect(part.CFrame).to.equal(new CFrame(1, 1, 1));
		});

		it("signal a change, and not an equal write", () => {
			const [frame, value, heard] = [new Instance("Frame"), new Instance("IntValue"), new Array<defined>()];
			(frame as Frame & ChangedSignal).Changed.Connect((name) => heard.push(name));
			value.Changed.Connect((count) => heard.push(count));
			frame.Visible = true;
			frame.ZIndex = 2;
			frame.SetAttribute("Kind", 1);
			value.Name = "Count";
			value.Value = 7;
			settle();
			expectSame(heard, ["ZIndex", "Attributes", 7]);
		});

		it("hide children of the same name", () => {
			const frame = make("Frame", "F", make("Folder", "Size"), make("Folder", "Inner"));
			expectSame([typeOf(frame.Size), typeOf(loose(frame).Inner)], ["UDim2", "Instance"]);
		});
	});

	describe("classes", () => {
		it("cannot be created if abstract, a service or unknown", () => {
			for (const name of ["GuiObject", "Players", "Nonsense"])
				expectRefusal(() => new Instance(name as "Frame"), "Unable to create");
		});

		it("have their own events, and know their ancestors", () => {
			expect(typeOf(new Instance("TextButton").Activated)).to.equal("RBXScriptSignal");
			expect(() => loose(new Instance("Frame")).Activated).to.throw();
			expectSame([new Instance("Frame").IsA("GuiObject"), new Instance("Frame").IsA("Part")], [true, false]);
		});

		it("have callbacks that can be set but not read, and that get copies of tables", () => {
			const bindable = new Instance("BindableFunction");
			const sent = setmetatable({ n: 1 }, {});
			bindable.OnInvoke = (received: { n: number }) =>
				`${received === sent} ${received.n} ${getmetatable(received)}`;
			expect(bindable.Invoke(sent)).to.equal("false 1 nil");
			expect(() => loose(bindable).OnInvoke).to.throw("callback");
		});
	});

	describe("the hierarchy", () => {
		it("tells parents, ancestors and descendants of a move", () => {
			const [leaf, heard] = [make("Folder", "Leaf"), new Array<string>()];
			const [branch, parent] = [make("Folder", "Branch", leaf), make("Folder", "Parent")];
			const top = make("Folder", "Top", parent);
			parent.ChildAdded.Connect((child) => heard.push(`added ${child}`));
			parent.ChildRemoved.Connect((child) => heard.push(`removed ${child}`));
			top.DescendantAdded.Connect((child) => heard.push(`below ${child}`));
			top.DescendantRemoving.Connect((child) => heard.push(`leaving ${child}`));
			leaf.AncestryChanged.Connect((moved, to) => heard.push(`${moved} to ${to}`));
			branch.Parent = parent;
			expect(leaf.GetFullName()).to.equal("Top.Parent.Branch.Leaf");
			branch.Parent = undefined;
			settle();
			expect(heard.join(", ")).to.equal(
				"added Branch, below Branch, below Leaf, Branch to Parent, leaving Branch, leaving Leaf, removed Branch, Branch to nil",
			);
			top.Destroy();
			branch.Destroy();
		});

		it("refuses cycles", () => {
			const inner = make("Folder", "Inner");
			const outer = make("Folder", "Outer", inner);
			expect(() => (outer.Parent = inner)).to.throw("circular");
			expect(() => (outer.Parent = outer)).to.throw("its own parent");
		});

		it("locks, disconnects and empties what is destroyed", () => {
			const [child, heard] = [make("Folder", "Child"), new Array<string>()];
			const parent = make("Folder", "Parent", child);
			const connection = child.Destroying.Connect(() => heard.push("child"));
			parent.Destroy();
			settle();
			expectSame(
				[heard, connection.Connected, parent.GetChildren(), child.Name],
				[["child"], false, [], "Child"],
			);
			expect(() => (child.Parent = ReplicatedStorage)).to.throw("locked");
		});

		it("clones what is archivable, and remaps references inside the copy", () => {
			const [inside, outside, target, hidden] = [
				make("ObjectValue", "In"),
				make("ObjectValue", "Out"),
				make("Folder", "T"),
				make("Folder", "H"),
			];
			const original = make("Folder", "F", inside, outside, target, hidden);
			[inside.Value, outside.Value, hidden.Archivable] = [target, ReplicatedStorage, false];
			original.SetAttribute("A", 1);
			original.AddTag("Tag");
			const copy = original.Clone() as Folder & { In: ObjectValue; Out: ObjectValue; T: Folder };
			expectSame([outline(copy), copy.GetAttribute("A"), copy.GetTags()], ["In Out T", 1, ["Tag"]]);
			expect(copy.In.Value).to.equal(copy.T);
			expect(copy.Out.Value).to.equal(ReplicatedStorage);
			expect(hidden.Clone()).to.equal(undefined);
		});

		it("waits for a child, or gives up", () => {
			const parent = make("Folder", "Parent");
			task.delay(0.05, () => (make("Folder", "Late").Parent = parent));
			expect(parent.WaitForChild("Late").Name).to.equal("Late");
			expect(parent.WaitForChild("Never", 0.05)).to.equal(undefined);
		});
	});

	describe("attributes and tags", () => {
		it("refuse bad names and types, and nil deletes", () => {
			const folder = new Instance("Folder");
			for (const name of ["has space", "RBXThing", "a".rep(101)])
				expect(() => folder.SetAttribute(name, 1)).to.throw();
			expect(() => folder.SetAttribute("Table", {} as never)).to.throw();
			folder.SetAttribute("A", 1);
			folder.SetAttribute("A", undefined);
			expectSame(folder.GetAttributes(), {});
		});

		it("are seen by CollectionService only in the DataModel", () => {
			const [folder, heard] = [new Instance("Folder"), new Array<Instance>()];
			const connection = CollectionService.GetInstanceAddedSignal("Seen").Connect((each) => heard.push(each));
			folder.AddTag("Seen");
			folder.AddTag("Seen");
			expectSame(CollectionService.GetTagged("Seen"), []);
			folder.Parent = ReplicatedStorage;
			settle();
			expectSame([CollectionService.GetTagged("Seen"), heard], [[folder], [folder]]);
			connection.Disconnect();
			folder.Destroy();
		});
	});
};

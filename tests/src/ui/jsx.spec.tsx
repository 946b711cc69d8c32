import Dex from "@rbxts/dex";
import {
	at,
	cleanUp,
	expectMisuse,
	expectSame,
	label,
	make,
	oneReport,
	outline,
	render,
	renderIn,
	settle,
} from "../support";
import { renderWithReact } from "./react-badge";

function Panel(props: { title: string; children?: Dex.JSX.Children }) {
	return (
		<frame>
			<textlabel key="Title" Text={props.title} />
			{props.children}
		</frame>
	);
}

export = () => {
	afterEach(cleanUp);

	it("makes a New from a lower-case tag, with bindings, handlers and `key` as the name", () => {
		const [text, heard] = [Dex.State("a"), new Array<string>()];
		const element = (
			<scrollingframe key="List" AttributeChanged={(name) => heard.push(name)}>
				<textlabel Text={text} />
				<uilistlayout key="Layout" />
			</scrollingframe>
		);
		const { host } = render(element);
		text.Set("b");
		at(host, "List").SetAttribute("Poked", true);
		settle();
		expectSame([outline(host), heard, Dex.IsVirtualInstance(element)], ["List(1:b Layout)", ["Poked"], true]);
	});

	it("takes nil and false in any position", () => {
		const nothing = undefined as Dex.Child;
		const { host } = renderIn({
			A: (
				<folder>
					{nothing}
					{label("a")}
					{false}
					{nothing}
					{label("b")}
					{nothing}
				</folder>
			),
			B: (
				<Panel title="t">
					{nothing}
					{nothing}
					{label("c")}
					{false}
				</Panel>
			),
			C: <>{nothing}</>,
			D: <folder>{false}</folder>,
		});
		expect(outline(host)).to.equal("A(2:a 5:b) B(3:c Title:t) D");
	});

	it("takes arrays, fragments, blocks and observables of one child or of many in braces", () => {
		const [one, many, kept] = [
			Dex.State<Dex.Child>(label("one")),
			Dex.State<Array<Dex.Child>>([]),
			<textlabel key="Kept" Text="k" />,
		];
		const { host } = render(
			<folder>
				{["x", "y"].map((name) => (
					<folder key={name} />
				))}
				<>
					<folder key="InFragment" />
				</>
				{Dex.Show(true, () => label("shown"))}
				{one}
				{many}
			</folder>,
		);
		many.Set([kept]);
		const instance = at(host, "DexRoot.Kept");
		many.Set([kept, label("added")]);
		one.Set(label("two"));
		expectSame(
			[outline(at(host, "DexRoot")), instance.Parent !== undefined],
			["2:added 3:shown 4:two InFragment Kept:k x y", true],
		);
	});

	it("gives a component's result its `key`, also a Premade", () => {
		const Title = () => Dex.Premade("TextLabel", { Text: "bound" });
		const host = make("Frame", "Host", make("TextLabel", "Heading"));
		render(
			<>
				<Title key="Heading" />
				<Panel key="Side" title="t" />
			</>,
			host,
		);
		expect(outline(host)).to.equal("Heading:bound Side(Title:t)");
	});

	it("lets the outer `key` win, and such a component is still a root's top instance", () => {
		let cleaned = 0;
		const Card = () => Dex.New("Frame", { Name: "Inner" }).OnUnmount(() => cleaned++);
		at(render(<Card key="Outer" />).host, "Outer").Destroy();
		settle();
		expect(cleaned).to.equal(1);
	});

	it("leaves an observable child in an observable table alone when its siblings change", () => {
		const inner = Dex.State(label("kept"));
		const children = Dex.State<Record<string, Dex.Child>>({ A: inner });
		const { host } = render(<folder>{children}</folder>);
		const kept = at(host, "DexRoot.A");
		children.Set({ A: inner, B: label("new") });
		expect(at(host, "DexRoot.A")).to.equal(kept);
	});

	it("reports with the line of the tag, and refuses an unknown one", () => {
		oneReport(() => render(<frame Size={5 as never} />), "made at ReplicatedStorage.Specs.ui.jsx.spec:");
		expectMisuse(() => Dex.jsx("fraem" as never), "<fraem> is not a Roblox class");
	});

	it("shares a project with React's JSX", () => {
		const { host } = render(<folder key="FromDex" />);
		const unmount = renderWithReact(at(host, "FromDex"));
		expect(outline(host)).to.equal("FromDex(FromReact:badge)");
		unmount();
	});
};

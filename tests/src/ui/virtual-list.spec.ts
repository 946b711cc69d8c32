import Dex from "@rbxts/dex";
import {
	build,
	cleanUp,
	expectMisuse,
	expectSame,
	forSeeds,
	lacksHeadless,
	oneReport,
	onScreen,
	placeOf,
	rect,
	renderIn,
} from "../support";

const numbers = (count: number) => table.create(count, 0).map((_, index) => index + 1);
const row = (item: Dex.Observable<number>) => Dex.New("TextLabel", { Text: item.Map(tostring) });
const rowsOf = (frame: Instance) => frame.GetChildren().filter((child): child is TextLabel => child.IsA("TextLabel"));
const shownIn = (frame: Instance) =>
	rowsOf(frame)
		.map(({ Text }) => tonumber(Text)!)
		.sort((a, b) => a < b);
const ROWS = { cellSize: new UDim2(1, 0, 0, 50), overscan: 0 };

/** A designer's ScrollingFrame of 300×200 on the screen, with a list in it. */
function show(list: Dex.Child, ...children: Array<Instance>) {
	const frame = build("ScrollingFrame", { ...rect(0, 0, 300, 200), BorderSizePixel: 0 }, ...children);
	onScreen(frame);
	const { root } = renderIn([list], frame);
	return { frame, root };
}

export = () => {
	const itPlayed = lacksHeadless("scroll and resize") ? itSKIP : it;
	afterEach(cleanUp);

	itPlayed("mounts only the window's rows of 1,000,000, at once, and builds only those that enter", () => {
		let builds = 0;
		const { frame } = show(
			Dex.VirtualList(
				numbers(1_000_000),
				{ cellSize: ROWS.cellSize },
				(item) => [builds++, row(item)][1] as Dex.Child,
			),
		);
		expectSame(
			[shownIn(frame), frame.CanvasSize, placeOf(frame.FindFirstChild("2") as Frame)],
			[[1, 2, 3, 4, 5], UDim2.fromOffset(0, 50_000_000), "0,50 288×50"],
		);
		Headless.scroll(frame, 1);
		expectSame([shownIn(frame), builds], [[2, 3, 4, 5, 6, 7], 7]);
		frame.CanvasPosition = new Vector2(0, math.huge);
		Headless.step(2);
		expectSame(shownIn(frame), [999_996, 999_997, 999_998, 999_999, 1_000_000]);
	});

	itPlayed("works with no items and in a frame of no size, and leaves nothing behind", () => {
		const [before, items] = [Headless.counts(), Dex.State<Array<number> | undefined>([])];
		const { frame } = show(Dex.VirtualList(items, ROWS, row));
		const countAfter = (change: () => void) => [change(), Headless.step(2), rowsOf(frame).size()][2] as number;
		const changes = [
			() => {},
			() => items.Set(numbers(99)),
			() => (frame.Size = new UDim2()),
			() => (frame.Size = UDim2.fromOffset(99, 100)),
			() => items.Set(undefined),
		];
		expectSame(changes.map(countAfter), [0, 4, 0, 2, 0]);
		cleanUp();
		expectSame(Headless.counts(), before);
	});

	it("in a New, has its rows and its first CanvasPosition when Render returns", () => {
		const list = Dex.New(
			"ScrollingFrame",
			{ ...rect(0, 0, 300, 200), CanvasPosition: new Vector2(0, 5000) },
			Dex.VirtualList(numbers(500), ROWS, row),
		);
		expectSame(shownIn(renderIn([list], onScreen()).host.GetChildren()[0]), [101, 102, 103, 104]);
	});

	itPlayed("plays an exit for an item that is removed, and none for one that scrolls or is sorted out", () => {
		const [items, left] = [Dex.State(numbers(50)), new Array<number>()];
		const leaving = (item: Dex.Observable<number>) => row(item).OnExit(() => [left.push(item.Current()), 0][1]);
		const { frame } = show(Dex.VirtualList(items, { ...ROWS, id: (item) => item }, leaving));
		Headless.scroll(frame, 3);
		items.Set(
			numbers(50)
				.filter((item) => item !== 8)
				.sort((a, b) => a > b),
		);
		expectSame(left, [8]);
	});

	it("places a row that is a block, and one with an AnchorPoint", () => {
		const centred = (item: Dex.Observable<number>) =>
			Dex.Show(true, () => row(item).SetProperties({ AnchorPoint: new Vector2(0.5, 0.5) }));
		expect(placeOf(show(Dex.VirtualList([1, 2], ROWS, centred)).frame.FindFirstChild("2") as Frame)).to.equal(
			"0,50 300×50",
		);
	});

	it("gives the frame its own CanvasSize back, though another list came in between", () => {
		const count = Dex.State(100);
		const { frame } = show(count.Map((total) => total > 0 && Dex.VirtualList(numbers(total), ROWS, row)));
		const heights = [50, 0].map((total) => [frame.CanvasSize.Y.Offset, count.Set(total)][0] as number);
		expectSame([heights, frame.CanvasSize], [[5000, 2500], new Instance("ScrollingFrame").CanvasSize]);
	});

	it("reports a layout beside it and a parent that does not scroll, and refuses bad options", () => {
		oneReport(
			() => show(Dex.VirtualList([1], ROWS, row), build("UIGridLayout")),
			"UIGridLayout",
			"Remove the layout",
		);
		oneReport(() => renderIn([Dex.VirtualList([1], ROWS, row)]), "does not scroll");
		oneReport(() => show(Dex.VirtualList(Dex.State(5 as never), ROWS, row)), "expects an array");
		oneReport(() => show(Dex.VirtualList(Dex.Dict({ a: 1 }) as never, ROWS, row)), "expects an array");
		oneReport(() => show(Dex.VirtualList([1], { cellSize: Dex.State(5 as never) }, row)), "must be a UDim2");
		oneReport(() => show([1, 2].map((item) => Dex.VirtualList([item], ROWS, row)) as never), "two VirtualLists");
		expectMisuse(() => Dex.VirtualList([1], { cellSize: UDim2.fromOffset(0, 50) }, row), "has no area");
		expectMisuse(() => Dex.VirtualList([1], { cellSize: 5 as never }, row), "cellSize expects a UDim2");
		expectMisuse(() => Dex.VirtualList([1], { ...ROWS, overscan: -1 }, row), "overscan");
	});

	itPlayed("shows what a plain grid has in the window, through scrolls, sorts, filters and resizes", () => {
		let kept = 0;
		forSeeds(16, (roll) => {
			const [horizontal, gap, padding] = [roll.chance(0.3), roll.below(9), new UDim(0, roll.below(12))];
			const [items, cellSize] = [Dex.State(numbers(120)), Dex.State(UDim2.fromOffset(60, 40))];
			const components = () => [
				build("UIPadding", { PaddingLeft: padding, PaddingTop: padding, PaddingBottom: padding }),
				build("UIScale"),
			];
			const options = {
				cellSize,
				gap: new Vector2(gap, gap),
				overscan: 0,
				horizontal,
				id: (item: number) => item,
			};
			const { frame } = show(Dex.VirtualList(items, options, row), ...components());

			/** The rectangles of the items that a UIGridLayout puts in the window, in a frame of the window's size. */
			const expected = () => {
				const scale = frame.FindFirstChildOfClass("UIScale")!.Scale;
				const window = frame.AbsoluteWindowSize;
				const FillDirection = horizontal ? Enum.FillDirection.Vertical : Enum.FillDirection.Horizontal;
				const layout = build("UIGridLayout", {
					CellSize: cellSize.Current(),
					CellPadding: UDim2.fromOffset(gap, gap),
					FillDirection,
					SortOrder: Enum.SortOrder.LayoutOrder,
				});
				const cells = items.Current().map((item) => build("Frame", { Name: `${item}` }));
				const [inset, zoom] = components();
				(zoom as UIScale).Scale = scale;
				const { X: x, Y: y } = frame.CanvasPosition;
				const plain = build(
					"Frame",
					rect(-math.round(x), -math.round(y), window.X / scale, window.Y / scale),
					inset,
					zoom,
					layout,
					...cells,
				);
				const isInWindow = ({ AbsolutePosition: at, AbsoluteSize: size }: Frame) =>
					horizontal ? at.X + size.X > 0 && at.X < window.X : at.Y + size.Y > 0 && at.Y < window.Y;
				const places = new Map(cells.filter(isInWindow).map((cell) => [cell.Name, placeOf(cell)]));
				plain.Destroy();
				return places;
			};

			for (const _ of $range(1, 25)) {
				const before = new Map(rowsOf(frame).map((each) => [each.Text, each]));
				const action = roll.below(6);
				if (action === 0) Headless.scroll(frame, roll.below(7) - 2);
				else if (action === 1)
					items.Set(
						[...items.Current()].sort(
							roll.chance(0.5) ? (a, b) => a < b : (a, b) => (a * 37) % 127 < (b * 37) % 127,
						),
					);
				else if (action === 2) items.Set(numbers(120).filter(() => roll.chance(0.8)));
				else if (action === 3) frame.Size = UDim2.fromOffset(100 + roll.below(300), 100 + roll.below(200));
				else if (action === 4) frame.FindFirstChildOfClass("UIScale")!.Scale = roll.pick([1, 2]);
				else cellSize.Set(UDim2.fromOffset(30 + roll.below(50), 30 + roll.below(50)));
				Headless.step(3);
				expectSame(
					new Map(rowsOf(frame).map((each) => [each.Text, placeOf(each)])),
					expected(),
					`after action ${action}, rows`,
				);
				for (const each of action <= 2 ? rowsOf(frame) : []) {
					assert((before.get(each.Text) ?? each) === each, "a row that stayed was rebuilt");
					kept += before.has(each.Text) ? 1 : 0;
				}
			}
		});
		expect(kept > 500).to.equal(true);
	});
};

import Dex from "@rbxts/dex";
import {
	at,
	cleanUp,
	expectSame,
	forSeeds,
	label,
	lacksHeadless,
	make,
	outline,
	reportsOf,
	settle,
	stream,
} from "../support";

interface Group {
	readonly id: number;
	readonly title: string;
	readonly open: boolean;
	readonly items: ReadonlyArray<string>;
}

const EXIT_SECONDS = 0.25;
const Suffix = Dex.Context("");

const createPanel = () => make("Frame", "Panel", make("Frame", "List", make("Frame", "Placeholder")));

let pendingLoads = 0;

/** A load that never ends, and so must be cancelled. */
const loading = () =>
	Dex.Async(
		() =>
			new Promise<never>((_resolve, _reject, onCancel) => {
				pendingLoads++;
				onCancel(() => pendingLoads--);
			}),
	);

/** One screen with every feature in it. The word "bad" makes a builder or a mapping fail. */
function createScreen(
	template: Frame,
	groups: Dex.Observable<ReadonlyArray<Group>>,
	notes: Dex.Observable<ReadonlyMap<string, string>>,
	layer: Instance,
	live: Set<Instance>,
) {
	const tracked = <T extends Dex.VirtualInstance>(child: T) =>
		child.OnMount((it) => assert(!live.has(it) && live.add(it))).OnUnmount((it) => assert(live.delete(it)));
	const item = (text: string, key: Dex.Observable<number>) =>
		text === "bad"
			? error("bad")
			: tracked(label(key.Map((position) => `${text}${position}${Suffix.Get()}`)).OnExit(() => EXIT_SECONDS));
	const group = (value: Dex.Observable<Group>) =>
		tracked(
			Dex.Clone(template, undefined, {
				Title: Dex.Premade("TextLabel", { Text: value.Map(({ title }) => title) }),
				Body: Dex.Show(
					value.Map(({ open }) => open),
					() =>
						tracked(
							Dex.New("Frame").MapChildrenByValue(
								value.Map(({ items }) => items),
								item,
							),
						),
					() =>
						Dex.jsx(
							"textlabel",
							{ Text: loading().Map(({ status }) => status) },
							undefined,
							Dex.Fragment({}),
						),
				),
			}).SetAttributes({ Id: value.Map(({ id }) => id) }),
		);
	const note = (_: string, text: string) =>
		Dex.Boundary(
			() =>
				label(Dex.State(text).Map((each) => (each === "bad" ? error("bad") : each))).OnExit(() => EXIT_SECONDS),
			() => label("fallback"),
		);

	return Suffix.Provide("!", () =>
		Dex.Premade("Frame", undefined, {
			Panel: Dex.Premade("Frame", undefined, {
				List: Dex.Premade("Frame")
					.DestroyPremadeChildren()
					.MapChildrenById(groups, ({ id }) => id, group),
			}),
			Overlay: Dex.Portal(layer, { Notes: Dex.New("Frame").MapChildren(notes, note) }),
		}),
	);
}

/** What the tree must be, worked out with no help from Dex. */
function expectedOutline(groups: ReadonlyArray<Group>) {
	const join = (parts: Array<string>) => (parts.isEmpty() ? "" : `(${parts.sort((a, b) => a < b).join(" ")})`);
	const rows = groups.map(({ title, open, items }, index) => {
		const texts = items.mapFiltered((text, position) =>
			text === "bad" ? undefined : `${position + 1}:${text}${position + 1}!`,
		);
		return `${index + 1}(${open ? `Body${join(texts)}` : "Body:pending"} Title:${title})`;
	});
	return `Panel(List${join(rows)})`;
}

export = () => {
	if (lacksHeadless("skip ahead in time and count connections")) SKIP();
	afterEach(cleanUp);

	it("random edits, faults and outside Destroy calls leave the tree that a fresh mount gives", () => {
		let [survivors, faults] = [0, 0];
		forSeeds(25, (roll) => {
			const before = Headless.counts();
			const template = make("Frame", "Card", make("TextLabel", "Title"));
			const [groups, notes] = [stream<ReadonlyArray<Group>>([]), Dex.Dict<string, string>()];
			const mount = () => {
				const [host, layer, live] = [
					make("Frame", "Host", createPanel()),
					make("Folder", "Layer"),
					new Set<Instance>(),
				];
				const root = Dex.Root(host);
				root.Render(createScreen(template, groups.observable, notes, layer, live));
				const finish = () => {
					if (roll.chance(0.5)) root.Destroy();
					host.Destroy();
					settle();
					expectSame([live, outline(layer)], [[], ""], "what is left");
					layer.Destroy();
				};
				return { host, layer, finish };
			};

			const word = () => roll.pick(["a", "b", "c", "d", "e", "bad"]);
			const editGroups = () => {
				const list = [...groups.source.value];
				const index = roll.below(list.size() + 1);
				const [old] = [list[index]] as [Group | undefined];
				const id = roll.below(6);
				if (!old) {
					if (!list.some((each) => each.id === id)) list.push({ id, title: word(), open: true, items: [] });
				} else {
					const text = word();
					const items = old.items.filter((each) => each !== text && roll.chance(0.8));
					items.insert(roll.below(items.size() + 1), text);
					list.remove(index);
					const edited = roll.pick([
						{ ...old, title: word() },
						{ ...old, open: !old.open },
						{ ...old, items },
						{ ...old, items },
					]);
					if (roll.chance(0.85)) list.insert(roll.below(list.size() + 1), edited);
				}
				groups.set(list);
			};
			const edit = () =>
				roll.chance(0.75) ? editGroups() : notes.Set(word(), roll.chance(0.3) ? undefined : word());

			const reports = reportsOf(() => {
				const { host, layer, finish } = mount();
				const rowsById = () =>
					new Map(
						at(host, "Panel.List")
							.GetChildren()
							.map((row) => [row.GetAttribute("Id"), row]),
					);
				for (const _ of $range(1, 40)) {
					const rows = rowsById();
					const respawns = roll.chance(0.1);
					if (respawns) at(host, roll.pick(["Panel", "Panel.List"])).Destroy();
					if (roll.chance(0.5)) edit();
					else Dex.Batch(() => [edit(), edit(), edit()]);
					if (respawns) {
						const panel = createPanel();
						(host.FindFirstChild("Panel") ? at(panel, "List") : panel).Parent =
							host.FindFirstChild("Panel") ?? host;
						if (!panel.Parent) panel.Destroy();
					}
					settle();
					for (const [id, row] of rowsById()) {
						if (respawns || !rows.has(id)) continue;
						assert(rows.get(id) === row, "a surviving row was rebuilt");
						survivors++;
					}

					// Sometimes the next edit comes while rows are still leaving.
					if (roll.chance(0.3)) continue;
					Headless.step(1, EXIT_SECONDS);
					const fresh = mount();
					expectSame(outline(host), expectedOutline(groups.source.value), "the tree");
					expectSame(
						[outline(host), outline(layer)],
						[outline(fresh.host), outline(fresh.layer)],
						"a fresh mount",
					);
					fresh.finish();
				}
				finish();
			});

			for (const { message } of reports) assert(message.find("^Dex: bad\n")[0] !== undefined, message);
			faults += reports.size();
			template.Destroy();
			expectSame(
				[Headless.counts(), groups.source.closed, pendingLoads],
				[before, groups.source.opened, 0],
				"counts",
			);
		});
		expect(survivors > 1000 && faults > 100).to.equal(true);
	});

	it("random moves, Premade rows, reopened exits and writes from dying scripts leave the right tree, all alive", () => {
		forSeeds(20, (roll) => {
			const before = Headless.counts();
			const host = make(
				"Frame",
				"Host",
				make("Frame", "Slots", ...["1", "2", "3"].map((name) => make("TextLabel", name))),
			);
			const [words, open, presses] = [
				Dex.State<ReadonlyArray<string>>([]),
				Dex.State(false),
				new Array<string>(),
			];
			const toast = (text: string) => {
				const target = Dex.State(0);
				const fade = Dex.Eased(target, new TweenInfo(EXIT_SECONDS));
				return Dex.New("TextButton", {
					Text: text,
					Rotation: fade,
					Activated: () => presses.push(text),
				}).OnExit(() => {
					target.Set(1);
					return fade.IsSettled();
				});
			};
			// A word keeps its virtual instance for as long as it stays in the array.
			let kept = new Map<string, Dex.Child>();
			const toasts = words.Map((list) => {
				kept = new Map(list.map((word) => [word, kept.get(word) ?? toast(word)]));
				return list.map((word) => kept.get(word) as Dex.VirtualInstance);
			});
			const fade = Dex.Eased(
				open.Map((isOpen) => (isOpen ? 0 : 1)),
				new TweenInfo(EXIT_SECONDS),
			);
			const root = Dex.Root(host);
			const screen = Dex.Premade(
				"Frame",
				{},
				{
					Toasts: Dex.New("Frame", {}, toasts),
					Slots: Dex.Premade("Frame").MapChildrenByValue(words, (word) =>
						Dex.Premade("TextLabel", { Text: word }),
					),
					Panel: Dex.Show(open, () =>
						Dex.New("Frame", { Rotation: fade }).OnExit(() => fade.Map((value) => value === 1)),
					),
				},
			);
			Headless.runAsScript(() => root.Render(screen))();

			const edit = () => {
				const word = roll.pick(["a", "b", "c", "d", "e"]);
				const list = words.Current().filter((each) => each !== word);
				if (list.size() < 3 && roll.chance(0.7)) list.insert(roll.below(list.size() + 1), word);
				if (roll.chance(0.7)) words.Set(list);
				else open.Set(!open.Current());
			};
			for (const _ of $range(1, 40)) {
				if (roll.chance(0.5)) edit();
				else Headless.runAsScript(() => Dex.Batch(() => [edit(), edit()]))();
				Headless.step(1, EXIT_SECONDS / 3);
				if (roll.chance(0.5)) continue;
				Headless.step(2, EXIT_SECONDS);

				presses.clear();
				words.Current().forEach((word, index) => {
					const button = at<TextButton>(host, `Toasts.${index + 1}`);
					Headless.fire(button, "Activated");
					expectSame([button.Text, button.Rotation, at(host, `Slots.${index + 1}`).Text], [word, 0, word]);
				});
				settle();
				expectSame(presses, words.Current(), "presses");
				expectSame(
					[at(host, "Toasts").GetChildren().size(), host.GetChildren().size()],
					[presses.size(), open.Current() ? 3 : 2],
				);
			}
			host.Destroy();
			settle();
			expectSame(Headless.counts(), before, "counts");
		});
	});
};

import Dex from "@rbxts/dex";
import { t } from "@rbxts/t";
import {
	cleanUp,
	expectMisuse,
	expectSame,
	label,
	lacksHeadless,
	later,
	make,
	oneReport,
	render,
	renderIn,
	reportsOf,
} from "../support";

const { Cast, CastEq, Define, Env, Expect, Static, TupleAssertion } = Dex.Typer;

function configure(options: Parameters<typeof Dex.Configure>[0]) {
	Dex.Configure(options);
	later(() => Dex.Configure({ checkMode: "nonstrict", ignoreExtraFields: false }));
}

export = () => {
	afterEach(cleanUp);

	describe("types", () => {
		const cases: Array<[string, unknown, unknown]> = [
			["number", 0, "0"],
			["Vector3", Vector3.one, Vector2.one],
			["GuiObject", new Instance("Frame"), new Instance("Part")],
			["string?", undefined, false],
			["{ a: | number | string; b: nil; }", { a: 1 }, { a: true }],
			["nil | boolean", false, 0],
			["{ any }", [1, "a"], { a: 1 }],
			["Array<number>", [1], new Map([[2, 1]])],
			["{ number? }", new Map([[2, 1]]), new Map([[0, 1]])],
			["{ [string]: { number } }", { a: [1] }, { a: ["x"] }],
			["Dictionary<boolean>", { a: true }, [true]],
			["{ name: string, age: number? }", { name: "a" }, { age: 1 }],
			["{ name: string }", { name: "a" }, { name: "a", extra: 1 }],
			["{ n: number, [number]: (string | Part)? }", { n: 1, 1: "a" }, { n: 1, 1: 1 }],
			["WithMeta<{}, { __index: table }>", setmetatable({}, { __index: {} as never }), {}],
		];
		for (const [text, good, bad] of cases) {
			it(text, () => {
				expect(Cast(good)(text)).to.equal(good);
				expectMisuse(() => Cast(bad)(text), "could not be converted");
			});
		}

		it("guards from t work, alone and under a name", () => {
			Define("Positive", t.numberPositive);
			expectSame(Cast({ hp: 1 })(t.interface({ hp: t.integer })), { hp: 1 });
			expectMisuse(() => Cast("a")(t.number, t.boolean), "Type 'string'");
			expectMisuse(
				() => Cast([1, -1])("{ Positive }"),
				"value[2]: Type 'number' could not be converted into 'Positive'",
			);
		});

		it("a mismatch says where", () => {
			expectMisuse(
				() => Cast({ items: [{ name: true }] })("{ items: { { name: string } } } | number"),
				"value.items[1].name: Type 'boolean' could not be converted into 'string'",
			);
		});

		it("ignoreExtraFields lets a table hold more", () => {
			configure({ ignoreExtraFields: true });
			expect(Cast({ a: 1, b: 2 })("{ a: number }").b).to.equal(2);
		});

		it("a defined name may hide a built-in one, come later, and recur", () => {
			const check = TupleAssertion("Tool");
			Define("Tool", "{ parts: { Tool } }");
			check({ parts: [{ parts: [] }] });
			expectMisuse(() => check(new Instance("Tool")), "into 'Tool'");
			Define("Circular", "number | Circular?");
			expectMisuse(() => Cast(1)("Circular"), "defined as itself");
		});

		it("a malformed string gives its position, an unknown name itself, and deep nesting an error at once", () => {
			expectMisuse(() => Cast(1)("{ a: number, 5 }"), "position 14");
			expectMisuse(() => Cast(undefined)("{ Strnig }?"), "Unknown type 'Strnig'");
			expectMisuse(() => TupleAssertion("{".rep(100_000)), "past 64 levels");
			expectSame(Cast([])(`${"{".rep(64)}any${"}".rep(64)}`), []);
			expectMisuse(() => TupleAssertion(`${"{".rep(65)}any${"}".rep(65)}`), "past 64 levels");
		});

		it("cyclic values end, and a cycle that fails does not vouch for its parts", () => {
			Define("Ring", "{ after: Ring, ok: boolean }");
			const [first, second] = [{ ok: true } as Record<string, unknown>, { ok: true } as Record<string, unknown>];
			[first.after, second.after] = [second, first];
			Cast(first)("Ring");
			first.ok = "no";
			expect(() => Cast({ a: first, b: second })("{ a: Ring | table, b: Ring }")).to.throw("value.b.after.ok");
		});

		it("a check visits each part once, however often it is shared or a union retries it", () => {
			let visits = 0;
			Define("Counted", () => (visits += 1) > 0);
			Define(
				"Tree",
				"{ mark: Counted, left: Tree?, right: Tree?, kind: string } | { mark: Counted, left: Tree?, right: Tree?, kind: number }",
			);
			let tree: object | undefined;
			for (const _ of $range(1, 500)) tree = { mark: 1, left: tree, right: tree, kind: 1 };
			Cast(tree)("Tree");
			expect(visits).to.equal(1000);
		});
	});

	describe("members", () => {
		it("Static checks arguments and results, and either may be left out", () => {
			const echo = (value: unknown, _?: string) => value;
			const checked = Static(echo)
				.WithParameterTypes("number | boolean", "string?")
				.WithReturnTypes("number")
				.Asserted();
			expectSame([checked(1), Static(echo).WithReturnTypes("any").Asserted()("a", "b")], [1, "a"]);
			expectMisuse(() => checked("a"), "argument #1");
			expectMisuse(() => checked(true), "result #1: Type 'boolean' could not be converted into 'number'");
			expectMisuse(() => (checked as Callback)(1, "a", "extra"), "argument #3");
		});

		it("CastEq compares values of one type", () => {
			expectSame([CastEq(1, 1), CastEq("a", "b")], [true, false]);
			expectMisuse(() => CastEq(true, "a"), "Type 'boolean' could not be converted into 'string'");
		});

		it("TupleAssertion and Expect match by position, count included", () => {
			TupleAssertion("number", "string?")(1, undefined);
			expectMisuse(() => TupleAssertion("number", "string")("a", 1), "value #1");
			expectMisuse(() => TupleAssertion("number")(1, 2), "Expected 1 value, but got 2");
			const log = new Array<string>();
			Expect(1, "a")
				.ToBe("number", "string")
				.AndIfNot(() => log.push("wrong"))
				.AndIfSo(() => log.push("so"));
			Expect(1)
				.ToBe("number", "string?")
				.AndIfSo(() => log.push("wrong"))
				.AndIfNot((why) => log.push(why));
			expectSame(log, ["so", "Expected 2 values, but got 1"]);
		});

		it("Env takes each key once, until it is dumped", () => {
			const env = Env<{ a: number; b: boolean }>();
			env.a = 1;
			env.b = false;
			expectMisuse(() => (env.b = true), "already has a value");
			env("DumpValue", "a");
			env.a = 2;
			expectSame([env.a, env.b], [2, false]);
			env("DumpAll");
			expect(oneReport(() => expect(env.a).to.equal(undefined), "the key a").severity).to.equal("warning");
			expectMisuse(() => env("Dump" as never), "DumpAll");
		});

		describe("printing", () => {
			if (lacksHeadless("read the Output window")) SKIP();
			it("Env prints one value or all", () => {
				const env = Env();
				env.a = 1;
				expectSame(
					Headless.captureOutput(() => [env("PrintValue", "a"), env("PrintAll")]).map(({ text }) => text),
					["a 1", "a 1"],
				);
			});
		});
	});

	describe("check modes", () => {
		/** What each mode does, tried on things that are created now and used by the function it gives. */
		function probe() {
			const checked = Static((_: unknown) => {})
				.WithParameterTypes("number")
				.Asserted();
			const [items, text, rows] = [Dex.State([1]), Dex.State<string | number>("a"), Dex.State<Array<number>>([])];
			const list = Dex.Premade("Frame").MapChildren(rows, () => Dex.New("Frame", { Size: 5 as never }));
			const children = { Text: label(text as Dex.State<string>), Twin: Dex.Premade("Folder") };
			const warns = (action: () => void) =>
				reportsOf(action)
					.filter(({ severity }) => severity === "warning")
					.size();
			return () => ({
				staticChecks: !pcall(checked, "a")[0],
				castChecks: !pcall(() => Cast<unknown>("a")("number"))[0],
				keepsSites: oneReport(() => [render(list), rows.Set([1])]).source !== undefined,
				warnings: [
					warns(() =>
						renderIn(children, make("Frame", "Host", make("Folder", "Twin"), make("Folder", "Twin"))),
					),
					warns(() => items.Set(items.Current())),
					warns(() => text.Set(5)),
				],
			});
		}
		const effects = {
			nocheck: { staticChecks: false, castChecks: true, keepsSites: false, warnings: [0, 0, 0] },
			nonstrict: { staticChecks: true, castChecks: true, keepsSites: true, warnings: [0, 0, 0] },
			strict: { staticChecks: true, castChecks: true, keepsSites: true, warnings: [1, 1, 1] },
		};

		for (const [mode, expected] of pairs(effects)) {
			it(`${mode} does what it says and no more`, () => {
				configure({ checkMode: mode });
				Dex.Configure({ ignoreExtraFields: false });
				expectSame(probe()(), expected);
			});

			it(`WithCheckMode applies ${mode} to what it creates, also later, and "default" undoes that`, () => {
				configure({ checkMode: mode === "strict" ? "nocheck" : "strict" });
				expectSame(Dex.WithCheckMode(mode, probe)(), expected);
				expectSame(Dex.WithCheckMode(mode, () => Dex.WithCheckMode("default", probe))(), probe()());
			});
		}

		it("WithCheckMode refuses an unknown mode and a yield", () => {
			expectMisuse(() => Dex.WithCheckMode("lax" as never, () => {}), "lax");
			expect(() => Dex.WithCheckMode("nocheck", () => task.wait())).to.throw("yielded");
			expectSame(probe()(), effects.nonstrict);
		});
	});
};

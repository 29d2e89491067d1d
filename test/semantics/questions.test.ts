import { describe, expect, test } from "vitest";
import { Editor } from "../../src/edits/editor.js";
import { formatValue, parseValue } from "../../src/semantics/enums/text.js";
import { modelOf } from "../support/model.js";

const inMethod = (body: string, members = "") =>
  modelOf(`using System; using System.Collections.Generic; using System.Linq; using System.Linq.Expressions; using System.Threading.Tasks;
    using System.Runtime.CompilerServices; enum E { A, B } class C { ${members} void M(E e, E? n, List<E> list, IQueryable<E> table, Missing m) { ${body} } }`);

test.each([
  ["E x = E.A;", "E"],
  ["var x = E.A;", "unknown"],
  ["n = E.A;", "E?"],
  ["object x = E.A;", "System.Object"],
  ["list.Add(E.A);", "E"],
  ["m.Add(E.A);", "unknown"],
  ["if (e == E.A) { }", "E"],
  ["var x = E.B | E.A;", "unknown"],
  ["e = E.B | ~(E.A);", "E"],
  ["switch (e) { case E.A: break; }", "E"],
  ["var x = n is not E.A;", "E?"],
  ["E[] x = { E.A };", "E"],
  ["List<E> x = [E.A];", "E"],
  ["var x = new Dictionary<int, E> { { 1, E.A } };", "E"],
  ["(int, E) x = (1, E.A);", "E"],
  ["Func<Task<E>> x = async () => e > 0 ? e : E.A;", "E"],
  ["IEnumerable<E> All() { yield return E.A; }", "E"],
])("in `%s` the target type of E.A is %s", (body, expected) => {
  const { model, at } = inMethod(body);
  expect(model.targetTypeOf(at("E.A")).toString()).toBe(expected);
});

test.each([
  ["list.Any(x => x == E.A);", false],
  ["table.Any(x => x == E.A);", true],
  ["table.Any(x => list.Any(y => y == E.A));", true],
  ["Expression<Func<E>> f = () => E.A;", true],
  ["var q = from x in table where x == E.A select x;", true],
  ["var q = from x in list where x == E.A select x;", false],
  ["m.Any(x => x == E.A);", undefined],
  ["m.Any(x => { return x == E.A; });", false],
])("in `%s` E.A is in an expression tree: %s", (body, expected) => {
  const { model, at } = inMethod(body);
  expect(model.isInExpressionTree(at("E.A"))).toBe(expected);
});

test.each([
  [`Console.WriteLine($"{e}");`, "string"],
  [`var s = "a" + $"{e}";`, "string"],
  [`new System.Text.StringBuilder().Append($"{e}");`, "string"],
  [`FormattableString.Invariant($"{e}");`, "formattable"],
  [`IFormattable f = e > 0 ? $"{e}" : null;`, "formattable"],
  [`Log($"{e}");`, "handler"],
  [`Log($"a" + $"{e}");`, "handler"],
  [`m.Log($"{e}");`, "unknown"],
])("in `%s` the interpolated string is a %s", (body, expected) => {
  const { model, at } = inMethod(
    body,
    "[InterpolatedStringHandler] struct H { } void Log(H h) { } void Log(string s) { }",
  );
  expect(model.interpolationUseOf(at(`$"{e}"`))).toBe(expected);
});

test.each([
  ["Check(e == E.A);", true],
  [`Check(e == E.A, "given");`, false],
  ["ArgumentNullException.ThrowIfNull(E.A);", true],
  ["Console.WriteLine(E.A);", false],
])("in `%s` E.A is captured as text: %s", (body, expected) => {
  const { model, at } = inMethod(
    body,
    "void Check(bool ok, [CallerArgumentExpression(nameof(ok))] string text = null) { }",
  );
  expect(model.isCapturedAsText(at("E.A"))).toBe(expected);
});

test("the uses of a variable say how it is accessed, and whether it is captured", () => {
  const { model, at } = inMethod(
    "Use(e); e = E.A; e++; Take(ref e); Give(out e); (e, n) = (0, 0); Action a = () => Use(e); list.ForEach(e => Use(e)); Use(this.e);",
    "E e;",
  );
  const uses = model.usesOf(model.symbolOf(at("e", "Use(e);")));
  expect(uses.map(({ access, isCaptured }) => access + (isCaptured ? " captured" : ""))).toEqual([
    "read",
    "write",
    "update",
    "reference",
    "write",
    "write",
    "read captured",
  ]);
});

test.each([
  ["e", "yes"],
  ["this.Auto", "yes"],
  ["Backed", "yes"],
  ["list[0]", "yes"],
  ["date.DayOfWeek", "yes"],
  ["Open", "likely"],
  ["m.Kind", "likely"],
  ["Counting", "no"],
  ["Next()", "no"],
  ["list[count++]", "no"],
  ["DateTime.Now.DayOfWeek", "no"],
])("`%s` can be evaluated twice: %s", (text, expected) => {
  const members =
    "int count; DateTime date; E Auto { get; set; } E Backed => (E)count; public virtual E Open { get; } E Counting => (E)count++; E Next() => 0;";
  const { model, at } = inMethod(`var x = ${text};`, members);
  expect(model.repeatabilityOf(at(text))).toBe(expected);
});

describe("naming a member from a place", () => {
  const nameIn = (code: string) => {
    const { model, at } = modelOf({
      "Main.cs": code,
      "Shop.cs": "namespace Shop { public enum Status { Open, @class } }",
    });
    return new Editor(model).nameOfMember(model.findType("Shop.Status").enum.member("class"), at("0"));
  };

  test.each([
    ["using Shop; class C { object o = 0; }", "Status.@class"],
    ["class C { object o = 0; }", "Shop.Status.@class"],
    ["using S = Shop.Status; class C { object o = 0; }", "S.@class"],
    ["using Shop; class C { Status Status; object o = 0; }", "Status.@class"],
    ["using Shop; class C { string Status; object o = 0; }", "Shop.Status.@class"],
    ["class C { string Shop; object o = 0; }", "global::Shop.Status.@class"],
    ["using Shop; using Missing; class C { object o = 0; }", "Shop.Status.@class"],
    ["using Shop; using Missing; class C { Status s; object o = 0; }", "Status.@class"],
    ["using Shop; class C : Missing { object o = 0; }", "global::Shop.Status.@class"],
    ["using Shop; class C : Missing { object p = Status.Open, o = 0; }", "Status.@class"],
  ])("%s gives %s", (code, expected) => expect(nameIn(code)).toBe(expected));
});

describe("names as the runtime prints and parses them", () => {
  const { model } = modelOf(
    "[System.Flags] enum F : sbyte { None, A = 1, B = 2, AB = 3, C = 4, Sign = -128 } enum P : byte { X, Y, Z = Y, z = 7 }",
  );
  const [flags, plain] = ["F", "P"].map((name) => model.findType(name).enum);

  test("printing", () => {
    expect([0n, 3n, 7n, -127n, 8n].map((value) => formatValue(flags, value))).toEqual([
      "None",
      "AB",
      "AB, C",
      "A, Sign",
      "8",
    ]);
    expect([0n, 1n, 9n].map((value) => formatValue(plain, value))).toEqual(["X", undefined, "9"]);
  });

  test.each([
    [" Y ", false, 1n],
    ["Y , z", false, 7n],
    ["+5", false, 5n],
    ["256", false, "throws"],
    ["y", false, "throws"],
    ["y", true, 1n],
    ["z", true, "ambiguous"],
    ["", false, "throws"],
  ])("parsing %j, ignoring case %s", (text, ignoresCase, expected) => {
    const outcome = parseValue(plain, text, ignoresCase);
    expect(outcome.kind === "value" ? outcome.value : outcome.kind).toBe(expected);
  });
});

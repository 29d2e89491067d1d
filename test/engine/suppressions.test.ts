import { describe, expect, test } from "vitest";
import { onName, renaming, replace, runOn, safe } from "./rules.js";

const rule = onName("rule", /^(seen|hidden)$/, () => ({}), { family: "kin", analyzerIds: ["CA1069"] });

/** Each `seen` in the sources must be reported, and no `hidden`. */
async function expectHidden(source: string, others = {}) {
  const result = await runOn({ "A.cs": source, ...others }, [rule, renaming("other", "unused", "x")]);
  expect([...result.errors, ...result.skipped]).toEqual([]);
  expect(result.findings.map(({ message }) => message)).toEqual(source.match(/seen/g)?.map(() => "found seen") ?? []);
  return result;
}

const body = (...lines: string[]) => `class C { void M() {\n${lines.join("\n")}\n} }`;

describe("ignore comments", () => {
  test.each([
    ["beside code", body("seen();", "hidden(); // enumshift-ignore", "seen();")],
    ["above code", body("// enumshift-ignore", "", "// more", "hidden();", "seen();")],
    [
      "with ids",
      body(
        "hidden(); // enumshift-ignore other, rule",
        "seen(); // enumshift-ignore other",
        "hidden(); // enumshift-ignore [kin]",
      ),
    ],
    [
      "with reasons",
      body(
        "hidden(); // enumshift-ignore -- stored",
        "hidden(); //enumshift-ignore rule: stored",
        "hidden(); /* enumshift-ignore rule */",
      ),
    ],
    ["above attributes", "enum E {\n// enumshift-ignore\n[Obsolete]\nhidden,\nseen }"],
    ["for the file", `${body("hidden();")}\n// enumshift-ignore-file rule`],
    ["for the file, of another transform", `// enumshift-ignore-file other\n${body("seen();")}`],
    ["in a string", body('seen("// enumshift-ignore");')],
    ["with CR line ends", body("// enumshift-ignore", "hidden();", "seen();").replaceAll("\n", "\r")],
  ])("%s", async (_name, source) => {
    expect((await expectHidden(source)).notices).toEqual([]);
  });

  test("a misspelt id is reported", async () => {
    const { notices } = await expectHidden(body("seen(); // enumshift-ignore rulle"));
    expect(notices).toEqual([
      'A.cs: line 2: enumshift-ignore names "rulle", which is no transform. Did you mean rule?',
    ]);
  });

  test("a fix from another line does not reach into an ignored one", async () => {
    const reaching = onName("reach", "a", (node, file) =>
      safe(replace(node, file, "x"), replace(node.parent.field("right"), file, "y")),
    );
    const result = await runOn({ "A.cs": body("F(a +", "b); // enumshift-ignore") }, [reaching]);
    expect(result.changes).toEqual([]);
    expect(result.findings[0].withheld).toContain("enumshift-ignore");
  });
});

describe("analyzer suppressions", () => {
  test.each([
    [
      "a pragma",
      body(
        "seen();",
        "#pragma warning disable CS1591, CA1069 // why",
        "hidden();",
        "#pragma warning restore CA1069",
        "seen();",
      ),
    ],
    ["a pragma for everything", body("#pragma warning disable", "hidden();", "#pragma warning restore", "seen();")],
    ["a pragma for another id", body("#pragma warning disable CA10690", "seen();")],
    [
      "an attribute",
      'class C { [SuppressMessage("Design", "CA1069:No duplicates (ever)")] void M() { hidden(); } void N() { seen(); } }',
    ],
    [
      "an attribute on the type",
      '[System.Diagnostics.CodeAnalysis.SuppressMessageAttribute(category: "a,b", checkId: "CA1069")] enum E { hidden }',
    ],
    ["an id in the justification", '[SuppressMessage("Design", "CA1", Justification = "CA1069")] enum E { seen }'],
  ])("%s", (_name, source) => expectHidden(source));

  test.each([
    ["type", "~T:N.S.C`1", "namespace N.S; class C<T> { int f = hidden; } class CD { int f = seen; }"],
    ["member", "~F:N.E.hidden", "namespace N { enum E { hidden, seen } }"],
    [
      "member",
      "~M:C.M(System.Func{System.Int32,System.Int32})~System.Int32",
      "class C { int M(Func<int, int> f) => hidden; int M() => seen; }",
    ],
    ["member", "~M:C.#ctor", "class C { C() { hidden(); } static C() { seen(); } }"],
    ["namespaceanddescendants", "~N:N", "namespace N.S { enum E { hidden } } namespace O { enum E { seen } }"],
  ])("GlobalSuppressions.cs for the %s %s", (scope, target, source) => {
    const comment = '// [assembly: SuppressMessage("Design", "CA1069")]';
    return expectHidden(source, {
      "GlobalSuppressions.cs": `${comment}\n[assembly: SuppressMessage("Design", "CA1069:x", Scope = "${scope}", Target = "${target}")]`,
    });
  });

  test("one for the whole assembly", () =>
    expectHidden("enum E { hidden }", { "G.cs": '[assembly: SuppressMessage("Design", "CA1069")]' }));
});

import { describe, expect, test } from "vitest";
import { parseExpression } from "../../src/syntax/fragment.js";
import { loadParser } from "../../src/syntax/parser.js";
import { callParts, comparisonAround, comparisonParts, switchParts, typeGivenTo } from "../../src/syntax/public.js";
import { SourceFile } from "../../src/syntax/source-file.js";

await loadParser();

describe("comparisons", () => {
  const spell = (parts) => parts && [parts.left.text, parts.operator, parts.right.text, parts.isEquality];

  test.each([
    ["(a) != ((b + 1))", ["a", "!=", "b + 1", true]],
    ["a <= b", ["a", "<=", "b", false]],
    ["a << b", undefined],
    ["a is > 1", undefined],
  ])("the parts of %s", (text, expected) => expect(spell(comparisonParts(parseExpression(text)))).toEqual(expected));

  test.each([
    ["x < 3", ["x", "<", "3", false]],
    ["3 < (x)", ["x", ">", "3", false]],
    ["3 >= x", ["x", "<=", "3", false]],
    ["3 == x", ["x", "==", "3", true]],
    ["x + 1 == 3", undefined],
  ])("%s, seen from x", (text, expected) => {
    const [x] = parseExpression(text).descendants("identifier");
    expect(spell(comparisonAround(x))).toEqual(expected);
  });
});

describe("switches", () => {
  function partsIn(statement) {
    const [node] = new SourceFile("A.cs", statement)
      .views()[0]
      .root.descendants("switch_statement", "switch_expression");
    return switchParts(node);
  }

  test("labels that stand together share their statements", () => {
    const { subject, cases, defaultCase } = partsIn(
      "switch (e) { case A: case B when ok: F(); break; default: case C: { return; } }",
    );
    expect(subject.text).toBe("e");
    expect(
      cases.map((each) => [each.pattern?.text, each.guard?.text, each.statements.map(({ text }) => text)]),
    ).toEqual([
      ["A", undefined, ["F();", "break;"]],
      ["B", "ok", ["F();", "break;"]],
      [undefined, undefined, ["{ return; }"]],
      ["C", undefined, ["{ return; }"]],
    ]);
    expect(defaultCase).toBe(cases[2]);
  });

  test("the default of an expression is its `_` with no guard", () => {
    const { subject, cases, defaultCase } = partsIn("x = (a, b) switch { (A, B) => 1, _ when ok => 2, _ => 3 };");
    expect(subject.text).toBe("(a, b)");
    expect(cases.map(({ pattern, guard, result }) => [pattern.text, guard?.text, result.text])).toEqual([
      ["(A, B)", undefined, "1"],
      ["_", "ok", "2"],
      ["_", undefined, "3"],
    ]);
    expect(defaultCase).toBe(cases[2]);
  });

  test("a switch may have no default", () =>
    expect(partsIn("switch (e) { case A: break; }").defaultCase).toBeUndefined());

  test("another node has no parts", () => expect(switchParts(parseExpression("a ? b : c"))).toBeUndefined());
});

test.each([
  ["Enum.Parse<N.E>(s)", "N.E"],
  ["Enum.Parse((typeof(E)), s)", "E"],
  ["Enum.Parse(type, s)", undefined],
  ["F()", undefined],
])("the type given to %s is %s", (text, expected) =>
  expect(typeGivenTo(callParts(parseExpression(text)))?.text).toBe(expected),
);

import { describe, expect, test } from "vitest";
import { parseExpression } from "../../src/syntax/fragment.js";
import { stringValueOf } from "../../src/syntax/literals.js";
import { loadParser } from "../../src/syntax/parser.js";
import { parsePiece } from "../../src/syntax/piece.js";
import { NO_DEFINES, SourceFile } from "../../src/syntax/source-file.js";

await loadParser();

/** Shows how an expression is grouped: each operation in braces, with `cast` and `call` before those. */
function grouping(node) {
  const isLeaf =
    node.children.length === 0 ||
    /^(?:generic_name|argument_list|bracketed_argument_list|\w+_pattern|\w+_type|qualified_name)$/.test(node.kind);
  if (isLeaf) return node.text;
  const label = { cast_expression: "cast ", invocation_expression: "call " }[node.kind] ?? "";
  return `{${label}${node.children.map(grouping).join(" ")}}`;
}

test.each([
  ["(e) + 1", "{{e} 1}"],
  ["(E.A) - 1", "{{{E A}} 1}"],
  ["(e) & E.B", "{{e} {E B}}"],
  ["(a[i]) - 1", "{{{a [i]}} 1}"],
  ["(int) - 1", "{cast int {1}}"],
  ["(E)~e", "{cast E {e}}"],
  ["e is E.A && f", "{{e E.A} f}"],
  ["e is E.A && f is not N.E.B && g", "{{{e E.A} {f not N.E.B}} g}"],
  ["e is E.A ? b : c", "{{e E.A} b c}"],
  ["e is var (a, b) ? a : b", "{{e var (a, b)} a b}"],
  ["A < X >> B", "{A {X B}}"],
  ["(E)a.F<E>(b)", "{cast E {call {a F<E>} (b)}}"],
  ["new Box<E>(a)[0]", "{{Box<E> (a)} [0]}"],
  ["i < 3 > (4)", "{{i 3} {4}}"],
  ["a?.b.c == d", "{{{a b} c} d}"],
  ["*(int*)this.a", "{{cast int* {this a}}}"],
  ["&a[0]", "{{a [0]}}"],
  ["async + 1", "{async 1}"],
])("%s is read as %s", (text, expected) => expect(grouping(parseExpression(text))).toBe(expected));

const kindsIn = (text: string) =>
  [...new SourceFile("A.cs", text).view(NO_DEFINES).root.descendants()].map(({ kind }) => kind);

test.each([
  "class C { }\n#pragma warning restore",
  "class C { void M(bool async) { F(async); } }",
  "class C { object a = new List<(int Id, string Name)>(b.Count), c = new List<(int Id, string Name)>(d)[0]; }",
  "class C<T> where T : allows ref struct { }",
  "class C { E e = .Member; }",
  "class C { unsafe void M(int* p) { *p++ = 1; } }",
  `class C { string s = $$"""{"a": {{x}}}"""; }`,
])("%j has no error", (text) => {
  expect(kindsIn(text)).toContain("class_declaration");
  expect(kindsIn(text)).not.toContain("ERROR");
});

describe("code that the grammar misreads", () => {
  const treeOf = (text: string) =>
    parsePiece(new SourceFile("A.cs", text).view(NO_DEFINES), { start: 0, end: text.length }, "statement");

  test.each([
    ["b = e is not A and not B;", "and_pattern", ["not A", "not B"]],
    ["b = e is X and not A or B;", "or_pattern", ["X and not A", "B"]],
    ["foreach (IList<E> each in all) { }", "foreach_statement", ["IList<E>", "each", "all", "{ }"]],
    [
      "var a = new List<(E Id, string Name)> { (e, s) };",
      "object_creation_expression",
      ["List<(E Id, string Name)>", "{ (e, s) }"],
    ],
    ["switch (s) { case nameof(A): break; }", "invocation_expression", ["nameof", "(A)"]],
    ["m = t.Get<E>(names)[name];", "element_access_expression", ["t.Get<E>(names)", "[name]"]],
    ["all = [..a ?? b];", "spread_element", ["a ?? b"]],
  ])("%s has a %s of %j", (text, kind, parts) => {
    const [node] = treeOf(text).descendants(kind);
    expect(node.children.map((child) => child.text)).toEqual(parts);
  });

  test("a deconstruction declares its variables, however long it is", () => {
    const tree = treeOf(`(List<E> first, int ${"x".repeat(500)}) = pair;`);
    expect([...tree.descendants("declaration_expression")][0].text).toBe("List<E> first");
  });

  test("a generic call is one, however long its type arguments are", () => {
    const name = `F<${"Namespace.".repeat(100)}E>`;
    expect(grouping(parseExpression(`(E)a.${name}(b)`))).toBe(`{cast E {call {a ${name}} (b)}}`);
  });
});

test("a constant in parentheses after `case` is an expression", () => {
  expect(kindsIn("switch (e) { case (E.A): break; }")).toEqual(
    expect.arrayContaining(["constant_pattern", "parenthesized_expression"]),
  );
});

test("an error costs its own statement alone", () => {
  const { root } = new SourceFile("A.cs", "class C { void M() { int a = ; F(); } int N => 1; }").view(NO_DEFINES);
  expect(
    [...root.descendants("ERROR", "invocation_expression", "property_declaration")].map(({ text }) => text),
  ).toEqual(["int a = ;", "F()", "int N => 1;"]);
});

test.each([
  [String.raw`"a\tb\u0041\\"`, "a\tbA\\"],
  [`@"a""b\\"`, 'a"b\\'],
  [`"""\n  a"b\n   c\n  """`, 'a"b\n c'],
  [`"a"u8`, undefined],
])("the literal %s has its value", (text, expected) => expect(stringValueOf(parseExpression(text))).toBe(expected));

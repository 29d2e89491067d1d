import { describe, expect, test } from "vitest";
import { Editor } from "../../src/edits/editor.js";
import { modelOf } from "../support/model.js";

describe("expression trees", () => {
  const isInTree = (statement: string) => {
    const { model, at } = modelOf(`using System; using System.Linq; using System.Linq.Expressions;
      using System.Collections.Generic;
      class Trees { public Trees Where(Expression<Func<int, bool>> test) => this;
        public static Trees operator &(Trees a, Expression<Func<int, bool>> b) => a; }
      class TreeList : List<int> { public TreeList Where(Expression<Func<int, bool>> test) => this; }
      class Plain { public Plain Where(Func<int, bool> test) => this; }
      class Mixed { public IQueryable<int> Where(Func<int, bool> test) => null; }
      class C { void Take(object o) { }
        void M(Expression<Func<int, bool>> tree, Func<int, bool> f, Missing m, bool b, int[] ns) { ${statement}; } }`);
    return model.isInExpressionTree(at("77"));
  };

  test.each([
    ["var e = tree ?? (n => n > 77)", true],
    ["tree ??= n => n > 77", true],
    ["var e = b ? tree : n => n > 77", true],
    ["Take(b ? tree : n => n > 77)", true],
    ["Take(b switch { true => tree, _ => n => n > 77 })", true],
    ["var e = new[] { tree, n => n > 77 }", true],
    ["Expression<Func<int, bool>>[] e = { n => n > 77 }", true],
    ["var e = from n in new Trees() where n > 77 select n", true],
    ["var e = from n in new TreeList() where n > 77 select n", true],
    ["var e = from n in ns.AsQueryable() where n > 77 select n", true],
    ["var e = f ?? (n => n > 77)", false],
    ["var e = b ? f : n => n > 77", false],
    ["var e = new[] { f, n => n > 77 }", false],
    ["f += n => n > 77", false],
    ["var e = (int n) => n > 77", false],
    ["var e = from n in ns where n > 77 select n", false],
    ["var e = from n in new Plain() where n > 77 select n", false],
    ["var e = m ?? (n => n > 77)", undefined],
    ["var e = new[] { m, n => n > 77 }", undefined],
    ["var e = new Trees() & (n => n > 77)", undefined],
    ["var e = from n in new Mixed() where n > 0 select n + 77", undefined],
    ["var e = from n in new C() where n > 77 select n", undefined],
  ])("%s: %s", (statement, expected) => {
    expect(isInTree(statement)).toBe(expected);
  });
});

test.each([
  ["(int)16777217f", 16777216n],
  ["(int)(float)16777217", 16777216n],
  ["(int)(16777216f + 1)", 16777216n],
  ["(int)(4.35 * 100)", 434n],
  ["(int)(4.35m * 100)", 435n],
  ["(int)(7.5m / 2.5m)", 3n],
  ["(int)(5.5 % 2)", 1n],
  ["(int)(1m / 3 * 3)", undefined],
  ["(long)9007199254740993m", undefined],
  ["unchecked((int)1e20)", undefined],
  ["16777217 == 16777216f", true],
  ["0.1m + 0.2m == 0.3m", true],
  ['$"{{{nameof(C)}}}\\t"', "{C}\t"],
  ['$@"{nameof(C)}\\t"', "C\\t"],
  ['$$"""{ {{nameof(C)}} }"""', "{ C }"],
  ['$"{nameof(C),3}"', undefined],
  ['$"{1}"', undefined],
  ["0.0 / 0 == 0.0 / 0", false],
])("the constant %s is %s", (expression, expected) => {
  const { model, at } = modelOf(`class C { object o = ${expression}; }`);
  expect(model.constantOf(at(expression))).toBe(expected);
});

test("a ref extension member takes its receiver by reference", () => {
  const { model, at } = modelOf(`enum E { A } class C { void M(E e) { e.Skip = 1; _ = e.Next; e!.Bump(); _ = e.Name; } }
    static class X {
      extension(ref E e) { public int Skip { set { } } public E Next => ++e; public void Bump() { } }
      extension(E e) { public string Name => ""; } }`);
  const accesses = ["e.Skip", "e.Next", "e!", "e.Name"].map((place) => model.accessOf(at("e", place)));
  expect(accesses).toEqual(["reference", "reference", "reference", "read"]);
});

test("a user-defined unary operator may have side effects", () => {
  const { model, at } = modelOf(
    `class C { public static int operator -(C c) => 0; object M(C c, int n) => (-c, -n, c!); }`,
  );
  expect(["-c", "-n", "c!"].map((text) => model.repeatabilityOf(at(text)))).toEqual(["likely", "yes", "yes"]);
});

describe("the editor's names", () => {
  const nameAtHere = (declarations: string, user: string) => {
    const { model, at } = modelOf(`using System; using System.Diagnostics.CodeAnalysis;\n${declarations}\n${user}`);
    const here = at("here");
    return new Editor(model).nameOfMember(model.typeOf(here).enum!.member("B")!, here);
  };
  const user = "class U { object M(E here) => here; }";

  test.each([
    ["enum E { B }", user, "E.B"],
    ["enum E { [Obsolete] B }", user, undefined],
    ["[Obsolete] enum E { B }", user, undefined],
    [`enum E { [Experimental("X1")] B }`, user, undefined],
    [`enum E { [System.Runtime.Versioning.SupportedOSPlatform("windows")] B }`, user, undefined],
    ["[Obsolete] class Old { public enum E { B } }", "class U { object M(Old.E here) => here; }", undefined],
    ["enum E { [Obsolete] B }", `[Obsolete] ${user}`, "E.B"],
    [`enum E { [Obsolete("Old")] B }`, `#pragma warning disable 618\n${user}`, "E.B"],
    [`enum E { [Obsolete("Old", true)] B }`, `#pragma warning disable 618\n${user}`, undefined],
    [`enum E { [Experimental("X1")] B }`, `#pragma warning disable X1\n${user}`, "E.B"],
    ["class Box<T> { public enum E { B } }", "class U { object M(Box<int>.E here) => here; }", "Box<int>.E.B"],
    ["", "class Box<T> { public enum E { B } object M(E here) => here; }", "E.B"],
    ["", "class Box<T> { public enum E { B } object M(Box<int>.E here) => here; }", "Box<int>.E.B"],
  ])("%s %s: %s", (declarations, code, expected) => {
    expect(nameAtHere(declarations, code)).toBe(expected);
  });
});

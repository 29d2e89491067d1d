import fs from "node:fs";
import { globbySync } from "globby";
import { expect, test } from "vitest";
import { compareTrees } from "../../scripts/trees/compare.js";
import { loadParser } from "../../src/syntax/parser.js";
import { SourceFile } from "../../src/syntax/source-file.js";
import { diceFor } from "../properties/dice.js";

await loadParser();

const compared = (text: string) => new SourceFile("A.cs", text).views().flatMap((view) => [...compareTrees(view)]);
const differences = (comparisons) =>
  comparisons
    .filter(({ direct, treeSitter }) => direct !== treeSitter)
    .map(({ piece, ...trees }) => ({ code: piece.text, ...trees }));
const inMethod = (statement: string) => `class C { void M() { ${statement} } }`;

const ORDINARY = [
  `var a = b?.c?[0]!.D<int, E[]>(out var x, ref y, name: 1.5e3f) ?? throw new X { A = { 1 }, ["k"] = 'c' };`,
  `global::N.E? e = (E)(a + -b * ~c >> 2 | (d) & 0xFFu), f = a < b ? x[1..^1] : (int?)null;`,
  `s += $"{a,-5:X2} and {(b ? c : d)}" + nameof(a) + typeof(Dictionary<,>) + default(E) + checked(a + 1);`,
  `return e switch { E.A or E.B when a > 1 => 1, not null and > 2 => 2, { Name: "", Inner: { } i } => 3, List<E> l => 4, _ => 5 };`,
  `await F(async (a, b) => { await c; }, static x => x, (int i) => (i, y: 2), delegate (E e) { return; }, new { A = 1, b.C }, [1, ..rest]);`,
  `if (a is int n && b as string != null) c++; else if (d is not E[]) { } else for (int i = 0, j = 1; i < j; i++, j--) continue;`,
  `try { using var r = new R(); lock (r) do a(); while (b); } catch (X x) when (x.Y) { throw; } catch { } finally { yield break; }`,
  `switch (e) { case E.A: case (E)2 when b: break; case string s: default: yield return new int[2][]; }`,
  `await foreach ((int A, E b) pair in new[] { new E[] { }, new() }) using (var a = b) while (true) (a, b) = (b, a);`,
  `static T Local<T>(this T a, params E[] rest) where T : struct, I<T>, new() => a;`,
];

test.each(ORDINARY)("%s is read directly, as tree-sitter reads it", (statement) => {
  const comparisons = compared(inMethod(statement));
  expect(comparisons.filter(({ direct }) => !direct).map(({ piece }) => piece.text)).toEqual([]);
  expect(differences(comparisons)).toEqual([]);
});

test("so are nearly all statements and declarations of the fixtures", () => {
  const comparisons = globbySync("fixtures/**/*.cs").flatMap((file) => compared(fs.readFileSync(file, "utf8")));
  expect(differences(comparisons)).toEqual([]);
  expect(comparisons.filter(({ direct }) => direct).length / comparisons.length).toBeGreaterThan(0.9);
});

test("damaged code is left to tree-sitter, or gets the same tree", () => {
  const dice = diceFor(1);
  const statements = ORDINARY.map((text) =>
    text.match(/\$?"[^"]*"|'.'|[\w.]+|=>|[=!+]=|&&|\?\?|\+\+|--|::|>>|\?[.[]|\S/g),
  );
  const comparisons = Array.from({ length: 3000 }, () => {
    const tokens = [...dice.pick(statements)];
    tokens.splice(
      dice.below(tokens.length),
      dice.below(3),
      ...(dice.oneIn(3) ? [] : [dice.pick(dice.pick(statements))]),
    );
    return compared(inMethod(tokens.join(" "))).slice(2);
  }).flat();
  expect(differences(comparisons)).toEqual([]);
  expect(comparisons.filter(({ direct }) => direct).length).toBeGreaterThan(1000);
  expect(comparisons.filter(({ direct }) => !direct).length).toBeGreaterThan(1000);
});

test("code too deep for the stack goes to tree-sitter", () => {
  const { root } = new SourceFile("A.cs", inMethod(`a = ${"b ? c : ".repeat(5000)}d;`)).views()[0];
  expect([...root.descendants("conditional_expression")]).toHaveLength(5000);
});

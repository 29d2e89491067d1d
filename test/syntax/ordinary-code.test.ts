import { expect, test } from "vitest";
import { loadParser } from "../../src/syntax/parser.js";
import { SourceFile } from "../../src/syntax/source-file.js";

await loadParser();

const treeOf = (statement: string) => new SourceFile("A.cs", `class C { void M() { ${statement} } }`).views()[0].root;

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

test.each(ORDINARY)("%s parses", (statement) => {
  expect([...treeOf(statement).descendants("ERROR")].map(({ text }) => text)).toEqual([]);
});

test("a chain of 5,000 conditionals parses", () => {
  const root = treeOf(`a = ${"b ? c : ".repeat(5000)}d;`);
  expect([...root.descendants("conditional_expression")]).toHaveLength(5000);
});

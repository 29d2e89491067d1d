import { expect, test } from "vitest";
import { coverageOf, needsHandling } from "../../src/analysis/coverage/index.js";
import { modelOf } from "../support/model.js";

function coveragesIn(body: string, members = "") {
  const { model } = modelOf(`using System; using System.Collections.Generic;
    enum E { A, B, C, D, Dee = D }
    class Host { ${members} object M(E e, E? n, E other, bool ready) { ${body} } }`);
  return [...model.root.descendants()].flatMap((node) => {
    const coverage = coverageOf(model, node);
    if (!coverage) return [];
    const { form, covered, fallback } = coverage;
    const detail = fallback.kind === "throws" ? fallback.exception : fallback.kind === "default" && fallback.result;
    return [form, [...covered].join(""), fallback.kind, detail].filter(Boolean).join(" ");
  });
}

test.each([
  ["return e switch { E.A => 1, E.B or E.Dee => 2, _ => 0 };", "switch 013 default 0"],
  ["return n switch { null => 0, > E.B => 1, E.A when ready => 2 };", "switch 023 throws SwitchExpressionException"],
  ["return e switch { E.A => 1, var x => throw new Exception() };", "switch 0 throws Exception"],
  ["switch (e) { case E.A: case E.B: break; } throw new Exception();", "switch 01 nothing"],
  ["switch (e) { case E.A: return 1; } throw new Exception();", "switch 0 throws Exception"],
  ["switch (e) { case E.A: default: { return 7; } }", "switch 0 default 7"],
  ["if (e == E.A) return 1; else if (e is E.B or E.C) return 2; return 3;", "chain 012 default 3"],
  ["if (E.A == e) return 1; if (e == E.B && ready) return 2; throw new Exception();", "chain 01 throws Exception"],
  ["if (e == E.A) ready = true; else { if (e.Equals(E.C)) ready = false; } return 1;", "chain 02 nothing"],
  ["return e == E.A ? 1 : (e == E.B ? 2 : 3);", "chain 01 default 3"],
  ["return e is E.A or E.B;", "list 01 default false"],
  ["return e != E.A && e != E.B && e != E.C;", "list 012 default true"],
  ["return new Dictionary<E, int> { { E.A, 1 }, { E.C, 2 } };", "dictionary 02 nothing"],
  ["return new Dictionary<E, int> { [E.A] = 1, [E.B] = 2 };", "dictionary 01 nothing"],
  ["E[] all = [E.A, E.D]; return all;", "collection 03 nothing"],
  ["var m = new Dictionary<E, int>(); m.Add(E.A, 1); m[E.B] = 2; m.Add(E.C, 3); return m;", "dictionary 012 nothing"],
  ["var t = new[] { 1, 2 }; return t[(int)e - 1];", "table 12 throws IndexOutOfRangeException"],
  [
    "var t = System.Collections.Immutable.ImmutableArray.Create(1, 2); return t[(int)e];",
    "table 01 throws IndexOutOfRangeException",
  ],
  ["var t = new int[(int)E.D]; return t[(int)e];", "table 012 throws IndexOutOfRangeException"],
  ["var t = new[] { 1, 2 }; var i = (int)e; return t[i];", "table 01 throws IndexOutOfRangeException"],
  ["var t = new int[4, 3]; return t[(int)other, (int)e];", "table 012 throws IndexOutOfRangeException"],
  ["int[,] t = { { 1, 2, 3 }, { 4, 5, 6 } }; return t[(int)e, 0];", "table 01 throws IndexOutOfRangeException"],
  ["return (e, ready) switch { (E.A, _) => 1, (E.B or E.C, true) => 2, (_, _) => 0 };", "switch 012 default 0"],
  ["return (ready, e) switch { (true, E.A) => 1, (true, E.B) => 2, _ => 0 };", "switch 01 default 0"],
  ["return Tuple.Create(e) switch { { Item1: E.A } => 1, { Item1: E.D } => 2, _ => 0 };", "switch 03 default 0"],
  ["return (object)e switch { E.A => 1, E.B => 2, string => 3, _ => 0 };", "switch 01 default 0"],
  ["return (int)e switch { (int)E.A => 1, 2 => 2, _ => 0 };", "switch 02 default 0"],
  ["return Tuple.Create(e) is { Item1: E.A or E.C };", "list 02 nothing"],
  ["return ready || e == E.A || (e is E.B or E.C);", "list 012 nothing"],
  ["return ready && (e == E.A || e == E.B);", "list 01 default false"],
  ["if (e == E.A) return 1; else if (ready) return 2; else if (e == E.B) return 3; return 4;", "chain 01 default 4"],
  ["return new[] { (E.A, 1), (E.B, 2) };", "collection 01 nothing"],
])("%s", (body, expected) => {
  expect(coveragesIn(body)).toEqual([expected]);
});

test.each([
  "return (e, other) switch { (E.A, E.A) => 1, _ => 0 };",
  "if (e == E.A) return 1; else if (other == E.B) return 2; return 3;",
  "return e == E.A || other == E.B;",
  "var t = new[] { 1, 2 }; var i = (int)e; return i < 2 ? t[i] : 0;",
  "var t = new[] { 1, 2 }; Array.Resize(ref t, 9); return t[(int)e];",
  "var t = new List<int> { 1, 2 }; t.Add(3); return t[(int)e];",
])("no coverage in %s", (body) => {
  expect(coveragesIn(body)).toEqual([]);
});

test("a field is a table only while nothing assigns it", () => {
  const field = "static int[] t = { 1, 2 };";
  expect(coveragesIn("return t[(int)e];", field)).toEqual(["table 01 throws IndexOutOfRangeException"]);
  expect(coveragesIn("return t[(int)e];", `${field} static Host() { t = new int[9]; }`)).toEqual([]);
});

test("placeholders, a final count and obsolete members need no handling", () => {
  const { model } = modelOf("enum E { None, Max, [System.Obsolete] Old, Real, Count }");
  const { members } = model.declaredEnum(model.root.children[0]!)!;
  expect(members.filter(needsHandling).map(({ name }) => name)).toEqual(["Max", "Real"]);
});

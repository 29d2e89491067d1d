import { expect, test } from "vitest";
import { run } from "../../src/index.js";
import { INTEGER_TYPES } from "../../src/semantics/integers.js";
import { outputOf, sdkTest } from "../support/dotnet.js";

/** Every underlying type, with values at both of its ends, from 0 and 1, around 0, and with gaps. */
const layouts = [...INTEGER_TYPES.values()]
  .filter(({ keyword }) => keyword !== "char")
  .flatMap(({ keyword, min, max, isSigned }) => {
    const from = (lowest) => [lowest, lowest + 1n, lowest + 2n, lowest + 3n];
    const lists = [
      from(0n),
      from(1n),
      from(max - 3n),
      [1n, 2n, 7n, 9n],
      ...(isSigned ? [from(min), from(-2n), [-9n, -1n, 0n, 4n]] : []),
    ];
    return lists.map((values) => ({ keyword, values }));
  });

/** Across gaps, and at the low end of `long`, there is no fix that reads its operand only once. */
const readOnce = (values) => (values[3] - values[0] === 3n && values[0] > -(2n ** 63n) ? "Same(e)" : "e");

const probe = ({ keyword, values }, index) => `
class Probe${index}
{
    enum E : ${keyword} { ${values.map((value, place) => `${"ABCD"[place]} = ${value}`).join(", ")} }
    static E Same(E e) { return e; }
    static E Next(E e) { checked { return e + 1; } }
    static E Back(E e) { checked { e--; } return e; }
    static E NextOnce(E e) { checked { return ${readOnce(values)} + 1; } }
    static E BackOnce(E e) { checked { return ${readOnce(values)} - 1; } }
    public static void Run()
    {
        for (var e = E.A; e <= E.D; e++) System.Console.Write("" + Next(e) + Back(e) + NextOnce(e) + BackOnce(e) + " ");
        System.Console.WriteLine();
    }
}`;

sdkTest("after the unsafe fixes, loops and steps go round the members of any enum, with no overflow", async () => {
  const main = `class Program { static void Main() { ${layouts.map((_, index) => `Probe${index}.Run();`).join(" ")} } }`;
  const { changes } = await run({
    sources: { "Program.cs": layouts.map(probe).join("\n") + main },
    transforms: ["arithmetic"],
    unsafe: true,
  });
  const lines = (await outputOf(changes[0].after, { languageVersion: 6 })).trimEnd().split(/\s*\n/);
  expect(lines).toEqual(layouts.map(() => "BDBD CACA DBDB ACAC"));
});

test("a sum of 5,000 terms is no obstacle", async () => {
  const source = `enum E { A, B } class C { int Sum(int n) { return n${" + 1 - (int)n".repeat(2500)}; } E Next(E e) { return e + 1; } }`;
  const { findings, skipped } = await run({ sources: { "C.cs": source }, transforms: ["arithmetic"], check: true });
  expect(skipped).toEqual([]);
  expect(findings.map(({ transform }) => transform)).toEqual(["enum-step"]);
});

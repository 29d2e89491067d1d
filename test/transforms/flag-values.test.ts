import { expect, test } from "vitest";
import { run } from "../../src/index.js";

async function findingsIn(source: string) {
  const { findings } = await run({ sources: { "C.cs": source }, transforms: ["flag-values"], check: true });
  return findings;
}

test("sees a use as flags, however far the operator is from what names the enum", async () => {
  const gap = " ".repeat(1000);
  const members = `object M() => Access.Read${gap}|${gap}Access.Write;`;
  expect(await findingsIn(`enum Access { Read = 1, Write = 2, Run = 4 } class C { ${members} }`)).toEqual([
    expect.objectContaining({ column: 6, fix: "unsafe", message: expect.stringContaining("lacks [Flags]") }),
  ]);
});

test.each([
  ["a | b", 1],
  ["a == b ? a : Step0(a | b, b)", 1],
  ["last = a | b", 0],
])("follows a discarded call through any number of methods, to `%s`", async (result, count) => {
  const bodies = [1, 2, 3, 4, 5].map((next) => `Step${next}(a, b)`).concat(result);
  const methods = bodies.map((body, index) => `static Access Step${index}(Access a, Access b) => ${body};`);
  const source = `[System.Flags] enum Access { None = 0, Read = 1, Write = 2 }
    class C { static Access last; ${methods.join("\n")} void M(Access rights) { Step0(rights, Access.Read); } }`;
  const messages = (await findingsIn(source)).map(({ message }) => message);
  expect(messages).toEqual(Array(count).fill(expect.stringContaining("has no effect")));
});

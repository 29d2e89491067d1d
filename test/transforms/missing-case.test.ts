import { expect, test } from "vitest";
import { run } from "../../src/index.js";

async function messagesFor(body: string) {
  const source = `enum Suit { Club, Diamond, Heart, Spade }\nclass C { string M(Suit suit) { ${body} } }`;
  const { findings } = await run({ sources: { "C.cs": source }, transforms: ["missing-case"], check: true });
  return findings.map(({ message }) => message);
}

test("finds the throw after a switch, however far below it stands", async () => {
  const cases = 'case Suit.Club: case Suit.Diamond: case Suit.Heart: return "";';
  const comment = `/* ${"-".repeat(2000)} */`;
  expect(await messagesFor(`switch (suit) { ${cases} } ${comment} throw new System.Exception();`)).toEqual([
    expect.stringContaining("has no case for Suit.Spade, and throws Exception instead"),
  ]);
});

test("finds a table that is indexed through a local", async () => {
  const body = 'var names = new[] { "c", "d", "h" }; var index = (int)suit; return names[index];';
  expect(await messagesFor(body)).toEqual([
    "names has 3 items, so this throws IndexOutOfRangeException for Suit.Spade.",
  ]);
});

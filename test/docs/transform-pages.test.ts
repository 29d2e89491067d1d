import { expect, test } from "vitest";
import { checkExample } from "../../scripts/docs/examples.js";
import { PAGES_FOLDER, transformPages } from "../../scripts/docs/pages.js";
import { findTransforms } from "../../src/index.js";
import { readFolder } from "../../src/testing/folders.js";

test("docs/transforms is current, and each example is what its transform does", async () => {
  const committed = Object.fromEntries([...readFolder(PAGES_FOLDER)].map(([name, bytes]) => [name, bytes.toString()]));
  expect(committed, "Run `npm run docs`.").toEqual(await transformPages());
});

test.each([
  ["prefer-nameof", "var key = Suit.Club.ToString();", 'var key = "Club";', "does not rewrite its example as"],
  ["prefer-nameof", "var key = Rank.Ace.ToString();", "var key = nameof(Rank.Ace);", "finds nothing"],
  ["pin-values", "enum Stop { First, Last }", "enum Stop { First = 0, Last = 2 }", "does not rewrite its example as"],
  ["case-clash", "enum Key { Id, ID }", "enum Key { Id, iD }", "still has a finding"],
])("a wrong example of %s gets no page: %s", async (id, before, after, message) => {
  const [transform] = await findTransforms(id);
  await expect(checkExample({ ...transform, id: "copy", example: { before, after } })).rejects.toThrow(message);
});

import { applyPatch } from "diff";
import { expect, test } from "vitest";
import { applyEdits, composeEdits } from "../../src/edits/text-edits.js";
import { unifiedDiff } from "../../src/edits/unified-diff.js";
import { randomNumbers } from "../workspace/support.js";

const random = randomNumbers(7);
const textOf = (length: number) => Array.from({ length }, () => "ab\n\n"[random(4)]).join("");

function editsTo(text: string) {
  const edits = [];
  for (let start = random(12); start <= text.length;) {
    const end = Math.min(text.length, start + random(5));
    edits.push({ start, end, text: textOf(random(5)) });
    start = end + random(25);
  }
  return edits;
}

test("composed edits do what two rounds of edits do, and their diff applies", () => {
  for (let round = 0; round < 2000; round++) {
    const original = textOf(random(60));
    const first = editsTo(original);
    const middle = applyEdits(original, first);
    const second = editsTo(middle);
    const final = second.reduceRight(
      (text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end),
      middle,
    );
    const composed = composeEdits(first, second, final);
    expect(applyEdits(original, composed)).toBe(final);
    if (final !== original) expect(applyPatch(original, unifiedDiff("A.cs", original, final, composed))).toBe(final);
  }
});

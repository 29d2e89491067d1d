import { fileURLToPath } from "node:url";
import { expect } from "vitest";
import { answersFor } from "../oracle/answers.js";
import { compareApart } from "../oracle/folder.js";
import { sdkTest } from "../support/dotnet.js";

sdkTest("the model agrees with Roslyn on every enum expression of a corpus of C# 14", async () => {
  const result = await compareApart(fileURLToPath(new URL(".", import.meta.url)), ["corpus"], answersFor);
  const listed = (samples) => samples.map(({ file, line, text, detail }) => `${file}:${line}  ${text}  [${detail}]`);

  expect(
    listed([...result.wrong, ...result.noCounterpart, ...result.missedConstants, ...result.missedMembers]),
  ).toEqual([]);
  // Our tree has no expressions for the member that a `with` sets.
  expect(
    [...result.misses.values()]
      .flat()
      .map(({ text }) => text)
      .sort(),
  ).toEqual(["Hue", "Hue = Color.Red"]);
  expect(result.all.total).toBeGreaterThan(400);
  expect(result.members.total).toBe(43);
});

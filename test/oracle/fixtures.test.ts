import { fileURLToPath } from "node:url";
import { globbySync } from "globby";
import { expect } from "vitest";
import { sdkTest } from "../support/dotnet.js";
import { answersFor } from "./answers.js";
import { compareApart } from "./folder.js";

const FIXTURES = fileURLToPath(new URL("../../fixtures", import.meta.url));

sdkTest("the model gives no answer on the fixtures that Roslyn contradicts", async () => {
  const folders = globbySync(["*/*/before", "sample"], {
    cwd: FIXTURES,
    onlyDirectories: true,
    expandDirectories: false,
  });
  expect(folders).toContain("sample");

  const { wrong, all, members } = await compareApart(FIXTURES, folders, answersFor);
  expect(wrong.map(({ file, line, text, detail }) => `fixtures/${file}:${line}  ${text}  [${detail}]`)).toEqual([]);
  // A model that says nothing is never wrong.
  expect(all.resolved).toBeGreaterThan(all.total / 2);
  expect(members.resolved).toBeGreaterThan(members.total / 2);
});

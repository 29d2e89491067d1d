import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { pathToFileURL } from "node:url";
import { afterEach, expect, test, vi } from "vitest";
import { testFixtures } from "../../src/testing/index.js";
import { sdkTest } from "../support/dotnet.js";
import { folderWith } from "../workspace/support.js";
import { onName, renaming, replace, safe, script } from "./rules.js";

const program = (value: string) => `class P { static void Main() { System.Console.Write(Values.${value}); } }\n`;
const CASE = {
  "rule/case/before/P.cs": program("one"),
  "rule/case/before/Values.g.cs": "class Values { public const int one = 1, uno = 1, two = 2; }",
};
const EXPECTED = {
  "rule/case/after/P.cs": program("uno"),
  "rule/case/findings.txt": "P.cs:1:60 info rule (safe): found one\n",
};

function harness(files, transform) {
  const folder = folderWith({ ...CASE, ...files });
  const bodies = [];
  testFixtures((_name, body) => bodies.push(() => body({ skip: () => expect.unreachable() })), folder.root, {
    transforms: [transform],
  });
  return { ...folder, compare: bodies[0], compile: bodies[1] };
}

afterEach(() => vi.unstubAllEnvs());

test.each([
  ["after/P.cs", { "rule/case/after/P.cs": program("uno").replace("\n", "\r\n") }],
  ["after/P.cs", { "rule/case/after/P.cs": `\uFEFF${program("uno")}` }],
  ["after/New.cs", { "rule/case/after/New.cs": "" }],
  ["after-unsafe/P.cs", { "rule/case/after-unsafe/P.cs": program("two") }],
  ["findings.txt", { "rule/case/findings.txt": "" }],
  ['unknown key "define". Did you mean defines?', { "rule/case/case.json": '{ "define": [] }' }],
])("a wrong expectation fails: %s", async (complaint, files) => {
  vi.stubEnv("UPDATE_FIXTURES", "");
  await harness(EXPECTED, renaming("rule", "one", "uno")).compare();
  await expect(harness({ ...EXPECTED, ...files }, renaming("rule", "one", "uno")).compare()).rejects.toThrow(complaint);
});

test("a second run that changes more fails", async () => {
  const late = onName("rule", /^(one|uno)$/, (node, path) => {
    const isWritten = fs.readFileSync(path, "utf8").includes("uno");
    if (node.text === "uno" && !isWritten) return {};
    return safe(replace(node, path, isWritten ? "two" : "uno"));
  });
  await expect(harness(EXPECTED, late).compare()).rejects.toThrow("a second run changes more");
});

test.each([
  ["triggers", { triggers: [/\bWriteLine\b/] }],
  ["needs", { needs: [{ calls: ["WriteLine"] }] }],
])("%s that hide a finding fail, even while the expectations are written", async (_, filter) => {
  vi.stubEnv("UPDATE_FIXTURES", "1");
  await expect(harness({}, renaming("rule", "one", "uno", filter)).compare()).rejects.toThrow(
    "with the prefilter off, the findings differ",
  );
});

test("needs that hide only the fix of a later pass fail", async () => {
  const twoSteps = onName(
    "rule",
    /^(one|uno)$/,
    (node, path) => safe(replace(node, path, node.text === "one" ? "uno" : "two")),
    {
      needs: [{ words: ["one"] }],
    },
  );
  await expect(harness({}, twoSteps).compare()).rejects.toThrow("with the prefilter off, P.cs differs");
});

sdkTest.each([
  ["two", "the safe fixes change what the program prints"],
  ["three", "does not compile after the safe fixes"],
])("a safe fix to %s fails", (name, complaint) =>
  expect(harness({}, renaming("rule", "one", name)).compile()).rejects.toThrow(complaint),
);

sdkTest("UPDATE_FIXTURES=1 writes the expectations, and removes stale ones", async () => {
  vi.stubEnv("UPDATE_FIXTURES", "1");
  const fixture = harness(
    EXPECTED,
    onName("rule", "one", (node, path) => ({ fix: { safety: "unsafe", edits: [replace(node, path, "two")] } })),
  );
  await fixture.compare();
  await fixture.compile();
  expect(fs.readdirSync(fixture.at("rule/case"))).toEqual([
    "after-unsafe",
    "before",
    "findings.txt",
    "output-unsafe.txt",
  ]);
  expect([fixture.read("rule/case/after-unsafe/P.cs"), fixture.read("rule/case/output-unsafe.txt")]).toEqual([
    program("two"),
    "2",
  ]);
});

test.each([
  ["", 0, "# SKIP no .NET SDK"],
  ["true", 1, "under CI=true"],
])("the built harness runs a script under node:test, with no SDK and CI=%s", (CI, status, message) => {
  const folder = folderWith({
    ...Object.fromEntries(Object.entries({ ...CASE, ...EXPECTED }).map(([name, text]) => [`fixtures/${name}`, text])),
    "rule.ts": script("rule", "one", 'replace("uno");').replace('"found"', '"found one"'),
    "test.mjs": `import test from "node:test"; import { testFixtures } from "${pathToFileURL("dist/testing.js")}";
      testFixtures(test, "fixtures", { transforms: ["./rule.ts"] });`,
  });
  const result = spawnSync(process.execPath, ["--test-reporter=tap", "test.mjs"], {
    cwd: folder.root,
    env: { CI, PATH: folder.root },
    encoding: "utf8",
  });
  expect(result.stdout).toContain("\nok 1 - rule/case is rewritten as expected");
  expect([result.status, result.stdout]).toEqual([status, expect.stringContaining(message)]);
});

import fs from "node:fs";
import { createRequire } from "node:module";
import Ajv from "ajv-draft-04";
import addFormats from "ajv-formats";
import { expect, test } from "vitest";
import { classWith, NEW, OLD, project } from "../cli/support.js";
import { script } from "../engine/rules.js";

const ODD_NAME = "src/a, b#1 [é] 100%.cs";
const ODD_MESSAGE = "50% {0} [link](1)\n::error::injected";
const FILES = {
  [ODD_NAME]: classWith("A", `/* 😀 */ ${OLD}`, "odd"),
  "Blob.cs": "\0\0\0\x01",
  "odd.ts": script("odd", "odd", `report({ severity: "warning", message: ${JSON.stringify(ODD_MESSAGE)} });`),
};
const ARGS = ["-t", "prefer-nameof,odd.ts"];

test("json has just the promised fields", () => {
  const tally = { findings: 1, safe: 0, unsafe: 0 };
  expect(project(FILES).json(...ARGS)).toEqual({
    version: 1,
    findings: [
      {
        transform: "prefer-nameof",
        file: ODD_NAME,
        line: 3,
        column: 26,
        endLine: 3,
        endColumn: 46,
        severity: "info",
        message: expect.any(String),
        fix: "safe",
      },
      {
        transform: "odd",
        file: ODD_NAME,
        line: 4,
        column: 17,
        endLine: 4,
        endColumn: 20,
        severity: "warning",
        message: ODD_MESSAGE,
        fix: null,
      },
    ],
    skipped: [{ file: "Blob.cs", reason: expect.stringContaining("binary") }],
    summary: {
      files: 2,
      findings: 2,
      safe: 1,
      unsafe: 0,
      baselined: 0,
      changedFiles: 1,
      writtenFiles: 0,
      transforms: { odd: tally, "prefer-nameof": { ...tally, safe: 1 } },
    },
  });
});

test("sarif is valid against its schema, and its fix does what --write does", () => {
  const schemaFile = createRequire(import.meta.url).resolve("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json");
  const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(
    JSON.parse(fs.readFileSync(schemaFile, "utf8")),
  );
  const log = JSON.parse(project(FILES).cli(...ARGS, "--check", "--format", "sarif").stdout);
  expect(validate(log) || validate.errors).toBe(true);
  expect(validate({ ...log, runs: [{}] })).toBe(false);

  const [{ tool, results, invocations }] = log.runs;
  expect(results.map(({ ruleIndex, level }) => [tool.driver.rules[ruleIndex].id, level])).toEqual([
    ["prefer-nameof", "note"],
    ["odd", "warning"],
  ]);
  expect(results[1].message.text).toBe("50% {{0}} \\[link\\](1)\n::error::injected");
  expect(invocations[0].toolExecutionNotifications).toHaveLength(1);
  const [{ artifactLocation, replacements }] = results[0].fixes[0].artifactChanges;
  expect(artifactLocation.uri).toBe("src/a%2C%20b%231%20%5B%C3%A9%5D%20100%25.cs");
  const line = FILES[ODD_NAME].split("\n")[replacements[0].deletedRegion.startLine - 1];
  const fixed = replacements.reduceRight(
    (text, { deletedRegion, insertedContent }) =>
      text.slice(0, deletedRegion.startColumn - 1) + insertedContent.text + text.slice(deletedRegion.endColumn - 1),
    line,
  );
  expect(fixed).toBe(`    string f0 = /* 😀 */ ${NEW};`);
});

test("github keeps users' text from becoming commands, and names files from the repository's root", () => {
  const folder = project(FILES);
  folder.git("init");
  const { status, stdout } = folder.cliWith({ cwd: "src" }, "-t", "../odd.ts", "--check", "--format", "github");
  expect(stdout).toBe(
    "::warning file=src/a%2C b#1 [é] 100%25.cs,line=4,endLine=4,col=17,endColumn=20,title=enumshift odd::50%25 {0} [link](1)%0A::error::injected\n",
  );
  expect(status).toBe(1);
});

test("an excerpt of a very long line is cut", () => {
  const { stderr } = project({ "A.cs": classWith("A", `"${"x".repeat(5000)}" + ${OLD} + "${"y".repeat(5000)}"`) }).cli(
    "--check",
  );
  expect(stderr).toMatch(/\n {2}3 \| …x{96}" \+ Color\.Red\.ToString\(\) \+ "y{96}…\n {4}\| {102}\^{20}\n/);
});

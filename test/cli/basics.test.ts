import fs from "node:fs";
import { expect, test } from "vitest";
import { script } from "../engine/rules.js";
import { classWith, expectUsageError, linuxTest, NEW, OLD, project } from "./support.js";

const SOURCES = { "src/A.cs": classWith("A", OLD) };

test("a dry run prints the diff on stdout and the rest on stderr, and writes nothing", () => {
  const folder = project(SOURCES);
  const { status, stdout, stderr } = folder.cli();
  expect(stdout).toBe(
    `--- a/src/A.cs\n+++ b/src/A.cs\n@@ -1,4 +1,4 @@\n class A\n {\n-    string f0 = ${OLD};\n+    string f0 = ${NEW};\n }\n`,
  );
  expect(stderr).toMatch(/^src\/A\.cs:3:17: info: .+ \[prefer-nameof, safe fix\]\n/);
  expect(stderr).toContain(`  3 | string f0 = ${OLD};\n    |             ${"^".repeat(OLD.length)}\n`);
  expect(stderr).toContain(
    "  prefer-nameof  1  1 safe fix\n1 finding in 2 files examined. 1 file would change; nothing was written.\n",
  );
  expect([status, folder.read("src/A.cs")]).toEqual([0, SOURCES["src/A.cs"]]);
});

test("--check exits 1 until --write has fixed the code", () => {
  const folder = project(SOURCES);
  expect(folder.cli("--check")).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("src/A.cs:3:17"),
  });
  expect(folder.cli("--write")).toMatchObject({
    status: 0,
    stdout: "",
    stderr: expect.stringContaining("Fixed 1 and wrote 1 file."),
  });
  expect(folder.read("src/A.cs")).toBe(classWith("A", NEW));
  expect(folder.cli("--check").status).toBe(0);
});

linuxTest("following the last line of each summary applies the safe fixes, and then the unsafe ones", () => {
  const folder = project({
    "it's here/A.cs": classWith("A", OLD, "risky"),
    "Other.cs": classWith("B", OLD),
    "bold.ts": script("bold", "risky", 'replace("null", "unsafe");'),
  });
  let command = `enumshift "it's here" -t prefer-nameof -t bold.ts`;
  const modes = [];
  for (let step = 0; step < 3; step++) {
    command = /: (enumshift .*)\n$/.exec(folder.shell(command).stderr)[1];
    modes.push(command.split("bold.ts ")[1]);
  }
  folder.shell(command);
  expect(modes).toEqual(["--write", "--unsafe", "--unsafe --write"]);
  expect([folder.read("it's here/A.cs"), folder.read("Other.cs")]).toEqual([
    classWith("A", NEW, "null"),
    classWith("B", OLD),
  ]);
});

test("--quiet keeps only what was asked for, and --verbose says why each file was passed over", () => {
  const binaries = Object.fromEntries(Array.from({ length: 12 }, (_, index) => [`Blob${index}.cs`, "\0\0\0\x01"]));
  const folder = project({ ...SOURCES, ...binaries, "Form.Designer.cs": classWith("F", OLD) });
  expect(folder.cli("--quiet")).toMatchObject({ stdout: folder.cli().stdout, stderr: "" });
  expect(folder.cli("--quiet", "--check").stderr.trim().split("\n")).toHaveLength(3);
  expect(folder.cli().stderr).toContain("and 2 more; --verbose lists them");
  const { stderr } = folder.cli("--verbose");
  expect(stderr.match(/^skipped: Blob\d+\.cs: has binary content/gm)).toHaveLength(12);
  expect(stderr).toMatch(/^left out: Form\.Designer\.cs: .*generated/m);
});

test.each([
  [["--wrte"], "Did you mean --write?"],
  [["-t", "prefer-namof"], "Did you mean prefer-nameof?"],
  [["--skip", "strngs"], "Did you mean strings?"],
  [["explain", "nameof"], "Did you mean prefer-nameof?"],
  [["--format", "xml"], "diff, json, sarif, github"],
  [["--severity", "high"], "error, warning, info"],
  [["--jobs", "0"], "whole number"],
  [["--option", "oops"], "<id>.<name>=<value>"],
  [["--option", "prefer-nameof.size=1"], 'has no option "size"'],
  [["--check", "--write"], "cannot be used with"],
  [["--interactive"], "needs a terminal"],
  [["--update-baseline"], "needs --baseline"],
  [["--encoding", "klingon"], "klingon"],
  [["Missing.cs"], "Missing.cs"],
  [["empty"], "C# file"],
])("%j is wrong usage", (args, message) =>
  expectUsageError(project({ ...SOURCES, "empty/notes.txt": "" }).cli(...args), message),
);

test("--help, --version, list and explain", () => {
  const { cli } = project({});
  expect(cli("--help")).toMatchObject({ status: 0, stdout: expect.stringContaining("--write"), stderr: "" });
  expect(cli("--version").stdout).toBe(`${JSON.parse(fs.readFileSync("package.json", "utf8")).version}\n`);
  expect(cli("list").stdout).toMatch(/^prefer-nameof +strings +default +\S/m);
  expect(cli("explain", "prefer-nameof").stdout).toMatch(
    /^prefer-nameof \(family strings, on by default\)\n[^]*\nBefore\n[^]*\nAfter\n/,
  );
});

test("docs/cli.md names every flag of a run", () => {
  const manual = fs.readFileSync("docs/cli.md", "utf8");
  expect(
    project({})
      .cli("--help")
      .stdout.match(/--[a-z-]+/g)
      .filter((flag) => !manual.includes(flag)),
  ).toEqual([]);
});

linuxTest("a closed pipe is no error, and a full device is", () => {
  const folder = project({ "A.cs": classWith("A", ...Array(3000).fill(OLD)) });
  expect(folder.shell("enumshift -q | head -1")).toMatchObject({ status: 0, stdout: "--- a/A.cs\n", stderr: "" });
  expect(folder.shell("enumshift --check 2>&1 | head -1").status).toBe(1);
  expect(folder.shell("enumshift -q > /dev/full")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("could not be written"),
  });
});

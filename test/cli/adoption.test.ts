import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { script } from "../engine/rules.js";
import { classWith, expectUsageError, NEW, OLD, project } from "./support.js";

describe(".editorconfig", () => {
  const sources = {
    "A.cs": classWith("A", OLD),
    "legacy/B.cs": classWith("B", OLD),
    "strict/C.cs": classWith("C", OLD),
  };

  test("sets severities by folder, and flags win", () => {
    const folder = project({
      ...sources,
      ".editorconfig": "root = true\n[legacy/**]\nenumshift.strings.severity = none\n",
      "strict/.editorconfig": "[*.cs]\nenumshift.prefer-nameof.severity = error\n",
    });
    expect(folder.json().findings.map(({ file, severity }) => [file, severity])).toEqual([
      ["A.cs", "info"],
      ["strict/C.cs", "error"],
    ]);
    expect(folder.places("--severity", "error")).toEqual(["strict/C.cs:3"]);
    expect(folder.places("-t", "prefer-nameof")).toHaveLength(3);
    expect(folder.places("--skip", "prefer-nameof")).toEqual([]);
  });

  test("turns an opt-in transform on, as --all and its family do, and a default run names it", () => {
    const folder = project({ "stored/Level.cs": "public enum Level { Low, High }\n" });
    const pinned = (...args) => [
      ...new Set(
        folder
          .json(...args)
          .findings.filter(({ transform }) => transform === "pin-values")
          .map(({ file }) => file),
      ),
    ];
    expect(folder.cli().stderr).toMatch(/Opt-in, and not run: .*pin-values.*\n.*: enumshift --all\n$/);
    expect([pinned(), pinned("--all").length, pinned("-t", "aliases").length]).toEqual([[], 2, 2]);
    folder.write("stored/.editorconfig", "[*.cs]\nenumshift.pin-values.severity = info\n");
    expect([pinned(), pinned("-t", "prefer-nameof")]).toEqual([["stored/Level.cs"], []]);
  });

  test("runs enum-candidate only when it is named", () => {
    const folder = project({
      "A.cs": 'public class T { public string State = "open"; void M() { if (State == "open") State = "closed"; } }',
    });
    const idsWith = (...args) => folder.json(...args).findings.map(({ transform }) => transform);
    expect(idsWith("-t", "enum-candidate")).toEqual(["enum-candidate"]);
    expect([...idsWith("--all"), ...idsWith("-t", "strings")]).not.toContain("enum-candidate");
  });

  test("never has shorten-names and qualify-names run together", () => {
    const folder = project({
      ".editorconfig": "[*]\nenumshift.shorten-names.severity = info\nenumshift.qualify-names.severity = info\n",
    });
    expectUsageError(folder.cli(), "undo each other");
    expectUsageError(folder.cli("-t", "names,qualify-names"), "undo each other");
    expect([folder.cli("--all").status, folder.cli("-t", "names").status]).toEqual([0, 0]);
  });

  test("sets options by folder, and flags win", () => {
    const folder = project({
      ...sources,
      "tell.ts": script(
        "tell",
        "f0",
        "report({ message: JSON.stringify(context.options.size) });",
        'options: { size: { description: "", default: 1 } },',
      ),
      "legacy/.editorconfig": "[*]\nenumshift.tell.size = 2\n",
    });
    const sizes = (...args) => folder.json("-t", "tell.ts", ...args).findings.map(({ message }) => message);
    expect(sizes()).toEqual(["1", "2", "1"]);
    expect(sizes("--option", "tell.size=3")).toEqual(["3", "3", "3"]);
    expectUsageError(folder.cli("-t", "tell.ts", "--option", "tell.size=big"), "It takes a number");
  });

  test("a misspelt key is reported once, with its line", () => {
    const keys = [
      "enumshift.prefer-namof.severity = none",
      "enumshift.prefer-nameof.severty = none",
      "enumshfit.strings.severity = none",
      "enumshift.strings.severity = eror",
      "end_of_line = lf",
    ];
    const { status, stderr } = project({ ...sources, ".editorconfig": `[*.cs]\n${keys.join("\n")}\n` }).cli();
    const notices = [...stderr.matchAll(/^notice: \.editorconfig:(\d).*Did you mean (.*)\?$/gm)].map(
      ([, line, meant]) => `${line} ${meant}`,
    );
    expect([status, notices]).toEqual([
      0,
      ["2 prefer-nameof", "3 severity", "4 enumshift.strings.severity", "5 error"],
    ]);
  });
});

test("comments, pragmas and attributes keep findings from being reported or fixed", () => {
  const silenced = {
    "Line.cs": classWith("A", `${OLD} /* enumshift-ignore prefer-nameof */`),
    "File.cs": `// enumshift-ignore-file\n${classWith("B", OLD)}`,
    "Pragma.cs": `#pragma warning disable MA0052\n${classWith("C", OLD)}`,
    "Attribute.cs": `[System.Diagnostics.CodeAnalysis.SuppressMessage("Performance", "MA0052:Use nameof")]\n${classWith("D", OLD)}`,
  };
  const folder = project({ ...silenced, "Plain.cs": classWith("E", OLD) });
  expect(folder.places("--write")).toEqual(["Plain.cs:3"]);
  for (const [name, text] of Object.entries(silenced)) expect(folder.read(name)).toBe(text);
});

test("--changed looks only at what differs in git", () => {
  const folder = project({ "A.cs": classWith("A", OLD), "src/B.cs": classWith("B") });
  expectUsageError(folder.cli("--changed"), "git");
  folder.git("init");
  folder.commit();
  folder.git("tag", "start");
  expect(folder.cli("--check", "--changed").status).toBe(0);
  folder.write("src/B.cs", classWith("B", OLD));
  folder.commit();
  folder.write("New.cs", classWith("N", OLD));
  expect(folder.places("--changed")).toEqual(["New.cs:3"]);
  expect(folder.places("--changed", ".")).toEqual(["New.cs:3"]);
  expect(folder.places("--changed", "start")).toEqual(["New.cs:3", "src/B.cs:3"]);
  expect(folder.places("--changed", "start", "src")).toEqual(["src/B.cs:3"]);
  expectUsageError(folder.cli("--changed", "nowhere"), "nowhere");
});

describe("--baseline", () => {
  const BASELINE = ["--baseline", "known.json"];

  test("hides known findings after their lines move, and neither hides nor spares a new one with the same code", () => {
    const folder = project({ "A.cs": classWith("A", OLD) });
    expect(folder.cli(...BASELINE, "--update-baseline")).toMatchObject({
      status: 0,
      stderr: "known.json now lists 1 finding.\n",
    });
    expect(folder.cli(...BASELINE, "--check")).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("1 more in the baseline"),
    });
    const moved = (value: string) =>
      `// moved\n${classWith("A", OLD).replace("{\n", `{\n    string added = ${value};\n`)}`;
    folder.write("A.cs", moved(OLD));
    expect(folder.cli(...BASELINE, "--check").status).toBe(1);
    expect(folder.places(...BASELINE, "--write")).toEqual(["A.cs:4"]);
    expect(folder.read("A.cs")).toBe(moved(NEW));
  });

  test("works from another folder, and an update of some files keeps the entries of others that exist", () => {
    const folder = project({
      "a/A.cs": classWith("A", OLD),
      "b/B.cs": classWith("B", OLD),
      "c/C.cs": classWith("C", OLD),
    });
    folder.git("init");
    folder.cli(...BASELINE, "--update-baseline");
    expect(folder.cliWith({ cwd: "a" }, "--check", "--baseline", "../known.json").stderr).toContain(
      "1 more in the baseline",
    );
    folder.cli("--write", "a");
    fs.rmSync(folder.at("c/C.cs"));
    folder.cli(...BASELINE, "--update-baseline", "a");
    expect(JSON.parse(folder.read("known.json"))).toEqual({
      version: 1,
      findings: [{ file: "b/B.cs", transform: "prefer-nameof", code: OLD, line: `string f0 = ${OLD};`, count: 1 }],
    });
  });

  test.each([
    ["{", "is not JSON"],
    ['{ "name": "a package" }', "lacks `version`"],
    ['{ "version": 2, "findings": [] }', "Upgrade enumshift"],
    ['{ "version": 1, "findings": [{}] }', "entry 1"],
  ])("%s is refused, and not overwritten", (content, message) => {
    const folder = project({ "known.json": content });
    expectUsageError(folder.cli(...BASELINE), message);
    expectUsageError(folder.cli(...BASELINE, "--update-baseline"), message);
    expect(folder.read("known.json")).toBe(content);
  });

  test("a missing one is an error", () =>
    expectUsageError(project({}).cli(...BASELINE, "--check"), "--update-baseline"));
});

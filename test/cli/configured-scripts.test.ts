import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { script } from "../engine/rules.js";
import { classWith, expectUsageError, OLD, project } from "./support.js";

const MINE = `${script("mine", "odd", "report({});")}fs.writeFileSync("loaded", "");\n`;
const FILES = {
  "src/A.cs": classWith("A", OLD, "odd"),
  "other/B.cs": classWith("B", "odd"),
  "team tools/mine.ts": MINE,
};
const REGISTERED = {
  ...FILES,
  "src/.editorconfig": "[*.cs]\nenumshift.scripts = ../team tools/mine.ts\nenumshift.mine.severity = warning\n",
};
const idsOf = ({ findings }) => findings.map(({ transform, file }) => `${transform} ${file}`);
const DEFAULT_AND_MINE = ["mine other/B.cs", "prefer-nameof src/A.cs", "mine src/A.cs"];

describe("a script that .editorconfig registers", () => {
  test("is not even loaded without the flag, and one notice says so", () => {
    const { cli, at } = project(REGISTERED);
    const { status, stderr } = cli("--all");
    expect(stderr.match(/^notice:.*/gm)).toEqual([
      "notice: src/.editorconfig:2: the script team tools/mine.ts was not run. If you trust this repository's code, add --allow-scripts.",
    ]);
    expect([status, fs.existsSync(at("loaded"))]).toEqual([0, false]);
  });

  test("runs beside the defaults on the files of its section, with its settings, on any thread", () => {
    const result = project(REGISTERED).json("--allow-scripts", "--jobs", "3");
    expect(idsOf(result)).toEqual(["prefer-nameof src/A.cs", "mine src/A.cs"]);
    expect(result.findings[1].severity).toBe("warning");
  });

  test("can be chosen, skipped and turned off like any transform", () => {
    const { json, write } = project(REGISTERED);
    expect(idsOf(json("--allow-scripts", "-t", "mine", "src"))).toEqual(["mine src/A.cs"]);
    expect(idsOf(json("--allow-scripts", "-t", "strings"))).toEqual(["prefer-nameof src/A.cs"]);
    expect(idsOf(json("--allow-scripts", "--skip", "mine"))).toEqual(["prefer-nameof src/A.cs"]);
    expect(idsOf(json("--allow-scripts", "-t", "default,team tools/mine.ts"))).toEqual(DEFAULT_AND_MINE);
    write("src/.editorconfig", "[*.cs]\nenumshift.scripts = ..\\team tools\\mine.ts\nenumshift.mine.severity = none\n");
    expect(idsOf(json("--allow-scripts"))).toEqual(["prefer-nameof src/A.cs"]);
  });

  test("says what it needs when it is named without the flag", () => {
    const { cli } = project(REGISTERED);
    expectUsageError(cli("-t", "mine"), "A script needs its path, or --allow-scripts if .editorconfig registers it.");
    expectUsageError(cli("explain", "mine"), "For a script, give its path.");
  });

  test("that is missing is an error with the line that names it", () => {
    const { cli } = project({ ".editorconfig": "[*.cs]\nenumshift.scripts = gone.ts\n" });
    expectUsageError(cli("--allow-scripts"), ".editorconfig:2: the script gone.ts does not exist.");
  });

  test("under a misspelt key gets a notice", () => {
    const { cli } = project({ ".editorconfig": "[*.cs]\nenumshift.script = mine.ts\n" });
    expect(cli().stderr).toContain("Did you mean enumshift.scripts?");
  });
});

describe("lists", () => {
  test.each([
    ["default,./team tools/mine.ts"],
    ["default ./team tools/mine.ts"],
    ["team tools/mine.ts prefer-nameof  compare-name"],
  ])("-t %s", (list) => {
    expect(idsOf(project(FILES).json("-t", list))).toEqual(DEFAULT_AND_MINE);
  });

  test("a missing script with a space in its path is named whole", () => {
    expectUsageError(project(FILES).cli("-t", "default ./team tools/gone.ts"), "team tools/gone.ts does not exist");
  });

  test("the other flags take spaces too", () => {
    const { cli, json } = project(FILES);
    expect(json("--skip", "flags prefer-nameof").findings).toEqual([]);
    expect(cli("--framework", "net48 net8.0", "--option", "shorten-names.places=cases flags").status).toBe(0);
  });

  test("and so does --members of convert", () => {
    const code = "class A { void M(bool fast) { if (fast) { } } void N() { M(true); } }\n";
    const { stdout } = project({ "A.cs": code }).cli("convert", "A.M.fast", "--to", "Pace", "--members", "Slow Fast");
    expect(stdout).toContain("M(Pace.Fast)");
  });
});

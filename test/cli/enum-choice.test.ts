import { describe, expect, test } from "vitest";
import { onName, runOn, script } from "../engine/rules.js";
import { classWith, expectUsageError, NEW, OLD, project } from "./support.js";

const SENT = "Shop.Orders.Status.Sent.ToString()";
const FILES = {
  "Status.cs": "namespace Shop.Orders { public enum Status { Open, Sent } }\n",
  "A.cs": classWith("A", OLD, SENT, OLD, "System.DayOfWeek.Monday.ToString()"),
};

describe("--enum", () => {
  test.each([
    [["Status"], [4]],
    [["Shop.Orders.Status"], [4]],
    [["Shop.*"], [4]],
    [
      ["C?lor", "DayOfWeek"],
      [3, 5, 6],
    ],
    [["Status,DayOfWeek"], [4, 6]],
    [["Status DayOfWeek"], [4, 6]],
    [["tatus"], []],
  ])("%j", (globs, lines) => {
    const args = globs.flatMap((glob) => ["--enum", glob]);
    expect(project(FILES).places(...args, "--jobs", "2")).toEqual(lines.map((line) => `A.cs:${line}`));
  });

  test("limits the fixes, the suggested command and the inventory", () => {
    const { cli, read, json } = project(FILES);
    expect(cli("--enum", "Color").stderr).toContain("enumshift --enum Color --write");
    cli("--enum", "Color", "--write");
    expect(read("A.cs")).toBe(FILES["A.cs"].replaceAll(OLD, NEW));
    expect(json("enums", "--enum", "Orders.*").enums.map(({ name }) => name)).toEqual(["Shop.Orders.Status"]);
  });

  test("a misspelt name gets a notice, and an enum with no findings gets none", () => {
    const { cli } = project({ ...FILES, "Size.cs": "enum Size { Big }\n" });
    const notice = "--enum Stauts matches no enum that the solution declares. Did you mean Status?";
    expect(cli("--enum", "Stauts").stderr).toContain(notice);
    expect(cli("enums", "--enum", "Stauts").stderr).toContain(notice);
    expect(cli("--enum", "Size").stderr).not.toContain("notice");
  });

  test("says that it left out the findings of a script that are about no enum", () => {
    const { cli } = project({ "A.cs": classWith("A"), "mine.ts": script("mine", "A", "report({});") });
    expect(cli("-t", "mine.ts", "--enum", "Color").stderr).toMatch(/No findings.*left out findings of mine/s);
  });

  test("wrong uses", () => {
    const { cli } = project(FILES);
    expectUsageError(cli("--enum", ""), "--enum needs the name of an enum");
    expectUsageError(cli("--enum", "Color", "--baseline", "b.json", "--update-baseline"), "cannot be used with");
  });
});

describe("the enum of a finding", () => {
  const DECLARATIONS = "using System; using System.Collections.Generic; enum Color { Red, Blue } enum Size { Big }";
  const enumsIn = async (body: string, transform) => {
    const code = `${DECLARATIONS} class C { void M(Color color, Size size) { ${body} } }`;
    const { findings } = await runOn({ "A.cs": code }, [transform], { statistics: true });
    return findings.map(({ enums }) => enums);
  };

  test.each([
    ['var b = color.ToString().Equals("Red", StringComparison.Ordinal);', "compare-name", ["Color"]],
    ['var name = color.ToString(); var b = size == Size.Big && name == "Red";', "compare-name", ["Color"]],
    ["var b = color.ToString() == size.ToString();", "compare-name", ["Color", "Size"]],
    ['var mode = size == Size.Big ? "fast" : "slow"; if (mode == "fast") { }', "extract-enum", ["Mode"]],
    ["for (var c = Color.Red; c <= Color.Blue; c++) { var s = size; }", "enum-loop", ["Color"]],
  ])("%s", async (body, id, enums) => {
    expect(await enumsIn(body, id)).toEqual([enums]);
  });

  test.each([
    ["Color? here = null;", ["Color"]],
    ["var here = new List<Size>();", ["Size"]],
    ["int here = 1; var other = size;", []],
    ["var n = here + (int)size;", ["Size"]],
    ["switch (color) { case here: var s = size; break; }", ["Color"]],
    ["switch (color) { default: here(); break; }", []],
    ["if (here) { var s = size; }", []],
  ])("is found for a script: %s", async (body, enums) => {
    expect(
      await enumsIn(
        body,
        onName("mine", "here", () => ({})),
      ),
    ).toEqual([enums]);
  });
});

describe("--statistics", () => {
  test("prints the counts in place of the diff and the findings", () => {
    const { status, stdout, stderr } = project(FILES).cli("--statistics");
    expect(stdout.split("\n").map((line) => line.split(/ {2,}/).join("|"))).toEqual([
      "Transform|Findings|Safe fixes|Unsafe fixes",
      "prefer-nameof|4|4|0",
      "",
      "Enum|Findings|Safe fixes|Unsafe fixes",
      "Color|2|2|0",
      "Shop.Orders.Status|1|1|0",
      "System.DayOfWeek|1|1|0",
      "",
    ]);
    expect([status, stderr.includes("A.cs:")]).toEqual([0, false]);
  });

  test("keeps the exit code of --check, and leaves JSON valid", () => {
    const { cli, json } = project(FILES);
    expect(cli("--statistics", "--check").status).toBe(1);
    const { findings, summary } = json("--statistics", "--enum", "Color");
    expect([findings[0].enums, summary.enums]).toEqual([["Color"], { Color: { findings: 2, safe: 2, unsafe: 0 } }]);
  });
});

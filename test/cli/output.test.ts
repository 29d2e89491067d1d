import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { script } from "../engine/rules.js";
import { classWith, expectUsageError, linuxTest, NEW, OLD, project } from "./support.js";

describe("--output", () => {
  const inLatin1 = (value: string) =>
    Buffer.from(`// café\n${classWith("A", value)}`.replaceAll("\n", "\r\n"), "latin1");

  test("holds the patch's own bytes, even where colour is forced", () => {
    const { cli, cliWith, bytes, git } = project({ "A.cs": inLatin1(OLD) });
    expect(cliWith({ env: { FORCE_COLOR: "1" } }, "--output", "fix.patch")).toMatchObject({ status: 0, stdout: "" });
    expect(bytes("fix.patch")).toEqual(cli().bytes);
    git("apply", "fix.patch");
    expect(bytes("A.cs")).toEqual(inLatin1(NEW));
    cli("-o", "fix.patch");
    expect(bytes("fix.patch")).toHaveLength(0);
  });

  test("has the patch with --check and with --write too", () => {
    const { cli, read } = project({ "A.cs": classWith("A", OLD) });
    const patch = cli().stdout;
    expect([cli("--check", "-o", "a.patch").status, read("a.patch")]).toEqual([1, patch]);
    expect([cli("--write", "-o", "b.patch").status, read("b.patch")]).toEqual([0, patch]);
    expect(read("A.cs")).toBe(classWith("A", NEW));
  });

  test.each([["--format sarif"], ["rename Color.Red Pink"], ["uses Color"], ["enums --format json"]])("%s", (line) => {
    const { cli, read } = project({ "A.cs": classWith("A", OLD) });
    const { stdout } = cli(...line.split(" "));
    expect(stdout).toContain("Red");
    expect([cli(...line.split(" "), "--output", "out.txt").stdout, read("out.txt")]).toEqual(["", stdout]);
  });

  test("a wrong file is refused before anything is written", () => {
    const { cli, read, at } = project({ "A.cs": classWith("A", OLD) });
    expectUsageError(cli("--write", "--output", "A.cs"), "It is a source file");
    expectUsageError(cli("--write", "--output", "."), "It is a folder");
    expectUsageError(cli("--write", "--output", "absent/fix.patch"), "Its folder cannot be written");
    expect([read("A.cs"), fs.existsSync(at("absent"))]).toEqual([classWith("A", OLD), false]);
  });
});

describe("many findings", () => {
  const files = {
    "A.cs": classWith("A", ...Array(30).fill(OLD)),
    "B.cs": classWith("B", ...Array(12).fill("odd"), "bad"),
    "odd.ts": script("odd", "odd", 'report({ severity: "warning" });'),
    "bad.ts": script("bad", "bad", 'report({ severity: "error" });'),
  };
  const ARGS = "--check -t default,odd.ts,bad.ts";
  const severitiesIn = (text: string) => [...text.matchAll(/\.cs:\d+:\d+: (\w)/g)].map((match) => match[1]).join("");

  linuxTest("a terminal gets the gravest first, and a count for most infos", async () => {
    const { terminal } = project(files);
    const { screen } = await terminal(ARGS, [], { NO_COLOR: "1" });
    expect(severitiesIn(screen)).toBe(`e${"w".repeat(12)}iii`);
    expect(screen).toContain("and 27 more of prefer-nameof in 1 file (30 in all); --verbose lists them");
    const verbose = await terminal(`${ARGS} --verbose`, [], { NO_COLOR: "1" });
    expect(severitiesIn(verbose.screen)).toBe(`e${"w".repeat(12)}${"i".repeat(30)}`);
  });

  test("a pipe gets them all, in the order of the files", () => {
    expect(severitiesIn(project(files).cli(...ARGS.split(" ")).stderr)).toBe(`${"i".repeat(30)}${"w".repeat(12)}e`);
  });
});

test("the summary tells a withheld fix from a finding that has none", () => {
  const body = 'report({ withheld: "it may clash" }); report({ at: node.parent });';
  const { cli } = project({ "A.cs": classWith("A", "odd"), "odd.ts": script("odd", "odd", body) });
  expect(cli("-t", "odd.ts").stderr).toContain("1 withheld, 1 to fix by hand");
});

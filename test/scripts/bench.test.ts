import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { afterAll, expect, test } from "vitest";
import { formatTable, measureInTurns, measureOnce, median } from "../../scripts/bench/measure.js";
import * as inputs from "../../scripts/bench/inputs.js";
import { compileAndRun, sdkTest } from "../support/dotnet.js";

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "enumshift-test-"));
afterAll(() => fs.rmSync(scratch, { recursive: true }));

const script = (name, code) => ({ name, cwd: scratch, command: [process.execPath, "-e", code] });

test("the median of an odd and of an even count", () => {
  expect([median([10, 1, 2]), median([10, 1, 2, 4])]).toEqual([2, 3]);
});

test("contenders take turns, after a round that is not counted", () => {
  const rows = measureInTurns(
    ["a", "b"].map((name) => script(name, `fs.appendFileSync("order", "${name}")`)),
    2,
    scratch,
  );
  expect(fs.readFileSync(path.join(scratch, "order"), "utf8")).toBe("ababab");
  expect(rows.map(({ seconds }) => seconds.length)).toEqual([2, 2]);
});

test("a run that fails is no measurement", () => {
  expect(() => measureOnce(script("broken", "process.exit(3)"), scratch)).toThrow("broken failed with exit code 3");
});

test("the table gives ratios of medians", () => {
  const rows = [
    { name: "a", seconds: [1, 2, 9], megabytes: 100.4 },
    { name: "b", seconds: [5], megabytes: undefined },
  ];
  expect(
    formatTable(rows, { Ratio: (index) => rows[index - 1] })
      .split("\n")
      .slice(2),
  ).toEqual([
    "| a   | 2.00 s | 1.00–9.00 s | 100 MB      |       |",
    "| b   | 5.00 s | one run     | unknown     | 2.50× |",
  ]);
});

sdkTest("the generated inputs are valid C#", async () => {
  // A namespace for each keeps their types apart.
  const files = Object.entries(inputs).map(([name, generate]) => [`${name}.cs`, `namespace ${name};\n${generate(3)}`]);
  expect((await compileAndRun(Object.fromEntries(files))).errors).toEqual([]);
});

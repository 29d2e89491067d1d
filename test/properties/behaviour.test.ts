import { expect } from "vitest";
import { listTransforms, run, type RunOptions, write } from "../../src/index.js";
import { readFolder } from "../../src/testing/folders.js";
import { compileAndRun, sdkTest } from "../support/dotnet.js";
import { folderWith } from "../workspace/support.js";
import { diceFor } from "./dice.js";
import { generateProgram } from "./program.js";

// More programs: PROPERTY_SEEDS=1-100 npx vitest run test/properties. One program: PROPERTY_SEEDS=17.
const [FIRST, LAST = FIRST] = (process.env.PROPERTY_SEEDS ?? "1").split("-").map(Number);
const CASES = Array.from(
  { length: LAST - FIRST + 1 },
  (_, index) =>
    [
      [FIRST + index, 6],
      [FIRST + index, 14],
    ] as const,
).flat();

const WITH_SAFE_FIX = [
  "enum-loop",
  "pin-values",
  "prefer-nameof",
  "compare-name",
  "parse-literal",
  "extract-enum",
  "shorten-names",
  "qualify-names",
  "or-pattern",
  "flag-style",
];

type Sources = Record<string, string>;

const commentsIn = (files: Sources) =>
  Object.values(files)
    .join()
    .match(/\/\* kept \*\/|\/\/ note/g).length;

/** Rewrites a copy on disk, and checks that it loses no comment and leaves nothing for a second run. */
async function rewrite(files: Sources, options: RunOptions) {
  const { root: cwd } = folderWith(files);
  const result = await run({ ...options, cwd });
  expect([...result.errors, ...result.skipped, ...result.notices, ...(await write(result)).left]).toEqual([]);
  expect
    .soft(
      (await run({ ...options, cwd })).changes.map(({ diff }) => diff),
      "a second run",
    )
    .toEqual([]);
  const rewritten = Object.fromEntries([...readFolder(cwd)].map(([name, bytes]) => [name, bytes.toString()]));
  expect.soft(commentsIn(rewritten), "comments").toBe(commentsIn(files));
  return { findings: result.findings, files: rewritten };
}

/** Fails with the lines that do not compile. Gives what each use prints. */
async function compile(files: Sources, stage: string, options) {
  const sources = Object.fromEntries(Object.entries(files).filter(([name]) => name.endsWith(".cs")));
  const { errors, output = "" } = await compileAndRun(sources, { timeoutMs: 60_000, ...options });
  const withLine = (error: string) =>
    error.replace(/^(.*?)\((\d+),.*/, (all, file, line) => `${all}\n${files[file].split("\n")[line - 1]}`);
  expect(errors.map(withLine), `compiler errors ${stage}`).toEqual([]);
  return output.trimEnd().split(/\r?\n/);
}

/** The line that declares the method which printed this line. */
const sourceOf = (printed: string, files: Sources) =>
  Object.values(files)
    .join("\n")
    .split("\n")
    .find((line) => line.includes(`void ${printed.split(" ")[0]}(`));

sdkTest.each(CASES)(
  "safe fixes keep what a program prints, and unsafe ones compile: seed %i, C# %i",
  async (seed, version) => {
    const dice = diceFor(seed * 100 + version);
    const original = generateProgram(dice, version);
    const options = {
      "flag-style": { style: dice.pick(["shift", "binary", "hex"]) },
      "shorten-names": { "min-uses": 1 + dice.below(4) },
    };
    const target = { languageVersion: version, defines: dice.pick([[], ["EXTRA"]]) };
    const expected = await compile(original, "before any fix", target);
    expect(expected.at(-1), "the program runs to its end").toMatch(/^SignedUse\d\d .*\|$/);
    const expectSameOutput = async (files: Sources, stage: string) => {
      const actual = await compile(files, stage, target);
      const changed = expected.flatMap((line, index) =>
        line === actual[index]
          ? []
          : [[sourceOf(line, original), sourceOf(line, files), line, actual[index]].join("\n")],
      );
      expect.soft(changed, `uses that print something else ${stage}`).toEqual([]);
      expect(actual).toHaveLength(expected.length);
    };

    const safe = await rewrite(original, { all: true, options });
    await expectSameOutput(safe.files, "after --all");
    const qualified = await rewrite(safe.files, { transforms: ["qualify-names"] });
    await expectSameOutput(qualified.files, "after qualify-names");
    const unsafe = await rewrite(original, { all: true, unsafe: true, options });
    await compile(unsafe.files, "after --all --unsafe", { ...target, run: false });

    // None of that proves anything about a transform that did nothing.
    const findings = [...safe.findings, ...qualified.findings];
    const idsOf = (list) => new Set(list.map(({ transform }) => transform));
    const usable = (ids: string[]) => new Set(ids.filter((id) => id !== "or-pattern" || version >= 9));
    expect(
      idsOf(findings.filter(({ fix, isPlanned }) => fix === "safe" && isPlanned)),
      "transforms that applied a safe fix",
    ).toEqual(usable(WITH_SAFE_FIX));
    expect(idsOf(findings), "transforms with a finding").toEqual(usable((await listTransforms()).map(({ id }) => id)));
  },
  600_000,
);

import { expect } from "vitest";
import { sdkTest } from "../support/dotnet.js";
import { diceFor } from "./dice.js";
import { generateProgram } from "./program.js";
import { baselineOf, rewrite, seeds } from "./support.js";

const CASES = seeds("1").flatMap((seed) => [
  [seed, 6],
  [seed, 14],
]) as [number, 6 | 14][];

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
const WITH_FINDING = [
  "enum-step",
  "flag-arithmetic",
  "aliased-name",
  "duplicate-value",
  "case-clash",
  "shadowed-member",
  "flag-values",
];

sdkTest.each(CASES)(
  "safe fixes keep what a program prints, and no fix brings a warning: seed %i, C# %i",
  async (seed, version) => {
    const dice = diceFor(seed * 100 + version);
    const original = generateProgram(dice, version);
    const options = {
      "flag-style": { style: dice.pick(["shift", "binary", "hex"]) },
      "shorten-names": { "min-uses": 1 + dice.below(4) },
    };
    const target = { languageVersion: version, defines: dice.pick([[], ["EXTRA"]]) };
    const { printed, expectSameOutput, expectCleanBuild } = await baselineOf(original, target);
    expect(printed.at(-1), "the program runs to its end").toMatch(/^SignedUse\d\d .*\|$/);

    const safe = await rewrite(original, { all: true, options });
    await expectSameOutput(safe.files, "after --all");
    const qualified = await rewrite(safe.files, { transforms: ["qualify-names"] });
    await expectSameOutput(qualified.files, "after qualify-names");
    const unsafe = await rewrite(original, { all: true, unsafe: true, options });
    await expectCleanBuild(unsafe.files, "after --all --unsafe");

    // None of that proves anything about a transform that did nothing.
    const findings = [...safe.findings, ...qualified.findings];
    const missing = (ids: string[], among) =>
      ids.filter((id) => (id !== "or-pattern" || version >= 9) && !among.some(({ transform }) => transform === id));
    const applied = findings.filter(({ fix, isPlanned }) => fix === "safe" && isPlanned);
    expect(missing(WITH_SAFE_FIX, applied), "transforms that applied no safe fix").toEqual([]);
    expect(missing(WITH_FINDING, findings), "transforms with no finding").toEqual([]);
  },
  600_000,
);

import { expect } from "vitest";
import { sdkTest } from "../support/dotnet.js";
import { generateContexts } from "./contexts.js";
import { diceFor } from "./dice.js";
import { baselineOf, rewrite, seeds } from "./support.js";

sdkTest.each(seeds("1-6"))(
  "no fix breaks the build, warns or binds otherwise in a hazardous place: seed %i",
  async (seed) => {
    const original = generateContexts(diceFor(seed));
    const { printed, expectSameOutput, expectCleanBuild } = await baselineOf(original, { languageVersion: 14 });
    expect(printed.at(-1), "the program runs to its end").toMatch(/^Use\d\d /);

    const safe = await rewrite(original, { all: true });
    await expectSameOutput(safe.files, "after --all");
    const unsafe = await rewrite(original, { all: true, unsafe: true });
    await expectCleanBuild(unsafe.files, "after --all --unsafe");

    // Withholding every fix would pass all of that.
    expect(safe.findings.filter(({ isPlanned }) => isPlanned).length, "fixes made").toBeGreaterThan(10);
    expect(safe.findings.filter(({ withheld }) => withheld).length, "fixes withheld").toBeGreaterThan(5);
  },
  120_000,
);

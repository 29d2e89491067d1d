import { expect } from "vitest";
import { diceFor } from "../properties/dice.js";
import { sdkTest } from "../support/dotnet.js";
import { programFor } from "./generate.js";
import { assertSameBehaviour, converted } from "./support.js";

const [first, last = first] = (process.env.PROPERTY_SEEDS ?? "1-9").split("-").map(Number);
const SEEDS = Array.from({ length: last - first + 1 }, (_, index) => first + index);

sdkTest.each(SEEDS)(
  "the program of seed %i prints the same once it is converted",
  { timeout: 60_000 },
  async (seed) => {
    const { source, options } = programFor(diceFor(seed), seed);
    const result = await converted({ "Program.cs": source }, options);
    expect(result.text).toMatch(/public Kind\?? Value/);
    await assertSameBehaviour(result);
  },
);

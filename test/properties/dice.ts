import { randomNumbers } from "../workspace/support.js";

/** Seeded choices. */
export function diceFor(seed: number) {
  // Neighbouring seeds would otherwise start alike.
  const below = randomNumbers(Math.imul(seed, 0x9e3779b1));
  const pick = <T>(items: readonly T[]) => items[below(items.length)];
  return {
    below,
    pick,
    oneIn: (odds: number) => below(odds) === 0,
    /** Calls one of the functions. `false` stands for a choice that is not open. */
    oneOf: (...choices: (false | (() => string))[]) => pick(choices.filter((choice) => choice !== false))(),
    shuffled: <T>(items: readonly T[]) =>
      items
        .map((item) => ({ item, key: below(1e9) }))
        .sort((a, b) => a.key - b.key)
        .map(({ item }) => item),
  };
}

export type Dice = ReturnType<typeof diceFor>;

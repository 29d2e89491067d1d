import type { Dice } from "./dice.js";

export const UNDERLYING_TYPES = { sbyte: 8, byte: 8, short: 16, ushort: 16, int: 32, uint: 32, long: 64, ulong: 64 };
export const SHAPES = [
  "plain",
  "offset",
  "gaps",
  "aliases",
  "negative",
  "limit",
  "flags",
  "untidy flags",
  "bits",
] as const;

type Underlying = keyof typeof UNDERLYING_TYPES;
type Shape = (typeof SHAPES)[number];

export const isSigned = (underlying: string) => !/^(u|byte)/.test(underlying);

/** Enums share these, and some are keywords or are spelled like a type or method that the program uses. */
const NAMES = [
  "Red",
  "Green",
  "Blue",
  "Read",
  "ReadOnly",
  "Write",
  "Idle",
  "Open",
  "Item",
  "None",
  "Count",
  "Default",
  "Value",
  "Show",
  "Console",
  "String",
  "@class",
  "@default",
  "_low",
  "Größe",
];

function valuesOf(dice: Dice, shape: Shape, underlying: Underlying) {
  const width = BigInt(UNDERLYING_TYPES[underlying]);
  const highest = (1n << (isSigned(underlying) ? width - 1n : width)) - 1n;
  const count = 3 + dice.below(3);
  const from = (start: bigint) => Array.from({ length: count }, (_, index) => start + BigInt(index));
  const bits = from(0n).map((index) => 1n << index);
  const topBit = isSigned(underlying) ? -highest - 1n : 1n << (width - 1n);
  switch (shape) {
    case "plain":
      return from(0n);
    case "offset":
      return (dice.oneIn(3) ? dice.shuffled : Array.from)(from(BigInt(1 + dice.below(9))));
    case "gaps":
      return from(0n).map((index) => index * 3n + BigInt(dice.below(2)));
    case "aliases":
      return [...from(0n), ...(dice.oneIn(2) ? [1n, 2n] : [BigInt(dice.below(count))]), 0n];
    case "negative":
      return from(dice.oneIn(4) ? topBit : BigInt(-1 - dice.below(4)));
    case "limit":
      return from(highest - BigInt(count - 1));
    case "flags":
      return [0n, ...bits, ...(dice.oneIn(2) ? [3n] : []), ...(dice.oneIn(2) ? [topBit] : [])];
    case "untidy flags":
      return dice.pick([
        from(0n),
        [...bits, 2n, 6n],
        [...bits, isSigned(underlying) ? -1n : highest],
        [1n, 6n, 12n, 64n],
      ]);
    case "bits":
      return [...(dice.oneIn(2) ? [0n] : []), ...bits];
  }
}

function initializerOf(dice: Dice, value: bigint, earlier: { name: string; value: bigint }[], underlying: Underlying) {
  const previous = earlier.at(-1);
  if (value === (previous ? previous.value + 1n : 0n) && (earlier.length === 1 || !dice.oneIn(3))) return "";
  const twin = earlier.find((member) => member.value === value);
  const parts = earlier.filter((member) => member.value > 0n && (member.value & value) === member.value);
  const isBit = value > 0n && (value & (value - 1n)) === 0n;
  const one = { uint: "1U", long: "1L", ulong: "1UL" }[underlying] ?? "1";
  return ` = ${dice.oneOf(
    () => `${value}`,
    () => (value < 0n ? `${value}` : `0x${value.toString(16)}`),
    isBit && (() => `${one} << ${value.toString(2).length - 1}`),
    twin !== undefined && (() => twin.name),
    previous?.value === value - 1n && (() => `${previous.name} + 1`),
    parts.length > 1 &&
      parts.reduce((all, part) => all | part.value, 0n) === value &&
      (() => parts.map(({ name }) => name).join(" | ")),
  )}`;
}

export function generateEnum(dice: Dice, name: string, shape: Shape, underlying: Underlying) {
  const values = valuesOf(dice, shape, underlying);
  const names = dice.shuffled(NAMES).slice(0, values.length);
  if (shape === "aliases" || dice.oneIn(5)) names.splice(-2, 2, "Mixed", "MIXED");
  const members = values.map((value, index) => ({ name: names[index], value }));
  const lines = members.map((member, index) => {
    const attribute = shape !== "plain" && dice.oneIn(15) && index > 0 ? "[Obsolete] " : "";
    // So that duplicate-value and flag-style have work in every program.
    const isDecimal = shape === "aliases" ? index === members.length - 1 : shape === "flags" && member.value === 4n;
    return (
      attribute +
      member.name +
      (isDecimal ? ` = ${member.value}` : initializerOf(dice, member.value, members.slice(0, index), underlying))
    );
  });
  const isFlags = shape.endsWith("flags");
  const header = `${isFlags ? "[Flags] " : ""}public enum ${name}${underlying === "int" && dice.oneIn(2) ? "" : ` : ${underlying}`}`;
  // Under EXTRA it has one more member, which no use names except in a string.
  const extra =
    shape !== "plain" && values.at(-1) < 100n && dice.oneIn(2) && shape !== "flags"
      ? "#if EXTRA\n    Extra,\n#endif\n"
      : "";
  return {
    name,
    shape,
    underlying,
    members,
    isFlags,
    /** One member for each value, from lowest to highest. */
    distinct: members
      .filter((member, index) => values.indexOf(member.value) === index)
      .sort((a, b) => (a.value < b.value ? -1 : 1)),
    declaration: dice.oneIn(2)
      ? `${header} { ${lines.join(", ")} }`
      : `${header}\n{\n${lines.map((line) => `    ${line}, // note\n`).join("")}${extra}}`,
  };
}

export type GeneratedEnum = ReturnType<typeof generateEnum>;

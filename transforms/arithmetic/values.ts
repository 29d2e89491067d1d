// An enum's values as numbers.
import type { EnumType } from "../../src/authoring.js";

const COUNT_NAMES = [
  /^_*(?:count|num)_*$/i,
  // `GearCount` and `GEAR_COUNT`.
  /[a-z]Count$|_COUNT$/,
  // `NumGears`, `NumberOfGears` and `NUM_GEARS`.
  /^[Nn]um(?:berOf)?[A-Z]|^NUM_/,
];

export function isDefined(type: EnumType, value: bigint): boolean {
  return type.membersWithValue(value).length > 0;
}

/** A value for a message: its name, or else its number. */
export function describeValue(type: EnumType, value: bigint): string {
  return type.membersWithValue(value)[0]?.name ?? String(value);
}

/** The ends of a sorted list of values. */
export function boundsOf(values: readonly bigint[]): { lowest: bigint; highest: bigint } {
  return { lowest: values[0] ?? 0n, highest: values.at(-1) ?? 0n };
}

/** Whether a sorted list of distinct values has no gaps. */
export function isContiguous(values: readonly bigint[]): boolean {
  const { lowest, highest } = boundsOf(values);
  return highest - lowest + 1n === BigInt(values.length);
}

/** `Enum.GetValues` repeats a value for each of its names, and puts negative values last. */
export function needsSorting(type: EnumType): boolean {
  return type.hasAliases || boundsOf(type.values).lowest < 0n;
}

/** The values that a step goes round, in order: all of them, but for a last member that counts the others. */
export function cycleOf(type: EnumType): readonly bigint[] {
  const { values } = type;
  const lastMembers = type.membersWithValue(boundsOf(values).highest);
  const endsWithCount = values.length > 2 && lastMembers.every(({ name }) => isCountName(name));
  return endsWithCount ? values.slice(0, -1) : values;
}

function isCountName(name: string): boolean {
  return COUNT_NAMES.some((pattern) => pattern.test(name));
}

export function abs(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** Unlike the result of `%`, this is never negative. */
export function modulo(value: bigint, modulus: bigint): bigint {
  return ((value % modulus) + modulus) % modulus;
}

import { obtain } from "../collections.js";
import type { EnumMember, EnumType } from "../semantics/enums/enum-type.js";

const NAME_FOR_ALL = /^(?:all|both|any|full|every)/i;

// These are asked at each use of an enum, which may have thousands of members. The key is its list of values, since
// reading that records the `#if` conditions that the answer depends on.
const singleBitsByValues = new WeakMap<readonly bigint[], readonly bigint[]>();
const bitLayoutByValues = new WeakMap<readonly bigint[], boolean>();
const acrossBitsByValues = new WeakMap<readonly bigint[], readonly EnumMember[]>();

/** The value as a pattern of bits, in which the sign bit is one like any other. */
export function bitsOf(type: EnumType, value: bigint): bigint {
  return BigInt.asUintN(type.underlying.bits, value);
}

/** Whether exactly one bit of a value is set. */
export function isSingleBit(type: EnumType, value: bigint | undefined): boolean {
  const bits = bitsOf(type, value ?? 0n);
  return bits !== 0n && (bits & (bits - 1n)) === 0n;
}

/** The values of one bit each that the enum names and that `value` includes. With no `value`, all of them. */
export function singleBitsIn(type: EnumType, value = -1n): bigint[] {
  const { values } = type;
  const bits = obtain(singleBitsByValues, values, () => values.filter((bit) => isSingleBit(type, bit)));
  return bits.filter((bit) => (value & bit) === bit);
}

/** Whether the enum has a name for each bit of the value. */
export function isMadeOfNamedBits(type: EnumType, value: bigint): boolean {
  return unionOf(singleBitsIn(type, value)) === value;
}

/** The members to which implicit numbering gave several bits, as it gives 3 to `D` in `{ A, B, C, D }`. */
export function membersNumberedAcrossBits(type: EnumType): EnumMember[] {
  const isAcrossBits = (member: EnumMember): boolean => isNumberedImplicitly(member) && hasSeveralBits(member);
  return [...obtain(acrossBitsByValues, type.values, () => type.members.filter(isAcrossBits))];
}

/**
 * The members of a `[Flags]` enum that implicit numbering made a combination, with nothing to say that this is meant.
 * Writing their values out would make the accident read as intent.
 */
export function accidentalOverlapsIn(type: EnumType): EnumMember[] {
  return type.isFlags ? membersNumberedAcrossBits(type).filter(overlapsByAccident) : [];
}

/** Whether it has two or more single bits, and otherwise only zero and what is plainly meant as a combination. */
export function isLaidOutAsBits(type: EnumType): boolean {
  const bits = singleBitsIn(type);
  if (!type.isComplete || bits.length < 2) return false;
  const fits = (member: EnumMember): boolean =>
    member.value === 0n || isSingleBit(type, member.value) || isWrittenAsCombination(member, bits);
  return obtain(bitLayoutByValues, type.values, () => type.members.every(fits));
}

function unionOf(bits: readonly bigint[]): bigint {
  return bits.reduce((union, bit) => union | bit, 0n);
}

function isNumberedImplicitly({ declaration }: EnumMember): boolean {
  return declaration !== undefined && !declaration.field("value");
}

function hasSeveralBits({ enum: type, value }: EnumMember): boolean {
  return value !== undefined && value !== 0n && !isSingleBit(type, value);
}

function isWrittenAsCombination({ value, declaration }: EnumMember, bits: readonly bigint[]): boolean {
  const initializer = declaration?.field("value");
  if (!initializer) return false;
  if (/[|~]/.test(initializer.text)) return true;
  // A number that holds every bit counts too, except after only two bits: `1, 2, 3` is more likely plain counting.
  return bits.length > 2 && value === unionOf(bits);
}

function overlapsByAccident({ enum: type, name, value = 0n }: EnumMember): boolean {
  const flags = singleBitsIn(type, value).map((bit) => type.membersWithValue(bit)[0]?.name ?? "");
  if (flags.length === 0) return false;
  const isNamedForAll = NAME_FOR_ALL.test(name) && value === type.values.at(-1);
  const isNamedForFlags = flags.length > 1 && flags.every((flag) => name.toLowerCase().includes(flag.toLowerCase()));
  return !isNamedForAll && !isNamedForFlags && !isInBitField(type, value);
}

/** Whether a mask marks the value's bits as a field, which holds a number and no flags. */
function isInBitField(type: EnumType, value: bigint): boolean {
  return type.members.some(({ name, value: mask = 0n }) => /mask/i.test(name) && (mask & value) === value);
}

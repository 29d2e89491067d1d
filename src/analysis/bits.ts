import type { EnumMember, EnumType } from "../semantics/enums/enum-type.js";

/** The value as a pattern of bits, in which the sign bit is one like any other. */
export function bitsOf(type: EnumType, value: bigint): bigint {
  return BigInt.asUintN(type.underlying.bits, value);
}

export function isSingleBit(type: EnumType, value: bigint | undefined): boolean {
  const bits = bitsOf(type, value ?? 0n);
  return bits !== 0n && (bits & (bits - 1n)) === 0n;
}

/** The values of one bit each that the enum names and that `value` includes. */
export function singleBitsIn(type: EnumType, value: bigint): bigint[] {
  return type.values.filter((bit) => isSingleBit(type, bit) && (value & bit) === bit);
}

/** Whether the enum has a name for each bit of the value. */
export function isMadeOfNamedBits(type: EnumType, value: bigint): boolean {
  return singleBitsIn(type, value).reduce((all, bit) => all | bit, 0n) === value;
}

/** The members to which implicit numbering gave several bits. */
export function membersNumberedAcrossBits(type: EnumType): EnumMember[] {
  return type.members.filter(
    ({ declaration, value }) => declaration && !declaration.field("value") && value && !isSingleBit(type, value),
  );
}

/** Whether it has two or more single bits, and otherwise only zero and what is plainly meant as a combination. */
export function isLaidOutAsBits(type: EnumType): boolean {
  const bits = singleBitsIn(type, -1n);
  const all = bits.reduce((mask, bit) => mask | bit, 0n);
  return (
    type.isComplete &&
    bits.length >= 2 &&
    type.members.every(({ value, declaration }) => {
      const initializer = declaration?.field("value");
      if (value === 0n || isSingleBit(type, value)) return true;
      return initializer !== undefined && (/[|~]/.test(initializer.text) || (value === all && bits.length > 2));
    })
  );
}

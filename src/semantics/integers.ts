import type { Type } from "./types.js";

export interface IntegerType {
  /** As C# spells it, such as `ushort`. */
  readonly keyword: string;
  readonly fullName: string;
  readonly bits: number;
  readonly isSigned: boolean;
  readonly min: bigint;
  readonly max: bigint;
}

function integer(keyword: string, name: string, bits: number, isSigned: boolean): IntegerType {
  const count = 1n << BigInt(bits);
  const min = isSigned ? -count / 2n : 0n;
  return { keyword, fullName: `System.${name}`, bits, isSigned, min, max: min + count - 1n };
}

/** The underlying type of an enum that names none. */
export const INT32 = integer("int", "Int32", 32, true);

const INTEGRAL_TYPES = [
  integer("sbyte", "SByte", 8, true),
  integer("byte", "Byte", 8, false),
  integer("short", "Int16", 16, true),
  integer("ushort", "UInt16", 16, false),
  integer("char", "Char", 16, false),
  INT32,
  integer("uint", "UInt32", 32, false),
  integer("long", "Int64", 64, true),
  integer("ulong", "UInt64", 64, false),
];

/** The integral types of a fixed size, by metadata name. */
export const INTEGER_TYPES: ReadonlyMap<string, IntegerType> = new Map(
  INTEGRAL_TYPES.map((type) => [type.fullName, type]),
);

/** The size and sign of a built-in integer type. */
export function integerTypeOf(type: Type): IntegerType | undefined {
  return type.definition && INTEGER_TYPES.get(type.definition.fullName);
}

/** Whether an integer type can hold a value. */
export function fitsIn(value: bigint, { min, max }: IntegerType): boolean {
  return min <= value && value <= max;
}

/** The value that an unchecked conversion gives. */
export function wrapTo(value: bigint, { bits, isSigned }: IntegerType): bigint {
  return isSigned ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value);
}

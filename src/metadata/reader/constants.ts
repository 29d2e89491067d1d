import type { ConstantValue } from "../types.js";
import { damaged } from "./file.js";
import type { Module } from "./module.js";

/** By element type (ECMA-335 II.22.9). */
const DECODERS: Record<number, (bytes: Buffer) => ConstantValue> = {
  0x02: (bytes) => bytes.readUInt8() !== 0,
  0x03: (bytes) => BigInt(bytes.readUInt16LE()),
  0x04: (bytes) => BigInt(bytes.readInt8()),
  0x05: (bytes) => BigInt(bytes.readUInt8()),
  0x06: (bytes) => BigInt(bytes.readInt16LE()),
  0x07: (bytes) => BigInt(bytes.readUInt16LE()),
  0x08: (bytes) => BigInt(bytes.readInt32LE()),
  0x09: (bytes) => BigInt(bytes.readUInt32LE()),
  0x0a: (bytes) => bytes.readBigInt64LE(),
  0x0b: (bytes) => bytes.readBigUInt64LE(),
  0x0c: (bytes) => bytes.readFloatLE(),
  0x0d: (bytes) => bytes.readDoubleLE(),
  0x0e: (bytes) => bytes.toString("utf16le"),
  0x12: () => null,
};

export function readConstant(module: Module, field: number): ConstantValue {
  const constants = module.table("Constant");
  const [row] = constants.rowsWith("owner", { table: "Field", row: field });
  if (row === undefined) throw damaged("a constant has no value");
  const decode = DECODERS[constants.number(row, "type") & 0xff];
  if (!decode) throw damaged("a constant has an unknown type");
  const blob = module.blob(constants.number(row, "value"));
  return decode(blob.bytes(blob.remaining));
}

/** Some compilers store an enum member with another signedness than the enum's, and C# reads it as the enum's. */
export function asUnderlying(value: ConstantValue | undefined, underlyingType: string): bigint {
  if (typeof value !== "bigint" && typeof value !== "boolean") throw damaged("an enum member is not an integer");
  const bits = underlyingType.endsWith("Byte") ? 8 : Number(/\d+$/.exec(underlyingType)?.[0] ?? 64);
  return /^System\.(SByte|Int)/.test(underlyingType)
    ? BigInt.asIntN(bits, BigInt(value))
    : BigInt.asUintN(bits, BigInt(value));
}

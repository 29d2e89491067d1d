import type { ConstantValue } from "../types.js";
import { ElementType } from "./element-types.js";
import { damaged } from "./file.js";
import type { Module } from "./module.js";

/** The types that a constant may have (ECMA-335 II.22.9). */
const DECODERS: Record<number, (bytes: Buffer) => ConstantValue> = {
  [ElementType.boolean]: (bytes) => bytes.readUInt8() !== 0,
  [ElementType.char]: (bytes) => BigInt(bytes.readUInt16LE()),
  [ElementType.sbyte]: (bytes) => BigInt(bytes.readInt8()),
  [ElementType.byte]: (bytes) => BigInt(bytes.readUInt8()),
  [ElementType.int16]: (bytes) => BigInt(bytes.readInt16LE()),
  [ElementType.uint16]: (bytes) => BigInt(bytes.readUInt16LE()),
  [ElementType.int32]: (bytes) => BigInt(bytes.readInt32LE()),
  [ElementType.uint32]: (bytes) => BigInt(bytes.readUInt32LE()),
  [ElementType.int64]: (bytes) => bytes.readBigInt64LE(),
  [ElementType.uint64]: (bytes) => bytes.readBigUInt64LE(),
  [ElementType.single]: (bytes) => bytes.readFloatLE(),
  [ElementType.double]: (bytes) => bytes.readDoubleLE(),
  [ElementType.string]: (bytes) => bytes.toString("utf16le"),
  [ElementType.class]: () => null,
};

export function readConstant(module: Module, field: number): ConstantValue {
  const constants = module.table("Constant");
  const [row] = constants.rowsWith("owner", { table: "Field", row: field });
  if (row === undefined) throw damaged("a constant has no value");
  // The column's second byte is padding.
  const decode = DECODERS[constants.number(row, "type") & 0xff];
  if (!decode) throw damaged("a constant has an unknown type");
  const blob = module.blob(constants.number(row, "value"));
  return decode(blob.bytes(blob.remaining));
}

/** Some compilers store an enum member with another signedness than the enum's, and C# reads it as the enum's. */
export function asUnderlying(value: ConstantValue | undefined, underlyingType: string): bigint {
  if (typeof value !== "bigint" && typeof value !== "boolean") throw damaged("an enum member is not an integer");
  const bits = underlyingType.endsWith("Byte") ? 8 : Number(/\d+$/.exec(underlyingType)?.[0] ?? 64);
  const isSigned = /^System\.(SByte|Int)/.test(underlyingType);
  return isSigned ? BigInt.asIntN(bits, BigInt(value)) : BigInt.asUintN(bits, BigInt(value));
}

import type { TypeReference } from "../types.js";

/** The codes that signatures and constants spell types with (ECMA-335 II.23.1.16). */
export const ElementType = {
  void: 0x01,
  boolean: 0x02,
  char: 0x03,
  sbyte: 0x04,
  byte: 0x05,
  int16: 0x06,
  uint16: 0x07,
  int32: 0x08,
  uint32: 0x09,
  int64: 0x0a,
  uint64: 0x0b,
  single: 0x0c,
  double: 0x0d,
  string: 0x0e,
  pointer: 0x0f,
  byReference: 0x10,
  valueType: 0x11,
  class: 0x12,
  typeParameter: 0x13,
  array: 0x14,
  genericInstance: 0x15,
  typedReference: 0x16,
  intPtr: 0x18,
  uintPtr: 0x19,
  functionPointer: 0x1b,
  object: 0x1c,
  vector: 0x1d,
  methodTypeParameter: 0x1e,
  requiredModifier: 0x1f,
  optionalModifier: 0x20,
} as const;

function primitive(code: number, name: string): [number, TypeReference] {
  return [code, { kind: "named", name: `System.${name}`, args: [] }];
}

/** The types that a single code stands for. */
export const PRIMITIVES: ReadonlyMap<number, TypeReference> = new Map([
  primitive(ElementType.void, "Void"),
  primitive(ElementType.boolean, "Boolean"),
  primitive(ElementType.char, "Char"),
  primitive(ElementType.sbyte, "SByte"),
  primitive(ElementType.byte, "Byte"),
  primitive(ElementType.int16, "Int16"),
  primitive(ElementType.uint16, "UInt16"),
  primitive(ElementType.int32, "Int32"),
  primitive(ElementType.uint32, "UInt32"),
  primitive(ElementType.int64, "Int64"),
  primitive(ElementType.uint64, "UInt64"),
  primitive(ElementType.single, "Single"),
  primitive(ElementType.double, "Double"),
  primitive(ElementType.string, "String"),
  primitive(ElementType.typedReference, "TypedReference"),
  primitive(ElementType.intPtr, "IntPtr"),
  primitive(ElementType.uintPtr, "UIntPtr"),
  primitive(ElementType.object, "Object"),
]);

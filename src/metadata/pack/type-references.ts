import type { TypeReference } from "../types.js";

/** A type reference in the catalog is one of these. An array's first item tells which. */
export type ReferenceRecord = NameRecord | TypeParameterIndex | GenericRecord | ElementRecord;

/** A full name with `System` left out before its first dot, or one of the marks below. */
type NameRecord = string;
/** A type's parameters count from 0 up, and a method's from -1 down. */
type TypeParameterIndex = number;
type GenericRecord = [name: NameRecord, args: ReferenceRecord[], tupleNames?: readonly (string | null)[]];
/** An array, or with rank 0 a pointer. */
type ElementRecord = [rank: number, element: ReferenceRecord];

const DYNAMIC_MARK = "*";
const UNKNOWN_MARK = "?";
const POINTER_RANK = 0;

export function encodeReference(type: TypeReference): ReferenceRecord {
  switch (type.kind) {
    case "named": {
      const name = type.name.startsWith("System.") ? type.name.slice("System".length) : type.name;
      if (type.args.length === 0) return name;
      const args = type.args.map(encodeReference);
      return type.tupleNames ? [name, args, type.tupleNames] : [name, args];
    }
    case "array":
      return [type.rank, encodeReference(type.element)];
    case "pointer":
      return [POINTER_RANK, encodeReference(type.element)];
    case "typeParameter":
      return type.owner === "type" ? type.index : -1 - type.index;
    case "dynamic":
      return DYNAMIC_MARK;
    case "unknown":
      return UNKNOWN_MARK;
  }
}

export function decodeReference(record: ReferenceRecord): TypeReference {
  if (record === DYNAMIC_MARK) return { kind: "dynamic" };
  if (record === UNKNOWN_MARK) return { kind: "unknown" };
  if (typeof record === "string") return { kind: "named", name: decodeName(record), args: [] };
  if (typeof record === "number") {
    if (record < 0) return { kind: "typeParameter", owner: "method", index: -1 - record };
    return { kind: "typeParameter", owner: "type", index: record };
  }
  return isElementRecord(record) ? decodeArrayOrPointer(record) : decodeGeneric(record);
}

function isElementRecord(record: GenericRecord | ElementRecord): record is ElementRecord {
  return typeof record[0] === "number";
}

function decodeName(name: NameRecord): string {
  return name.startsWith(".") ? `System${name}` : name;
}

function decodeArrayOrPointer([rank, elementRecord]: ElementRecord): TypeReference {
  const element = decodeReference(elementRecord);
  return rank === POINTER_RANK ? { kind: "pointer", element } : { kind: "array", element, rank };
}

function decodeGeneric([name, args, tupleNames]: GenericRecord): TypeReference {
  return { kind: "named", name: decodeName(name), args: args.map(decodeReference), ...(tupleNames && { tupleNames }) };
}

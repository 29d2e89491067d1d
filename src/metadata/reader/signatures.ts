import type { MetadataTypeParameter, TypeReference } from "../types.js";
import type { Blob } from "./blob.js";
import { damaged } from "./file.js";
import { Attribute, type Attributes, DEEPEST_NESTING, type Module } from "./module.js";
import { type Handle, TYPE_DEF_OR_REF } from "./schema.js";
import { decodeHandle } from "./tables.js";
import { withTupleNames } from "./tuple-names.js";

/** The element types of ECMA-335 II.23.1.16. */
const Element = {
  pointer: 0x0f,
  byReference: 0x10,
  valueType: 0x11,
  class: 0x12,
  typeParameter: 0x13,
  array: 0x14,
  genericInstance: 0x15,
  functionPointer: 0x1b,
  object: 0x1c,
  vector: 0x1d,
  methodTypeParameter: 0x1e,
  requiredModifier: 0x1f,
  optionalModifier: 0x20,
} as const;

const GENERIC_METHOD = 0x10;
const VARIANCES = ["none", "out", "in"] as const;
const NO_ARGUMENTS: readonly TypeReference[] = [];

const PRIMITIVE_NAMES = {
  1: "Void",
  2: "Boolean",
  3: "Char",
  4: "SByte",
  5: "Byte",
  6: "Int16",
  7: "UInt16",
  8: "Int32",
  9: "UInt32",
  10: "Int64",
  11: "UInt64",
  12: "Single",
  13: "Double",
  14: "String",
  22: "TypedReference",
  24: "IntPtr",
  25: "UIntPtr",
  28: "Object",
};
const PRIMITIVES = new Map(
  Object.entries(PRIMITIVE_NAMES).map(([code, name]) => [Number(code), named(`System.${name}`)]),
);

function named(name: string, args = NO_ARGUMENTS): TypeReference {
  return { kind: "named", name, args };
}

/** The type of a field, a parameter or a result. */
export interface Slot {
  type: TypeReference;
  isByReference: boolean;
}

/** Reads the types of one signature in turn. */
export class Signature {
  private readonly blob: Blob;
  /** `[Dynamic]` has a flag for each node of a type, modifiers included, in the order they are stored. */
  private dynamicFlags: boolean[] = [];

  constructor(
    private readonly module: Module,
    offset: number,
  ) {
    this.blob = module.blob(offset);
  }

  /** Reads the head of a method's or a property's signature. The result and then the parameters follow. */
  parameterCount(): number {
    if (this.blob.byte() & GENERIC_METHOD) this.blob.compressed();
    return this.blob.count();
  }

  field(attributes: Attributes): TypeReference {
    this.blob.byte();
    return this.slot(attributes).type;
  }

  slot(attributes: Attributes): Slot {
    const dynamic = this.module.argumentsOf(attributes, Attribute.dynamic);
    // With no arguments, only the two-byte count of named ones is left.
    this.dynamicFlags = !dynamic ? [] : dynamic.remaining <= 2 ? [true] : dynamic.array(() => dynamic.byte() !== 0);
    this.skipModifiers();
    const isByReference = this.blob.peek() === Element.byReference;
    const type = this.type(0);
    const names = this.module.argumentsOf(attributes, Attribute.tupleElementNames);
    return {
      type: names
        ? withTupleNames(
            type,
            names.array(() => names.text()),
          )
        : type,
      isByReference,
    };
  }

  visitField(visit: (type: number) => void): void {
    this.blob.byte();
    this.visitTypes(visit);
  }

  /** Visits the result and the parameters. A plain parameter is one that is neither generic nor passed by reference. */
  visitMethod(visit: (type: number, isPlainParameter: boolean) => void): void {
    const count = this.parameterCount();
    for (let slot = 0; slot <= count; slot++) {
      const first = this.blob.peek();
      if (PRIMITIVES.has(first)) this.blob.byte();
      else this.visitTypes(visit, slot > 0 && first !== Element.genericInstance && first !== Element.byReference);
    }
  }

  /** Gives the coded index of each class or struct in the next type, and builds nothing. */
  visitTypes(visit: (type: number, isPlainParameter: boolean) => void, isPlainParameter = false): void {
    for (let left = 1; left > 0; left--) {
      this.skipModifiers();
      const element = this.blob.byte();
      if (element === Element.genericInstance) this.blob.byte();
      if (element === Element.class || element === Element.valueType || element === Element.genericInstance)
        visit(this.blob.compressed(), isPlainParameter);
      else if (element === Element.typeParameter || element === Element.methodTypeParameter) this.blob.compressed();
      else if (element === Element.byReference || element === Element.pointer || element === Element.vector) left++;
      else if (element === Element.functionPointer) left += this.parameterCount() + 1;
      else if (element === Element.array) {
        this.visitTypes(visit, isPlainParameter);
        this.arrayRank();
      }
      if (element === Element.genericInstance) left += this.blob.count();
    }
  }

  private skipModifiers(): void {
    while (this.blob.peek() === Element.requiredModifier || this.blob.peek() === Element.optionalModifier) {
      this.blob.byte();
      this.blob.compressed();
      this.dynamicFlags.shift();
    }
  }

  private type(depth: number): TypeReference {
    if (depth > DEEPEST_NESTING) throw damaged("a signature is nested too deeply");
    this.skipModifiers();
    const isDynamic = this.dynamicFlags.shift();
    const element = this.blob.byte();
    switch (element) {
      case Element.class:
      case Element.valueType:
        return named(this.typeName());
      case Element.genericInstance:
        this.blob.byte();
        return named(this.typeName(), this.types(this.blob.count(), depth + 1));
      case Element.typeParameter:
        return { kind: "typeParameter", owner: "type", index: this.blob.compressed() };
      case Element.methodTypeParameter:
        return { kind: "typeParameter", owner: "method", index: this.blob.compressed() };
      case Element.byReference:
        return this.type(depth + 1);
      case Element.pointer:
        return { kind: "pointer", element: this.type(depth + 1) };
      case Element.vector:
        return { kind: "array", element: this.type(depth + 1), rank: 1 };
      case Element.array:
        return { kind: "array", element: this.type(depth + 1), rank: this.arrayRank() };
      case Element.functionPointer:
        this.types(this.parameterCount() + 1, depth + 1);
        return { kind: "unknown" };
    }
    if (element === Element.object && isDynamic) return { kind: "dynamic" };
    const primitive = PRIMITIVES.get(element);
    if (!primitive) throw damaged("a signature has an unknown kind of type");
    return primitive;
  }

  private types(count: number, depth: number): TypeReference[] {
    return Array.from({ length: count }, () => this.type(depth));
  }

  private typeName(): string {
    return this.module.typeName(decodeHandle(TYPE_DEF_OR_REF, this.blob.compressed()));
  }

  private arrayRank(): number {
    const rank = this.blob.compressed();
    for (let sizes = this.blob.count(); sizes > 0; sizes--) this.blob.compressed();
    for (let lowerBounds = this.blob.count(); lowerBounds > 0; lowerBounds--) this.blob.compressed();
    return rank;
  }
}

/** The type that a TypeDef, TypeRef or TypeSpec row stands for. The attributes are those of the row that points at it. */
export function readTypeReference(module: Module, type: Handle, attributes: Attributes): TypeReference {
  if (type.table !== "TypeSpec") return named(module.typeName(type));
  return new Signature(module, module.table("TypeSpec").number(type.row, "signature")).slot(attributes).type;
}

/** The interfaces of a type, or the constraints of a type parameter. */
export function readTypeList(
  module: Module,
  table: "InterfaceImpl" | "GenericParamConstraint",
  owner: Handle,
): TypeReference[] {
  const list = module.table(table);
  return list
    .rowsWith("owner", owner)
    .map((row) => readTypeReference(module, list.handle(row, "type"), module.attributes({ table, row })));
}

export function readTypeParameters(module: Module, owner: Handle): MetadataTypeParameter[] {
  const parameters = module.table("GenericParam");
  return parameters.rowsWith("owner", owner).map((row) => ({
    name: parameters.string(row, "name"),
    variance: VARIANCES[parameters.number(row, "flags") & 3] ?? "none",
    constraints: readTypeList(module, "GenericParamConstraint", { table: "GenericParam", row }),
  }));
}

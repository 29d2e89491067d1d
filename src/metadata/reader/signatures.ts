import type { MetadataTypeParameter, TypeReference } from "../types.js";
import type { Blob } from "./blob.js";
import { ElementType, PRIMITIVES } from "./element-types.js";
import { damaged } from "./file.js";
import { GenericParameterAttributes } from "./flags.js";
import { Attribute, type Attributes, DEEPEST_NESTING, type Module } from "./module.js";
import { type Handle, TYPE_DEF_OR_REF } from "./schema.js";
import { decodeHandle } from "./tables.js";
import { withTupleNames } from "./tuple-names.js";

const GENERIC_METHOD = 0x10;
const VARIANCES = ["none", "out", "in"] as const;
const NO_ARGUMENTS: readonly TypeReference[] = [];

function named(name: string, args = NO_ARGUMENTS): TypeReference {
  return { kind: "named", name, args };
}

/** The type of a field, a parameter or a result. */
export interface Slot {
  type: TypeReference;
  isByReference: boolean;
}

/** Takes a coded TypeDefOrRef index. A plain parameter is one that is neither generic nor passed by reference. */
type TypeVisitor = (type: number, isPlainParameter: boolean) => void;

/** Reads the types of one signature in turn. */
export class Signature {
  private readonly blob: Blob;
  /** `[Dynamic]` has a flag for each node of a type, modifiers included, in the order they are stored. */
  private dynamicFlags: boolean[] = [];
  private hasMetTypeParameter = false;
  /** Once a field or method has been visited: whether its type or result mentions a type parameter. */
  hasOpenResult = false;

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
    this.dynamicFlags = readDynamicFlags(this.module, attributes);
    this.skipModifiers();
    const isByReference = this.blob.peek() === ElementType.byReference;
    const type = this.type(0);
    const tupleNames = readTupleNames(this.module, attributes);
    return { type: tupleNames ? withTupleNames(type, tupleNames) : type, isByReference };
  }

  visitField(visit: (type: number) => void): void {
    this.blob.byte();
    this.visitTypes(visit);
    this.hasOpenResult = this.hasMetTypeParameter;
  }

  /** Visits the types in the return type and the parameters. */
  visitMethod(visit: TypeVisitor): void {
    const count = this.parameterCount();
    for (let slot = 0; slot <= count; slot++) {
      const first = this.blob.peek();
      const isPlainParameter = slot > 0 && first !== ElementType.genericInstance && first !== ElementType.byReference;
      if (PRIMITIVES.has(first)) this.blob.byte();
      else this.visitTypes(visit, isPlainParameter);
      if (slot === 0) this.hasOpenResult = this.hasMetTypeParameter;
    }
  }

  /** Visits each class or struct in the next type. Much cheaper than decoding the type. */
  visitTypes(visit: TypeVisitor, isPlainParameter = false): void {
    for (let typesLeft = 1; typesLeft > 0; typesLeft--) typesLeft += this.visitElement(visit, isPlainParameter);
  }

  /** Reads one element of a type, and returns the number of types that follow as its parts. */
  private visitElement(visit: TypeVisitor, isPlainParameter: boolean): number {
    this.skipModifiers();
    switch (this.blob.byte()) {
      case ElementType.class:
      case ElementType.valueType:
        visit(this.blob.compressed(), isPlainParameter);
        return 0;
      case ElementType.genericInstance:
        this.blob.byte(); // Class or value type.
        visit(this.blob.compressed(), isPlainParameter);
        return this.blob.count();
      case ElementType.typeParameter:
      case ElementType.methodTypeParameter:
        this.hasMetTypeParameter = true;
        this.blob.compressed();
        return 0;
      case ElementType.byReference:
      case ElementType.pointer:
      case ElementType.vector:
        return 1;
      case ElementType.functionPointer:
        return this.parameterCount() + 1;
      case ElementType.array:
        this.visitTypes(visit, isPlainParameter);
        this.arrayRank();
        return 0;
      default:
        return 0;
    }
  }

  private skipModifiers(): void {
    while (this.blob.peek() === ElementType.requiredModifier || this.blob.peek() === ElementType.optionalModifier) {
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
      case ElementType.class:
      case ElementType.valueType:
        return named(this.typeName());
      case ElementType.genericInstance:
        this.blob.byte(); // Class or value type.
        return named(this.typeName(), this.types(this.blob.count(), depth + 1));
      case ElementType.typeParameter:
        return { kind: "typeParameter", owner: "type", index: this.blob.compressed() };
      case ElementType.methodTypeParameter:
        return { kind: "typeParameter", owner: "method", index: this.blob.compressed() };
      case ElementType.byReference:
        return this.type(depth + 1);
      case ElementType.pointer:
        return { kind: "pointer", element: this.type(depth + 1) };
      case ElementType.vector:
        return { kind: "array", element: this.type(depth + 1), rank: 1 };
      case ElementType.array:
        return { kind: "array", element: this.type(depth + 1), rank: this.arrayRank() };
      case ElementType.functionPointer:
        this.types(this.parameterCount() + 1, depth + 1);
        return { kind: "unknown" };
    }
    if (element === ElementType.object && isDynamic) return { kind: "dynamic" };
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

function readDynamicFlags(module: Module, attributes: Attributes): boolean[] {
  const blob = module.argumentsOf(attributes, Attribute.dynamic);
  if (!blob) return [];
  // A bare `[Dynamic]` holds only the two-byte count of its named arguments, and marks the type as a whole.
  if (blob.remaining <= 2) return [true];
  return blob.array(() => blob.byte() !== 0);
}

function readTupleNames(module: Module, attributes: Attributes): (string | null)[] | undefined {
  const blob = module.argumentsOf(attributes, Attribute.tupleElementNames);
  return blob?.array(() => blob.text());
}

/** The names of the elements of all the tuples that an assembly's declarations have. */
export function allTupleNames(module: Module): string[] {
  const uses = module.allAttributesNamed(Attribute.tupleElementNames);
  return uses.flatMap((attributes) => readTupleNames(module, attributes) ?? []).filter((name) => name !== null);
}

/** The type that a TypeDef, TypeRef or TypeSpec row stands for. `attributes` are those of the row that refers to it. */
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
    variance: VARIANCES[parameters.number(row, "flags") & GenericParameterAttributes.varianceMask] ?? "none",
    constraints: readTypeList(module, "GenericParamConstraint", { table: "GenericParam", row }),
  }));
}

import type { EnumType } from "./enums/enum-type.js";
import type { TypeDefinition } from "./symbols.js";

/** `none` is the type of an expression that takes its type from its place, such as `null` or a lambda. */
export type TypeKind = "named" | "array" | "pointer" | "parameter" | "anonymous" | "dynamic" | "none" | "unknown";

/** @internal */
export interface TypeParameter {
  readonly name: string;
  readonly variance: "none" | "in" | "out";
  constraints(): readonly Type[];
}

const NONE: readonly never[] = [];

export const NULLABLE = "System.Nullable`1";

/** A C# type. What cannot be resolved has the kind `unknown`. */
export class Type {
  /** @internal */
  constructor(
    readonly kind: TypeKind,
    /** The class, struct, interface, enum or delegate, for a `named` type. */
    readonly definition: TypeDefinition | undefined = undefined,
    /** Type arguments, enclosing types' first; the element of an array or pointer; or an anonymous type's members. */
    readonly args: readonly Type[] = NONE,
    /** The names of a tuple's or an anonymous type's members. @internal */
    readonly names: readonly (string | null)[] | undefined = undefined,
    /** The number of dimensions of an array. @internal */
    readonly rank: number = 0,
    /** @internal */
    readonly parameter: TypeParameter | undefined = undefined,
  ) {}

  /** Takes a metadata name, such as `System.String` or ``System.Collections.Generic.List`1``. */
  is(fullName: string): boolean {
    return this.definition?.fullName === fullName;
  }

  /** Whether it is a nullable value type. */
  get isNullable(): boolean {
    return this.is(NULLABLE);
  }

  /** `T` for a nullable value type `T?`, and otherwise the type itself. */
  get withoutNull(): Type {
    return this.isNullable ? this.arg(0) : this;
  }

  get enum(): EnumType | undefined {
    return this.definition?.enum;
  }

  /** Whether there is an identity conversion between the two. False where either is unknown in any part. */
  equals(other: Type): boolean {
    if (this.kind !== other.kind || this.kind === "unknown") return false;
    if (this.kind === "parameter") return this === other;
    if (this.rank !== other.rank || this.args.length !== other.args.length) return false;
    if (this.definition && other.definition && !isSameDefinition(this.definition, other.definition)) return false;
    return this.args.every((arg, index) => arg.equals(other.arg(index)));
  }

  /** One of `args`, or unknown if there is none at that index. @internal */
  arg(index: number): Type {
    return this.args[index] ?? UNKNOWN;
  }

  /** The same generic type with other type arguments. */
  withArgs(args: readonly Type[]): Type {
    return new Type(this.kind, this.definition, args, this.names, this.rank);
  }

  /** @internal */
  get isTuple(): boolean {
    return this.args.length > 1 && this.definition?.name === "ValueTuple";
  }

  /** @internal */
  get isValueType(): boolean {
    if (this.parameter) return this.parameter.constraints().some((constraint) => constraint.is("System.ValueType"));
    return this.definition?.kind === "struct" || this.definition?.kind === "enum";
  }

  /** Whether `test` holds for it or for a type inside it. @internal */
  mentions(test: (type: Type) => boolean): boolean {
    return test(this) || this.args.some((arg) => arg.mentions(test));
  }

  /** @internal */
  get isFullyKnown(): boolean {
    return !this.mentions((type) => type.kind === "unknown");
  }

  toString(): string {
    if (this.isNullable) return `${this.arg(0).toString()}?`;
    if (this.kind === "array") return `${this.arg(0).toString()}[${",".repeat(this.rank - 1)}]`;
    const name = this.definition ? dottedName(this.definition) : (this.parameter?.name ?? this.kind);
    return this.args.length > 0 ? `${name}<${this.args.join(", ")}>` : name;
  }
}

export const UNKNOWN = new Type("unknown");
export const DYNAMIC = new Type("dynamic");
export const NO_TYPE = new Type("none");

/** An assembly's type can be met through several libraries, but two projects' types of one name are two types. */
export function isSameDefinition(a: TypeDefinition, b: TypeDefinition): boolean {
  return a === b || (a.fullName === b.fullName && (!a.project || !b.project));
}

/** The full name as C# writes it, less type parameters: `Shop.Cart.Line` for ``Shop.Cart`1+Line``. */
export function dottedName(definition: TypeDefinition): string {
  return definition.fullName.replace(/`\d+/g, "").replaceAll("+", ".");
}

/** How metadata spells a type's own name. */
export function nameWithArity(name: string, arity: number): string {
  return arity === 0 ? name : `${name}\`${arity}`;
}

/** The reverse of `nameWithArity`. */
export function withoutArity(key: string): string {
  const tick = key.indexOf("`");
  return tick < 0 ? key : key.slice(0, tick);
}

export function arrayOf(element: Type, rank = 1): Type {
  return new Type("array", undefined, [element], undefined, rank);
}

export function pointerTo(element: Type): Type {
  return new Type("pointer", undefined, [element]);
}

/** @internal */
export function typeParameter(parameter: TypeParameter): Type {
  return new Type("parameter", undefined, NONE, undefined, 0, parameter);
}

/** Replaces type parameters with the type arguments at the same positions. */
export function substitute(type: Type, parameters: readonly Type[], args: readonly Type[]): Type {
  if (parameters === args || parameters.length === 0) return type;
  if (type.kind === "parameter") {
    const index = parameters.indexOf(type);
    return index < 0 ? type : (args[index] ?? UNKNOWN);
  }
  return type.args.length === 0 ? type : type.withArgs(type.args.map((arg) => substitute(arg, parameters, args)));
}

/** A type from the declaration of `container`, with its type arguments substituted: `int` for `T` in `List<int>`. */
export function seenThrough(container: Type | undefined, type: Type): Type {
  return container?.definition ? substitute(type, container.definition.typeParameters, container.args) : type;
}

/** The type that all of these are, with unknown for each part in which they differ. */
export function agreedType(types: readonly Type[]): Type {
  const [first = UNKNOWN] = types;
  if (types.every((type) => type === first || type.equals(first))) return first;
  const hasSameShape = ({ kind, definition, rank }: Type): boolean =>
    kind === first.kind && definition === first.definition && rank === first.rank;
  if (first.args.length === 0 || !types.every(hasSameShape)) return UNKNOWN;
  const argsAt = (index: number): Type[] => types.map((type) => type.arg(index));
  return first.withArgs(first.args.map((_, index) => agreedType(argsAt(index))));
}

import type { Availability, ConstantValue } from "../metadata/types.js";
import type { SyntaxNode } from "../syntax/node.js";
import type { Span } from "../syntax/span.js";
import type { Project } from "../workspace/types.js";
import type { EnumMember, EnumType } from "./enums/enum-type.js";
import type { Type } from "./types.js";

/** Declared accessibility. */
export type Access = "public" | "internal" | "protected" | "protected internal" | "private protected" | "private";

/** A class, struct, interface, enum or delegate, from source or from an assembly. */
export interface TypeDefinition {
  readonly kind: "class" | "struct" | "interface" | "enum" | "delegate";
  readonly name: string;
  /** As in metadata: ``Shop.Cart`1+Line``. */
  readonly fullName: string;
  readonly namespace: string;
  readonly container: TypeDefinition | undefined;
  readonly access: Access;
  /** Undefined for a type from an assembly. */
  readonly project: Project | undefined;
  /** One for each part; none for a type from an assembly. */
  readonly declarations: readonly SyntaxNode[];
  /** The instance type: the type with its own type parameters for arguments, as its declaration sees it. */
  readonly type: Type;
  /**
   * The members of this name, less inherited ones. Constructors are `.ctor`, indexers `this[]`, and operators have
   * their metadata names.
   */
  members(name: string): readonly Member[];
  /** @internal */
  readonly enum: EnumType | undefined;
  /** Those of the enclosing types come first. @internal */
  readonly typeParameters: readonly Type[];
  /** @internal */
  readonly availability: Availability;
  /** Set on a type from an assembly. For one from source, its attributes are read. @internal */
  readonly isObsolete?: boolean;
  /** Likewise. @internal */
  readonly isExperimental?: boolean;
  /** @internal */
  readonly isInterpolatedStringHandler: boolean;
  /** Whether the build adds a part to it: possibly from a source generator, or certainly from markup. @internal */
  readonly hiddenPart: "none" | "possible" | "markup";
  /** Whether its attributes seem to ask a source generator for a member of this name. @internal */
  isAskedOfGenerator?(name: string): boolean;
  /** The direct base class. Undefined for `object` and for an interface. @internal */
  base(): Type | undefined;
  /** The interfaces that it lists, and the listed types that cannot be resolved. @internal */
  interfaces(): readonly Type[];
  /** A type nested directly in it, by its name with arity. @internal */
  nested(key: string): TypeDefinition | undefined;
}

/** How an argument is passed, which Roslyn calls its ref kind. */
export type Passing = "value" | "ref" | "out" | "in";

export interface Parameter {
  readonly name: string;
  readonly type: Type;
  readonly passing: Passing;
  readonly isOptional: boolean;
  readonly isParams: boolean;
  /** The parameter whose source text `[CallerArgumentExpression]` passes in this one. @internal */
  readonly capturesTextOf?: string | undefined;
}

/** A member of a type, or a local function. Constructors are methods, and indexers are properties. */
export interface Member {
  readonly kind: "field" | "property" | "event" | "method" | "enumMember";
  readonly name: string;
  /** Undefined for a local function. */
  readonly owner: TypeDefinition | undefined;
  readonly access: Access;
  readonly isStatic: boolean;
  readonly isObsolete: boolean;
  /** The type of its value, or what it returns, as declared. */
  readonly type: Type;
  readonly parameters: readonly Parameter[];
  /** The value of a `const`. */
  readonly constant: ConstantValue | undefined;
  /** For a field, its `variable_declarator`. Undefined for a member from an assembly. */
  readonly declaration: SyntaxNode | undefined;
  /** Set on a member from an assembly. For one from source, its attributes are read. @internal */
  readonly isExperimental?: boolean;
  /** @internal */
  readonly isOverride: boolean;
  /** Whether it extends values or the type itself. The extended type is that of its first parameter. @internal */
  readonly extension: "instance" | "static" | undefined;
  /** @internal */
  readonly typeParameters: readonly Type[];
  /** @internal */
  readonly availability: Availability;
}

/** A local, a parameter, or a query's range variable. */
export interface Variable {
  readonly kind: "local" | "parameter" | "rangeVariable";
  readonly name: string;
  /** The identifier that declares it; for `value`, `field` and `args`, the accessor, property or file. */
  readonly declaration: SyntaxNode;
  /** The range of text in which it is in scope. */
  readonly scope: Span;
}

/** What a name can stand for. */
export type NamedSymbol =
  | Variable
  | EnumMember
  | (Member & { readonly kind: "field" | "property" | "event" | "method" })
  | { readonly kind: "type"; readonly type: Type }
  | { readonly kind: "namespace"; readonly name: string };

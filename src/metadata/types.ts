import type { AssemblyLeads } from "./clues.js";

/** A type as a signature in an assembly spells it. */
export type TypeReference =
  /** `name` is a full metadata name. `args` holds the arguments of the enclosing types first. */
  | { kind: "named"; name: string; args: readonly TypeReference[]; tupleNames?: readonly (string | null)[] }
  | { kind: "array"; element: TypeReference; rank: number }
  | { kind: "pointer"; element: TypeReference }
  /** The index of a type's parameter counts those of the enclosing types first. */
  | { kind: "typeParameter"; owner: "type" | "method"; index: number }
  | { kind: "dynamic" }
  | { kind: "unknown" };

export type ConstantValue = bigint | number | string | boolean | null;

/** A set of the catalog's framework versions, a bit for each. What other assemblies declare has every bit. */
export type Availability = number;

export const EVERYWHERE: Availability = -1;

/** The parts of the frameworks that have a type or namespace, each with the versions in which it does. */
export type Homes = readonly (readonly [part: string, availability: Availability])[];

export interface MetadataParameter {
  name: string;
  type: TypeReference;
  passing: "value" | "ref" | "out" | "in";
  isOptional: boolean;
  isParams: boolean;
  /** The parameter whose source text `[CallerArgumentExpression]` passes in this one. */
  capturesTextOf?: string;
}

export interface MetadataTypeParameter {
  name: string;
  variance: "none" | "in" | "out";
  constraints: readonly TypeReference[];
}

/** A public or protected member. Accessors and compiler-generated members are left out. */
export interface MetadataMember {
  /** Constructors are `.ctor`, indexers `this[]`, and operators have their metadata names, such as `op_Addition`. */
  name: string;
  kind: "field" | "property" | "event" | "method";
  isStatic: boolean;
  isProtected: boolean;
  isOverride: boolean;
  /** The first parameter is then the receiver, even for a property. Its block's type parameters come first. */
  isExtension: boolean;
  /** Set for a static member of an extension block, which is reached through the receiver's type and not a value. */
  isStaticExtension?: true;
  isObsolete: boolean;
  /** Whether naming it draws a warning, as it is experimental, a preview, or a constant for some platforms only. */
  isExperimental: boolean;
  /** The type of the value, or what a method returns. */
  type: TypeReference;
  parameters: readonly MetadataParameter[];
  typeParameters: readonly MetadataTypeParameter[];
  /** Set for constants and enum members. Integers and characters are bigints. */
  constant?: ConstantValue;
  availability: Availability;
}

export interface MetadataType {
  /** For example ``System.Collections.Generic.Dictionary`2+Enumerator``. */
  readonly fullName: string;
  readonly kind: "class" | "struct" | "interface" | "enum" | "delegate";
  readonly isStatic: boolean;
  readonly isFlags: boolean;
  readonly isInterpolatedStringHandler: boolean;
  readonly isObsolete: boolean;
  readonly isExperimental: boolean;
  /** Those of the enclosing types come first. */
  readonly typeParameters: readonly MetadataTypeParameter[];
  readonly base: TypeReference | undefined;
  readonly interfaces: readonly TypeReference[];
  /** For an enum, the full name of its underlying type. */
  readonly underlyingType: string | undefined;
  /** Simple metadata names, such as ``Builder`1``. */
  readonly nestedTypes: readonly string[];
  readonly availability: Availability;
  /** In the order of declaration. */
  memberNames(): readonly string[];
  members(name: string): readonly MetadataMember[];
}

/** The visible types of some assemblies. Asking for the same name twice gives the same object. */
export interface TypeLibrary {
  findType(fullName: string): MetadataType | undefined;
  /** The same, for a name that is split already. */
  findIn(namespace: string, name: string): MetadataType | undefined;
  /** The versions in which the namespace, or one inside it, has a type, even an internal one. 0 for none. */
  namespaceAvailability(namespace: string): Availability;
  /** The static classes directly in the namespace that declare an extension member of this name. */
  extensionHolders(namespace: string, memberName: string): readonly MetadataType[];
  /** Where a top-level type is, or with no name, a namespace. Only the catalog has parts. */
  homesOf?(namespace: string, name?: string): Homes;
  /** What clues are worked out from, for each assembly. The catalog has none, as it ships with its clues. */
  leads?(): readonly AssemblyLeads[];
}

import type { SyntaxNode } from "../../syntax/node.js";
import type { FoundMember } from "../lookup/found.js";
import type { Member, Variable } from "../symbols.js";
import { NO_TYPE, type Type, UNKNOWN } from "../types.js";

export interface Value {
  readonly kind: "value";
  readonly type: Type;
  readonly symbol?: Variable | Member | undefined;
  /** Set for a name that means both a value and its type, as in `Color Color`. */
  readonly isAlsoType?: boolean;
}

/** What stands before the dot of a member access. In `Color Color` it is both a value and a type. */
export interface Receiver {
  readonly type: Type;
  readonly isValue: boolean;
  readonly isType: boolean;
  readonly node: SyntaxNode;
}

export interface MethodGroup {
  readonly kind: "methods";
  readonly name: string;
  readonly candidates: readonly FoundMember[];
  /** Whether an unresolved base type may declare more overloads. */
  readonly isIncomplete: boolean;
  readonly typeArguments: readonly Type[];
  readonly receiver?: Receiver;
}

/** What an expression stands for: its classification, in the words of the C# specification. */
export type Meaning =
  | Value
  | MethodGroup
  | { readonly kind: "type"; readonly type: Type }
  | { readonly kind: "namespace"; readonly name: string };

export const UNRESOLVED: Value = { kind: "value", type: UNKNOWN };
/** The meaning of an expression that has no natural type, such as `null` or a lambda. */
export const TYPELESS: Value = { kind: "value", type: NO_TYPE };

export function valueOf(type: Type): Value {
  return type === UNKNOWN ? UNRESOLVED : { kind: "value", type };
}

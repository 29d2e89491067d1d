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

export interface MethodGroup {
  readonly kind: "methods";
  readonly name: string;
  readonly candidates: readonly FoundMember[];
  /** Whether a base type that we cannot see may have more. */
  readonly isIncomplete: boolean;
  readonly typeArguments: readonly Type[];
  /** What stands before the dot, which extension members may extend. */
  readonly receiver?: {
    readonly type: Type;
    readonly isValue: boolean;
    readonly isType: boolean;
    readonly node: SyntaxNode;
  };
}

/** What an expression stands for. */
export type Meaning =
  | Value
  | MethodGroup
  | { readonly kind: "type"; readonly type: Type }
  | { readonly kind: "namespace"; readonly name: string };

export const UNRESOLVED: Value = { kind: "value", type: UNKNOWN };
export const TYPELESS: Value = { kind: "value", type: NO_TYPE };

export function valueOf(type: Type): Value {
  return type === UNKNOWN ? UNRESOLVED : { kind: "value", type };
}

/** An answer that allows for types that we cannot see. The order lets `Math.min` mean "and", and `Math.max` "or". */
export const Verdict = { no: 0, maybe: 1, yes: 2 } as const;

export function all<T>(items: Iterable<T>, verdictOf: (item: T, index: number) => number): number {
  let verdict: number = Verdict.yes;
  let index = 0;
  for (const item of items) if ((verdict = Math.min(verdict, verdictOf(item, index++))) === Verdict.no) break;
  return verdict;
}

export const verdictOf = (holds: boolean): number => (holds ? Verdict.yes : Verdict.no);

import type { SyntaxNode } from "../../syntax/node.js";
import type { Member, Variable } from "../symbols.js";
import { seenThrough, type Type } from "../types.js";

/** A member, with the constructed type that it was found in. */
export interface FoundMember {
  readonly member: Member;
  readonly container: Type | undefined;
  /** How far up the base types it was first declared. Overload resolution prefers the nearest. */
  depth: number;
}

/** What a lookup found. A generic type still has its own type parameters for arguments. */
export type Found =
  | { readonly kind: "variable"; readonly variable: Variable }
  /** One member, or a set of overloads. With `isIncomplete`, a base type that cannot be resolved may have more. */
  | {
      readonly kind: "members";
      readonly members: readonly [FoundMember, ...FoundMember[]];
      readonly isIncomplete: boolean;
    }
  | { readonly kind: "type"; readonly type: Type }
  | { readonly kind: "namespace"; readonly name: string }
  | { readonly kind: "ambiguous"; readonly candidates: readonly Found[] };

/**
 * A scope that a lookup passed without seeing into it, and which may declare the name too:
 * - `import`: a using directive that cannot be resolved
 * - `generatedPart`: the part that a source generator may add to a partial type
 * - `base`: a base type that cannot be resolved, or a generated part that is likely to have the name
 */
export type Doubt = "import" | "generatedPart" | "base";

export interface NameResult {
  readonly found: Found | undefined;
  readonly doubts: readonly Doubt[];
  /** The using directive that brought the name in, if a file has it. */
  readonly via?: SyntaxNode | undefined;
}

/** `type` sees only types and namespaces; `invoked` passes over members that cannot be called. */
export type LookupMode = "type" | "value" | "invoked";

export interface NameQuery {
  readonly name: string;
  /** The number of type arguments after the name. */
  readonly arity: number;
  readonly mode: LookupMode;
}

/** The member's type, with the type arguments of its container filled in. */
export function typeOfFound({ member, container }: FoundMember): Type {
  return seenThrough(container, member.type);
}

/** Undefined for an empty list. */
export function foundMembers(members: readonly FoundMember[], isIncomplete = false): Found | undefined {
  return members.length > 0 ? { kind: "members", members: members as [FoundMember], isIncomplete } : undefined;
}

import type { SyntaxNode } from "../../syntax/node.js";
import type { Member, Variable } from "../symbols.js";
import { seenThrough, type Type } from "../types.js";

/** A member, with the constructed type that it was found in. */
export interface FoundMember {
  readonly member: Member;
  readonly container: Type | undefined;
  /** How many base types up it was first declared. */
  depth: number;
}

/** What a lookup found. A generic type still has its own type parameters for arguments. */
export type Found =
  | { readonly kind: "variable"; readonly variable: Variable }
  /** One value, or the overloads of a method. With `isIncomplete`, a base type that we cannot see may have more. */
  | {
      readonly kind: "members";
      readonly members: readonly [FoundMember, ...FoundMember[]];
      readonly isIncomplete: boolean;
    }
  | { readonly kind: "type"; readonly type: Type }
  | { readonly kind: "namespace"; readonly name: string }
  | { readonly kind: "ambiguous"; readonly candidates: readonly Found[] };

/**
 * What a lookup had to pass without seeing into it, and which may hold the name too: an import, the part that a source generator
 * adds to a partial type, or a base type or the part that markup adds.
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
  readonly arity: number;
  readonly mode: LookupMode;
}

export function typeOfFound({ member, container }: FoundMember): Type {
  return seenThrough(container, member.type);
}

export function foundMembers(members: readonly FoundMember[], isIncomplete = false): Found | undefined {
  return members.length > 0 ? { kind: "members", members: members as [FoundMember], isIncomplete } : undefined;
}

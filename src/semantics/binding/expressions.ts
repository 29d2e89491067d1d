import { chainOperand, isInConditionalChain } from "../../syntax/expressions.js";
import type { NodeKind } from "../../syntax/kinds.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { keywordType, orNull } from "../imported/well-known.js";
import type { Type } from "../types.js";
import type { Binder } from "./binder.js";
import { typeOfValue } from "./expression-types.js";
import { ownerOfInitializedMember } from "./initializers.js";
import { type Meaning, TYPELESS, valueOf } from "./meaning.js";
import { bindMemberAccess } from "./member-access.js";
import { bindAliasQualified, bindSimpleName, instanceMember } from "./names.js";
import { subpatternOwnerType } from "./patterns.js";

/** Expressions that have no natural type, and take one from their context. */
const TYPELESS_KINDS = new Set<NodeKind>([
  "null_literal",
  "lambda_expression",
  "anonymous_method_expression",
  "implicit_object_creation_expression",
  "collection_expression",
  "throw_expression",
  "initializer_expression",
  "dot_member_expression",
]);

export function bindExpression(binder: Binder, node: SyntaxNode): Meaning {
  const meaning = bindByKind(binder, node);
  if (meaning.kind !== "value" || !endsConditionalAccess(node)) return meaning;
  return { ...meaning, type: orNull(meaning.type) };
}

/** In `a?.b.c` only the whole expression can be null: `.c` is looked up in the plain type of `b`. */
function endsConditionalAccess(node: SyntaxNode): boolean {
  if (!chainOperand(node)) return false;
  const chainContinues = node.parent !== undefined && chainOperand(node.parent) === node;
  return !chainContinues && isInConditionalChain(node);
}

function bindByKind(binder: Binder, node: SyntaxNode): Meaning {
  switch (node.kind) {
    case "identifier":
    case "generic_name": {
      const owner = ownerOfNamedMember(binder, node);
      return owner ? instanceMember(binder, owner, node.name ?? "", node.start) : bindSimpleName(binder, node);
    }
    case "member_access_expression":
    case "qualified_name":
      return bindMemberAccess(binder, node);
    case "alias_qualified_name":
      return bindAliasQualified(binder, node);
    case "predefined_type":
      return { kind: "type", type: keywordType(node.text) };
    default:
      return TYPELESS_KINDS.has(node.kind) ? TYPELESS : valueOf(typeOfValue(binder, node));
  }
}

/** For a name in an object initializer, a `with` or a property pattern, the type whose member it is. */
export function ownerOfNamedMember(binder: Binder, name: SyntaxNode): Type | undefined {
  // An extended property pattern, as in `{ A.B: 1 }`, starts with a member too.
  let path = name;
  while (path.role === "expression" && path.parent?.kind === "member_access_expression") path = path.parent;
  const { parent, role } = path;
  switch (parent?.kind) {
    case "subpattern":
      return role === "name" ? subpatternOwnerType(binder, parent) : undefined;
    case "with_initializer":
      return role === "name" ? binder.typeOf(parent.parent) : undefined;
    case "assignment_expression":
      return role === "left" && path === name ? ownerOfInitializedMember(binder, parent) : undefined;
    default:
      return undefined;
  }
}

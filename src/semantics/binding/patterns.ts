import type { SyntaxNode } from "../../syntax/node.js";
import { type Type, UNKNOWN } from "../types.js";
import type { Binder } from "./binder.js";
import { instanceMember } from "./names.js";
import { deconstructedTypeOf, elementTypeOf } from "./protocols.js";

/** The type of the value that a pattern is matched against. */
export function inputTypeOf(binder: Binder, pattern: SyntaxNode): Type {
  const { parent } = pattern;
  switch (parent?.kind) {
    case "is_pattern_expression":
      return binder.typeOf(parent.field("expression"));
    case "switch_section":
    case "switch_expression_arm":
      return binder.typeOf(parent.ancestor("switch_statement", "switch_expression")?.field("value"));
    case "and_pattern":
      // The right operand of `and` sees the value as the left operand has narrowed it.
      if (pattern.role === "right") return narrowedTypeOf(binder, parent.children[0] ?? parent);
      return inputTypeOf(binder, parent);
    case "or_pattern":
    case "negated_pattern":
    case "parenthesized_pattern":
      return inputTypeOf(binder, outermostAlternative(parent));
    case "list_pattern":
      return elementTypeOf(inputTypeOf(binder, parent).withoutNull);
    case "subpattern":
      return subpatternType(binder, parent);
    default:
      return UNKNOWN;
  }
}

/** Climbs a chain of `or` patterns in a loop, as a long one would overflow the stack. */
function outermostAlternative(pattern: SyntaxNode): SyntaxNode {
  let outermost = pattern;
  while (outermost.parent?.kind === "or_pattern") outermost = outermost.parent;
  return outermost;
}

/** The type that a value is known to have once it matches. */
export function narrowedTypeOf(binder: Binder, pattern: SyntaxNode): Type {
  const written = pattern.field("type");
  if (written && written.kind !== "implicit_type") return binder.resolveType(written);
  const last = pattern.children.at(-1);
  switch (pattern.kind) {
    case "and_pattern":
    case "parenthesized_pattern":
      return last ? narrowedTypeOf(binder, last) : inputTypeOf(binder, pattern);
    case "constant_pattern": {
      if (!last || last.kind === "null_literal") return inputTypeOf(binder, pattern);
      const meaning = binder.bind(last);
      return meaning.kind === "type" || meaning.kind === "value" ? meaning.type : UNKNOWN;
    }
    case "recursive_pattern":
    case "list_pattern":
    case "relational_pattern":
      return inputTypeOf(binder, pattern).withoutNull;
    default:
      return inputTypeOf(binder, pattern);
  }
}

/** The type whose members a subpattern names. */
export function subpatternOwnerType(binder: Binder, subpattern: SyntaxNode): Type {
  const owner = subpattern.parent?.parent;
  return owner ? narrowedTypeOf(binder, owner) : UNKNOWN;
}

/** The type of the element or member that a subpattern is matched against. */
function subpatternType(binder: Binder, subpattern: SyntaxNode): Type {
  const clause = subpattern.parent;
  const owner = subpatternOwnerType(binder, subpattern);
  if (clause?.kind === "positional_pattern_clause") return deconstructedTypeOf(binder, owner, subpattern, clause);

  const path = subpattern.field("name");
  const names = path ? [...path.descendants("identifier")] : [];
  if (names.length === 0) return UNKNOWN;
  let type = owner;
  for (const name of names) type = instanceMember(binder, type.withoutNull, name.name ?? "", name.start).type;
  return type;
}

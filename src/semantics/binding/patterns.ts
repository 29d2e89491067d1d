import type { SyntaxNode } from "../../syntax/node.js";
import { type Type, UNKNOWN } from "../types.js";
import type { Binder } from "./binder.js";
import { instanceMember } from "./names.js";
import { deconstructedTypes, elementTypeOf } from "./protocols.js";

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
      return pattern.role === "right"
        ? narrowedTypeOf(binder, parent.children[0] ?? parent)
        : inputTypeOf(binder, parent);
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

function outermostAlternative(pattern: SyntaxNode): SyntaxNode {
  while (pattern.parent?.kind === "or_pattern") pattern = pattern.parent;
  return pattern;
}

/** The type that a value is known to have once it matches. */
export function narrowedTypeOf(binder: Binder, pattern: SyntaxNode): Type {
  const [written, last] = [pattern.field("type"), pattern.children.at(-1)];
  if (written && written.kind !== "implicit_type") return binder.resolveType(written);
  if ((pattern.kind === "and_pattern" || pattern.kind === "parenthesized_pattern") && last)
    return narrowedTypeOf(binder, last);
  if (pattern.kind === "constant_pattern" && last && last.kind !== "null_literal") {
    const meaning = binder.bind(last);
    return meaning.kind === "type" || meaning.kind === "value" ? meaning.type : UNKNOWN;
  }
  const input = inputTypeOf(binder, pattern);
  return pattern.kind === "recursive_pattern" ||
    pattern.kind === "list_pattern" ||
    pattern.kind === "relational_pattern"
    ? input.withoutNull
    : input;
}

/** The type whose members a subpattern names. */
export function subpatternOwnerType(binder: Binder, subpattern: SyntaxNode): Type {
  const owner = subpattern.parent?.parent;
  return owner ? narrowedTypeOf(binder, owner) : UNKNOWN;
}

function subpatternType(binder: Binder, subpattern: SyntaxNode): Type {
  const clause = subpattern.parent;
  const owner = subpatternOwnerType(binder, subpattern);
  if (clause?.kind === "positional_pattern_clause") {
    return (
      deconstructedTypes(binder, owner, clause.children.length, clause)[clause.children.indexOf(subpattern)] ?? UNKNOWN
    );
  }
  const names = [...(subpattern.field("name")?.descendants("identifier") ?? [])];
  return names.length === 0
    ? UNKNOWN
    : names.reduce((type, name) => instanceMember(binder, type.withoutNull, name.name ?? "", name.start).type, owner);
}

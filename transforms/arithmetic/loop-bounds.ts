// The value of a loop's start or bound, which variables may hold, and what it has to do with an enum.
import {
  type EnumType,
  fitsIn,
  integerTypeOf,
  type Model,
  type SyntaxNode,
  withoutParentheses,
} from "../../src/authoring.js";
import { constantOrCountOf, enumCountedBy } from "./member-count.js";
import { isSum, onlyValueOf } from "./operands.js";
import { remembered } from "./remembered.js";

/** Undefined unless it is made of constants and counts of members. */
export const boundOf = remembered((model, written): bigint | undefined => {
  const node = withoutParentheses(written);
  const known = constantOrCountOf(model, node);
  if (known !== undefined) return known;
  const inner = (part: SyntaxNode | undefined): bigint | undefined => boundOf(model, part);
  if (node.kind !== "cast_expression" && !isSum(node)) return inner(onlyValueOf(model, node));

  const value = isSum(node)
    ? sumOf(node, inner(node.field("left")), inner(node.field("right")))
    : inner(node.field("value"));
  const type = model.enumOf(node)?.underlying ?? integerTypeOf(model.typeOf(node));
  return value !== undefined && type && fitsIn(value, type) ? value : undefined;
});

function sumOf({ operator }: SyntaxNode, left: bigint | undefined, right: bigint | undefined): bigint | undefined {
  if (left === undefined || right === undefined) return undefined;
  return operator === "+" ? left + right : left - right;
}

/** Whether a bound counts the enum's members. */
export function countsMembers(model: Model, bound: SyntaxNode, type: EnumType): boolean {
  return partsOf(model, bound).some((part) => enumCountedBy(model, part) === type);
}

/** Whether a bound names a member of the enum. */
export function namesMember(model: Model, bound: SyntaxNode, type: EnumType): boolean {
  return partsOf(model, bound).some((part) => model.memberOf(part)?.enum === type);
}

/** The names and calls in a bound, and in the values of the variables among them. */
function partsOf(model: Model, bound: SyntaxNode): SyntaxNode[] {
  const parts: SyntaxNode[] = [];
  const values = new Set([bound]);
  for (const value of values) {
    for (const part of value.descendants("invocation_expression", "member_access_expression", "identifier")) {
      if (part.role === "name") continue;
      parts.push(part);
      const held = onlyValueOf(model, part);
      if (held) values.add(held);
    }
  }
  return parts;
}

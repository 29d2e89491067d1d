import type { SyntaxNode } from "../../syntax/node.js";
import { orNull } from "../imported/well-known.js";
import type { FoundMember } from "../lookup/found.js";
import { findMember } from "../lookup/members.js";
import type { Member } from "../symbols.js";
import type { Type } from "../types.js";
import type { Binder } from "./binder.js";
import { resultOf } from "./calls.js";
import { type Argument, type Candidate, resolveOverloads } from "./overloads.js";
import { isNumeric } from "./type-conversions.js";

/** Whether a type's operators are those of the language, so that there are no declared ones to look up. */
function hasOnlyPredefinedOperators(type: Type): boolean {
  if (type.enum || type.kind === "none") return true;
  return isNumeric(type) || type.is("System.String") || type.is("System.Boolean");
}

/** The operators of a metadata name, such as `op_Addition`, that the operands' types declare and that may apply. */
export function userOperators(
  binder: Binder,
  node: SyntaxNode,
  name: string | undefined,
  operands: readonly Argument[],
): Candidate[] {
  if (!name) return [];
  const operators = new Map<Member, FoundMember>();
  for (const operand of operands) {
    const type = operand.type.withoutNull;
    if (hasOnlyPredefinedOperators(type)) continue;
    const { found } = findMember(type, { name, arity: 0, mode: "value" }, binder.placeAt(node.start));
    if (found?.kind !== "members") continue;
    // The operators of both operands compete as equals, however far up each is declared.
    for (const each of found.members) operators.set(each.member, { ...each, depth: 0 });
  }
  return operators.size === 0 ? [] : resolveOverloads(binder, [...operators.values()], operands, []);
}

/** The result type of a user-defined operator or of its lifted form. Undefined if neither applies. */
export function userDefinedResult(
  binder: Binder,
  node: SyntaxNode,
  name: string | undefined,
  operands: readonly Argument[],
): Type | undefined {
  const direct = userOperators(binder, node, name, operands);
  if (direct.length > 0) return resultOf(direct);
  if (!operands.some(({ type }) => type.isNullable)) return undefined;
  const unwrapped = operands.map((operand) => ({ ...operand, type: operand.type.withoutNull }));
  const lifted = userOperators(binder, node, name, unwrapped);
  return lifted.length > 0 ? orNull(resultOf(lifted)) : undefined;
}

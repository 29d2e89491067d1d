// The checks of `flag-values` on `|` and `HasFlag` with an enum that has no `[Flags]`.
import {
  callParts,
  type Context,
  type EnumType,
  type Model,
  type Span,
  type SyntaxNode,
  withoutParentheses,
} from "../../src/authoring.js";
import { integerOf, isOperation, isWholeChain, operandsOf } from "../conditions.js";
import { isInTest } from "../test-code.js";
import { findUseAsFlags, isExpectedToThrow } from "./bitwise-uses.js";
import { choiceFix, isChoice } from "./choices.js";
import { reportMissingAttribute } from "./flag-declarations.js";
import { layoutOf } from "./layouts.js";

/** `a | b` and `a |= b` */
export function checkPlainEnum(context: Context, node: SyntaxNode): void {
  const { model, report } = context;
  const isUnion = isOperation(node, "|") && isWholeChain(node) && !isInLongerUnion(node);
  if (!isUnion && node.operator !== "|=") return;
  // A member is cheaper to bind than the whole.
  const type = model.memberOf(node.field("right") ?? node)?.enum.isFlags ? undefined : model.nullableEnumOf(node);
  if (!type || type.isFlags || node.ancestor("enum_declaration") || isExpectedToThrow(node)) return;
  if (!isMistaken(model, node, type)) {
    checkUnseenUse(context, node, type);
    return;
  }
  const edits = choiceFix(context, node);
  if (!edits && isInTest(node)) return;
  const fault = `${type.name} is no set of flags, so | ${resultOf(model, node, type)}.`;
  report({
    at: operatorOf(node),
    severity: "warning",
    message: edits ? `${fault} The fix is unsafe because it tests for each member instead.` : fault,
    fix: edits && { safety: "unsafe", edits },
  });
}

function isInLongerUnion({ parent }: SyntaxNode): boolean {
  return parent?.operator === "|=" || (parent?.kind === "parenthesized_expression" && isOperation(parent.parent, "|"));
}

function isMistaken(model: Model, union: SyntaxNode, type: EnumType): boolean {
  switch (layoutOf(type)) {
    case "plain":
      return true;
    case "bits":
      return false;
    case "ambiguous":
      return isChoice(union) && !isUsedAsFlags(model, type);
    case "mixed":
      return isChoice(union) && hasOverlap(model, union);
  }
}

function isUsedAsFlags(model: Model, type: EnumType): boolean {
  const home = type.declaration && model.modelOf(type.declaration, type.definition);
  return !home || findUseAsFlags(home, type) !== undefined;
}

function hasOverlap(model: Model, union: SyntaxNode): boolean {
  let seen = 0n;
  for (const operand of operandsOf(union)) {
    const value = integerOf(model, operand) ?? 0n;
    if ((seen & value) !== 0n) return true;
    seen |= value;
  }
  return false;
}

function resultOf(model: Model, union: SyntaxNode, type: EnumType): string {
  const value = integerOf(model, union);
  if (value === undefined) return "mixes the bits of two numbers, and gives some other member or none";
  const [member] = type.membersWithValue(value);
  return member ? `gives just ${member.toString()} here` : `gives ${value} here, which is no member`;
}

/** The first operator of a union. */
function operatorOf(union: SyntaxNode): Span {
  const [first = union] = operandsOf(union);
  const start = union.start + union.text.indexOf("|", first.end - union.start);
  return { start, end: start + (union.operator?.length ?? 1) };
}

/** The search from the declaration sees only the files that name the enum, so a use in any other speaks for itself. */
export function checkUnseenUse(context: Context, use: SyntaxNode, type: EnumType): void {
  const layout = layoutOf(type);
  if ((layout !== "bits" && layout !== "ambiguous") || isUsedAsFlags(context.model, type)) return;
  reportMissingAttribute(context, use, type, use);
}

/** The members that make `value.HasFlag(flag)` true although they are not `flag`. */
export function membersMistakenFor(model: Model, call: SyntaxNode, type: EnumType): string[] {
  const flag = callParts(call)?.values[0];
  // A union has a finding of its own.
  if (!flag || isOperation(withoutParentheses(flag), "|") || layoutOf(type) !== "plain") return [];
  const bits = integerOf(model, flag);
  if (bits === undefined) return [];
  const others = type.values.filter((value) => value !== bits && (value & bits) === bits);
  return others.map((value) => type.membersWithValue(value)[0]?.name ?? "");
}

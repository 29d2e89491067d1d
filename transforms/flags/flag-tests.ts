// The checks of `flag-values` on tests for a flag.
import {
  callParts,
  code,
  comparisonParts,
  type Context,
  type EnumMember,
  isInConditionalChain,
  type Model,
  type SyntaxNode,
  withoutParentheses,
  withParentheses,
} from "../../src/authoring.js";

/** `value & zero`, in either order. */
interface ZeroMask {
  readonly value: SyntaxNode;
  readonly flag: SyntaxNode;
  readonly zero: EnumMember;
}

const UNSAFE_FIX = "The fix is unsafe because it tests for no flags at all.";

/** `x.HasFlag(Other.A)`, which throws, and `x.HasFlag(E.None)`, which is always true. */
export function checkHasFlag({ model, edit, report }: Context, node: SyntaxNode): void {
  const call = callParts(node);
  if (call?.name !== "HasFlag" || call.values.length !== 1) return;
  const { receiver } = call;
  const [flag] = call.values;
  if (!receiver || !flag) return;
  const type = model.nullableEnumOf(receiver);
  const flagType = type && model.nullableEnumOf(flag);
  if (!flagType || !model.callOf(node)?.method.owner?.type.is("System.Enum")) return;

  if (type.fullName !== flagType.fullName) {
    const cause = `the value is of type ${type.fullName}, and the flag of type ${flagType.fullName}`;
    report({ at: node, severity: "error", message: `This throws ArgumentException: ${cause}.` });
    return;
  }

  const zero = zeroMemberOf(model, flag);
  if (!zero) return;
  const fault = `${zero.name} is 0, so this is true for every ${type.name}.`;
  if (!canBecomeComparison(node)) {
    report({ at: node, severity: "warning", message: `${fault} Compare with == by hand.` });
    return;
  }
  const negation = negationOf(node);
  const comparison = code`${withoutParentheses(receiver)} ${negation ? "!=" : "=="} ${flag}`;
  report({
    at: node,
    severity: "warning",
    message: `${fault} ${UNSAFE_FIX}`,
    fix: { safety: "unsafe", edits: edit.replace(negation ?? node, comparison) },
  });
}

/** A comparison cannot stand as a statement, and it never gives null as `x?.HasFlag(…)` may. */
function canBecomeComparison(call: SyntaxNode): boolean {
  const { parent, role } = withParentheses(call);
  const isStatement = parent?.kind === "expression_statement" || role === "update" || role === "initializer";
  return !isStatement && !isInConditionalChain(call);
}

function negationOf(expression: SyntaxNode): SyntaxNode | undefined {
  const { parent } = withParentheses(expression);
  return parent?.kind === "prefix_unary_expression" && parent.operator === "!" ? parent : undefined;
}

/** `(x & E.None) == E.None` and `(x & E.None) != 0`, which both mean "has None", and their negations. */
export function checkMaskTest({ model, edit, report }: Context, node: SyntaxNode): void {
  const comparison = comparisonParts(node);
  if (!comparison || (!comparison.isEquality && comparison.operator !== ">")) return;
  const { left, operator, right } = comparison;
  const masked = [left, right].find(isBitwiseAnd);
  const mask = masked && zeroMaskOf(model, masked);
  const other = masked === left ? right : left;
  if (!mask || model.constantOf(other) !== 0n) return;

  const { value, flag, zero } = mask;
  const isAlwaysTrue = operator === "==";
  // `== E.None` asks whether the flag is set, and `== 0` whether it is clear.
  const asksIfSet = model.memberOf(other) === zero ? operator === "==" : operator !== "==";
  report({
    at: node,
    severity: "warning",
    message: `${zero.name} is 0, so this is ${isAlwaysTrue} for every ${zero.enum.name}. ${UNSAFE_FIX}`,
    fix: { safety: "unsafe", edits: edit.replace(node, code`${value} ${asksIfSet ? "==" : "!="} ${flag}`) },
  });
}

function isBitwiseAnd(node: SyntaxNode): boolean {
  return node.kind === "binary_expression" && node.operator === "&";
}

function zeroMaskOf(model: Model, and: SyntaxNode): ZeroMask | undefined {
  const flag = and.children.findLast((operand) => zeroMemberOf(model, operand));
  const value = and.children.find((operand) => operand !== flag);
  if (!flag || !value) return undefined;
  const zero = zeroMemberOf(model, flag);
  if (!zero || model.enumOf(value) !== zero.enum || model.constantOf(value) !== undefined) return undefined;
  return { value, flag, zero };
}

function zeroMemberOf(model: Model, node: SyntaxNode): EnumMember | undefined {
  const member = model.memberOf(node);
  return member?.value === 0n ? member : undefined;
}

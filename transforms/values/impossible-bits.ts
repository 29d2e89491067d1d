// The check of `impossible-test` on comparisons that `&` or `|` with a constant has decided already.
import {
  type Context,
  type EnumType,
  type Model,
  switchParts,
  type SyntaxNode,
  withoutParentheses,
  withParentheses,
} from "../../src/authoring.js";
import {
  equalityAround,
  integerOf,
  isCastToKeyword,
  isOperation,
  isWholeChain,
  operandsOf,
  quoted,
  withoutNumericCast,
} from "../conditions.js";

/** `value & constant` or `value | constant` */
interface Mask {
  readonly node: SyntaxNode;
  readonly type: EnumType;
  readonly bits: bigint;
  readonly constants: readonly SyntaxNode[];
}

export function checkMask(context: Context, node: SyntaxNode): void {
  if (!(isOperation(node, "&") || isOperation(node, "|")) || !isWholeChain(node)) return;
  const { model } = context;
  const { parent } = withParentheses(node);
  const tested = parent && isCastToKeyword(parent) ? parent : node;
  const equality = equalityAround(model, tested);
  const cases = switchParts(withParentheses(tested).parent)?.cases;
  if (equality && isUsualFlagTest(model, node, equality.other)) return;
  const mask = equality || cases ? maskOf(model, node) : undefined;
  if (!mask || (tested !== node && !keepsBits(model, tested, mask.type))) return;

  for (const { pattern } of cases ?? []) {
    const label = pattern?.kind === "constant_pattern" ? pattern.field("value") : undefined;
    const cause = label && contradictionOf(model, mask, label);
    if (cause) context.report({ at: label, severity: "warning", message: `This never matches: ${cause}.` });
  }
  const cause = equality && contradictionOf(model, mask, equality.other);
  if (!cause || (equality.isSigned && mask.bits < 0n)) return;
  const fault = `This is always ${equality.isNegated}: ${cause}.`;
  const isPlain = node.operator === "|" && operandsOf(node).length === 2 && integerOf(model, equality.other) === 0n;
  context.report({
    at: equality.node,
    severity: "warning",
    message: isPlain ? `${fault} The fix is unsafe because it assumes that & was meant.` : fault,
    fix: isPlain ? { safety: "unsafe", edits: context.edit.replaceOperator(node, "&") } : undefined,
  });
}

/** `(x & A) == A` and `(x & A) != 0` are right whatever `x` is, so it need not be bound. */
function isUsualFlagTest(model: Model, node: SyntaxNode, other: SyntaxNode): boolean {
  const operands = operandsOf(node).map(withoutParentheses);
  if (node.operator !== "&" || operands.length > 2) return false;
  return operands.some(({ text }) => text === other.text) || integerOf(model, other) === 0n;
}

function maskOf(model: Model, node: SyntaxNode): Mask | undefined {
  const operands = operandsOf(node);
  const constants = operands.filter((operand) => integerOf(model, operand) !== undefined);
  const variables = operands.filter((operand) => !constants.includes(operand));
  const type = variables[0] && model.enumOf(withoutNumericCast(variables[0]));
  if (!type || constants.length === 0 || variables.some((each) => model.typeOf(each).isNullable)) return undefined;
  const values = constants.map((constant) => integerOf(model, constant) ?? 0n);
  const bits = values.reduce((all, value) => (node.operator === "&" ? all & value : all | value));
  return { node, type, bits, constants };
}

function keepsBits(model: Model, cast: SyntaxNode, { underlying }: EnumType): boolean {
  const type = model.typeOf(cast);
  return type.is(underlying.fullName) || (type.is("System.Int32") && underlying.bits < 32);
}

/** A test of a mask of 0 for 0 is left to `flag-values`. */
function contradictionOf(model: Model, { node, bits, constants }: Mask, other: SyntaxNode): string | undefined {
  const expected = integerOf(model, other);
  if (expected === undefined) return undefined;
  const mask = constants.map(quoted).join(` ${node.operator} `);
  if (node.operator === "&") {
    return (expected & ~bits) === 0n ? undefined : `& ${mask} clears a bit that ${quoted(other)} has`;
  }
  return (bits & ~expected) === 0n ? undefined : `| ${mask} sets a bit that ${quoted(other)} lacks`;
}

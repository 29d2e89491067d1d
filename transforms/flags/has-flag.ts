import {
  callParts,
  code,
  type Context,
  defineTransform,
  type EnumType,
  isInConditionalChain,
  isSingleBit,
  mayBeStatement,
  type Model,
  type SyntaxNode,
  withoutParentheses,
} from "../../src/authoring.js";
import { type Equality, equalityAround, integerOf, isOperation, negationOf, quoted } from "../conditions.js";
import { layoutOf } from "./layouts.js";

export const hasFlag = defineTransform({
  id: "has-flag",
  family: "flags",
  isOptIn: true,
  summary: "Test flags in one style: with HasFlag, or with &.",
  description: `
\`HasFlag\` reads better; \`&\` needs no box on the .NET Framework. The fix is **safe** in both directions.

\`x.HasFlag(F)\` asks for all the bits of \`F\`, as \`(x & F) == F\` does. \`(x & F) != 0\` asks for any, so it is converted only where \`F\` is a
single bit.

It leaves alone a flag of 0, which \`flag-values\` reports, nullable values, constant expressions, expression trees, and a flag that could
not be evaluated twice.`.trim(),
  analyzerIds: ["RCS1096"],
  options: {
    style: { description: "The form to write.", default: "method", choices: ["method", "operator"] },
  },
  example: {
    before: "if ((rights & Access.Write) == 0) Deny();",
    after: "if (!rights.HasFlag(Access.Write)) Deny();",
  },
  needs: [{ involves: "enum", anyOf: [{ operators: ["&"] }, { calls: ["HasFlag"] }] }],
  create(context) {
    if (context.options.style === "operator") return { invocation_expression: (node) => toOperator(context, node) };
    return { binary_expression: (node) => toMethod(context, node) };
  },
});

function toMethod({ model, edit, report }: Context, node: SyntaxNode): void {
  const equality = isOperation(node, "&") ? equalityAround(model, node) : undefined;
  const type = equality && model.enumOf(node);
  if (!type || !hasMethod(model)) return;
  const operands = node.children.map(withoutParentheses);
  const flag = operands.findLast((operand) => isTestedFlag(model, operand, equality, type));
  const value = operands.find((operand) => operand !== flag);
  if (!flag || !value || !canConvert(model, value, flag)) return;
  // The call evaluates the value first, and the flag only once.
  if (integerOf(model, flag) === undefined && model.repeatabilityOf(value) === "no") return;

  const isComparedWithZero = integerOf(model, equality.other) === 0n;
  const asksIfSet = isComparedWithZero === equality.isNegated;
  const negation = negationOf(equality.node);
  const call = `${code`${value}.HasFlag`}(${flag.text})`;
  const text = asksIfSet === !negation ? call : `!${call}`;
  const edits = edit.replace(negation ?? equality.node, text);
  report({ at: equality.node, severity: "info", message: `This is ${text}.`, fix: { safety: "safe", edits } });
}

/** It came with .NET Framework 4. */
function hasMethod(model: Model): boolean {
  const methods = model.findType("System.Enum").definition?.members("HasFlag") ?? [];
  return methods.some((method) => model.isAvailable(method));
}

/** Whether the comparison asks if all the bits of this operand are set. */
function isTestedFlag(model: Model, flag: SyntaxNode, { other, isSigned }: Equality, type: EnumType): boolean {
  const bits = integerOf(model, flag);
  const expected = integerOf(model, other);
  if (bits === undefined) return quoted(flag) === quoted(other) && model.repeatabilityOf(flag) === "yes";
  if (expected !== 0n) return expected === bits;
  return isSingleBit(type, bits) && !(isSigned && bits < 0n);
}

function toOperator({ model, edit, report }: Context, node: SyntaxNode): void {
  const call = callParts(node);
  if (call?.name !== "HasFlag" || !call.receiver || call.values.length !== 1 || isInConditionalChain(node)) return;
  const value = withoutParentheses(call.receiver);
  const flag = withoutParentheses(call.values[0]!);
  const type = model.enumOf(value);
  if (!type || !canConvert(model, value, flag) || mayBeStatement(model, node)) return;
  if (model.repeatabilityOf(flag) !== "yes" || !model.callOf(node)?.method.owner?.type.is("System.Enum")) return;

  const negation = negationOf(node);
  const masked = code`${value} & ${flag}`;
  const text = isSingleBit(type, integerOf(model, flag))
    ? code`${masked} ${negation ? "==" : "!="} 0`
    : code`${masked} ${negation ? "!=" : "=="} ${flag}`;
  const edits = edit.replace(negation ?? node, text);
  report({ at: node, severity: "info", message: `This is ${text}.`, fix: { safety: "safe", edits } });
}

/** What `flag-values` reports is left as it is, so that its finding stays. */
function canConvert(model: Model, value: SyntaxNode, flag: SyntaxNode): boolean {
  const type = model.enumOf(value);
  if (!type || model.enumOf(flag) !== type || layoutOf(type) === "plain" || integerOf(model, flag) === 0n) return false;
  const areConstant = model.constantOf(value) !== undefined && model.constantOf(flag) !== undefined;
  return !areConstant && model.isInExpressionTree(value) === false;
}

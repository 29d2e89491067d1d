// The checks of `flag-values` on tests for a flag.
import {
  callParts,
  code,
  type Context,
  type EnumType,
  isInConditionalChain,
  mayBeStatement,
  type Model,
  type Report,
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
  negationOf,
  operandsOf,
  quoted,
  withoutNumericCast,
} from "../conditions.js";
import { isInTest } from "../test-code.js";
import { isExpectedToThrow } from "./bitwise-uses.js";
import { checkUnseenUse, membersMistakenFor } from "./plain-enums.js";

const UNSAFE_FIX = "The fix is unsafe because it tests for no flags at all.";
const UNSAFE_UNION = "The fix is unsafe because it assumes that | was meant.";

/** `x.HasFlag(Other.A)`, which throws, `x.HasFlag(E.None)`, which is always true, and `HasFlag` on a plain enum. */
export function checkHasFlag(context: Context, node: SyntaxNode): void {
  const { model, report } = context;
  const call = callParts(node);
  if (call?.name !== "HasFlag" || call.values.length !== 1) return;
  const { receiver } = call;
  const [flag] = call.values;
  if (!receiver || !flag) return;
  const type = model.nullableEnumOf(receiver);
  const flagType = type && model.nullableEnumOf(flag);
  if (!flagType || !model.callOf(node)?.method.owner?.type.is("System.Enum")) return;

  if (type.fullName !== flagType.fullName) {
    if (isExpectedToThrow(node)) return;
    const cause = `the value is of type ${type.fullName}, and the flag of type ${flagType.fullName}`;
    report({ at: node, severity: "error", message: `This throws ArgumentException: ${cause}.` });
    return;
  }
  if (integerOf(model, flag) === 0n) {
    reportZeroFlag(context, node, withoutParentheses(flag), type);
    return;
  }
  const mistaken = membersMistakenFor(model, node, type);
  if (mistaken.length === 0) {
    checkUnseenUse(context, node, type);
    return;
  }
  const fix = comparisonFix(context, node, flag.text);
  const fault = `${type.name} is no set of flags, so this is also true for ${mistaken.slice(0, 3).join(", ")}.`;
  const advice = fix ? "The fix is unsafe because it tests for the one member." : "Compare with == by hand.";
  if (!isInTest(node)) report({ at: node, severity: "warning", message: `${fault} ${advice}`, fix });
}

function reportZeroFlag(context: Context, call: SyntaxNode, flag: SyntaxNode, type: EnumType): void {
  const { model, edit, report } = context;
  const fault = `${nameOfZero(model, flag)}, so this is true for every ${type.name}.`;
  if (isIntersectionOfFlags(model, flag)) {
    const edits = operandsOf(flag)
      .slice(1)
      .map(({ parent = flag }) => edit.replaceOperator(parent, "|"));
    report({ at: call, severity: "warning", message: `${fault} ${UNSAFE_UNION}`, fix: { safety: "unsafe", edits } });
    return;
  }
  const fix = comparisonFix(context, call, spellingOfZero(context, flag, type));
  report({ at: call, severity: "warning", message: `${fault} ${fix ? UNSAFE_FIX : "Compare with == by hand."}`, fix });
}

/** A comparison cannot stand as a statement, and it never gives null as `x?.HasFlag(…)` may. */
function comparisonFix({ model, edit }: Context, call: SyntaxNode, flag: string): Report["fix"] {
  const receiver = callParts(call)?.receiver;
  if (!receiver || mayBeStatement(model, call) || isInConditionalChain(call)) return undefined;
  const negation = negationOf(call);
  const comparison = code`${withoutParentheses(receiver)} ${negation ? "!=" : "=="} ${flag}`;
  return { safety: "unsafe", edits: edit.replace(negation ?? call, comparison) };
}

/** `(x & E.None) == E.None` and `(x & E.None) != 0`, which both mean "has None", and their negations. */
export function checkMaskTest(context: Context, node: SyntaxNode): void {
  if (!isOperation(node, "&") || !isWholeChain(node)) return;
  const { model, edit, report } = context;
  const { parent } = withParentheses(node);
  const equality = equalityAround(model, parent && isCastToKeyword(parent) ? parent : node);
  const operands = operandsOf(node);
  // The usual `x & E.A` ends here, before `x` is bound.
  if (!equality || (operands.length === 2 && integerOf(model, operands[1]))) return;
  if (integerOf(model, equality.other) !== 0n) return;
  const constants = operands.filter((operand) => integerOf(model, operand) !== undefined);
  const variables = operands.filter((operand) => !constants.includes(operand));
  const value = variables[0] && withoutNumericCast(variables[0]);
  const type = value && model.enumOf(value);
  const mask = constants.reduce((bits, constant) => bits & (integerOf(model, constant) ?? 0n), -1n);
  if (!type || mask !== 0n) return;

  const flag = withoutNumericCast(constants[0]!);
  const cause = constants.length > 1 ? `${constants.map(quoted).join(" & ")} is 0` : nameOfZero(model, flag);
  const fault = `${cause}, so this is ${!equality.isNegated} for every ${type.name}.`;
  const finding = { at: equality.node, severity: "warning" } as const;
  if (variables.length > 1) {
    report({ ...finding, message: fault });
    return;
  }
  if (constants.length > 1 || isIntersectionOfFlags(model, flag)) {
    const flags = constants.length > 1 ? constants : operandsOf(flag);
    const union = flags.map(({ text }) => text).join(" | ");
    const edits = edit.replace(node, code`${variables[0]!} & ${union}`);
    report({ ...finding, message: `${fault} ${UNSAFE_UNION}`, fix: { safety: "unsafe", edits } });
    return;
  }
  // `== E.None` asks whether the flag is set, and `== 0` whether it is clear.
  const isComparedWithFlag = withoutNumericCast(equality.other).text === flag.text && flag.kind !== "integer_literal";
  const asksIfSet = isComparedWithFlag !== equality.isNegated;
  const comparison = code`${value} ${asksIfSet ? "==" : "!="} ${spellingOfZero(context, flag, type)}`;
  const edits = edit.replace(equality.node, comparison);
  report({ ...finding, message: `${fault} ${UNSAFE_FIX}`, fix: { safety: "unsafe", edits } });
}

/** `Read & Write`, where `Read | Write` was meant. */
function isIntersectionOfFlags(model: Model, flag: SyntaxNode): boolean {
  return isOperation(flag, "&") && operandsOf(flag).every((operand) => model.memberOf(operand)?.value);
}

function nameOfZero(model: Model, flag: SyntaxNode): string {
  return flag.kind === "integer_literal" ? "The mask is 0" : `${model.memberOf(flag)?.name ?? quoted(flag)} is 0`;
}

function spellingOfZero({ model, edit }: Context, flag: SyntaxNode, type: EnumType): string {
  const isNamed = model.enumOf(flag) === type && flag.name !== undefined;
  return isNamed ? flag.text : (edit.nameOfValue(type, 0n, flag) ?? "0");
}

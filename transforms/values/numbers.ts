// Numbers that are compared with an enum's value, and the fix that writes members for them.
import {
  callParts,
  type Context,
  type Edit,
  type EnumType,
  integerTypeOf,
  type Model,
  type SyntaxNode,
  withoutParentheses,
  withParentheses,
} from "../../src/authoring.js";
import { integerOf, quoted, withoutNumericCast } from "../conditions.js";

export interface NumericTest {
  /** The cast or `Convert` call that makes the tested value a number, if there is one. */
  readonly cast: SyntaxNode | undefined;
  readonly type: EnumType;
  /** Literals, and members that are cast to numbers. */
  readonly numbers: readonly SyntaxNode[];
}

/** An integer literal, perhaps with a sign. */
export function isNumber(expression: SyntaxNode): boolean {
  const node = withoutParentheses(expression);
  const isNegative = node.kind === "prefix_unary_expression" && node.operator === "-";
  return (isNegative ? node.field("value") : node)?.kind === "integer_literal";
}

/** The `x` of `(int)x` or of `Convert.ToInt32(x)`. */
function operandOf(conversion: SyntaxNode): SyntaxNode | undefined {
  return conversion.kind === "cast_expression" ? conversion.field("value") : callParts(conversion)?.values[0];
}

export function isConvertCall(model: Model, node: SyntaxNode): boolean {
  const call = callParts(node);
  if (!call || !/^ToInt(?:32|64)$/.test(call.name) || call.values.length !== 1) return false;
  return model.enumOf(call.values[0]!) !== undefined && model.callOf(node)?.method.owner?.fullName === "System.Convert";
}

/** The enum of the `x` in `(int)x`, if `x` is no constant and the cast can neither throw nor change the number. */
export function enumCastToNumber(model: Model, cast: SyntaxNode): EnumType | undefined {
  const operand = operandOf(cast);
  const type = operand && model.nullableEnumOf(operand);
  if (!operand || !type?.isComplete || model.constantOf(operand) !== undefined) return undefined;
  const target = model.typeOf(cast);
  const integer = integerTypeOf(target.withoutNull);
  if (!integer || integer.min > type.underlying.min || integer.max < type.underlying.max) return undefined;
  return target.isNullable === model.typeOf(operand).isNullable ? type : undefined;
}

/** In an enum such as `HttpStatusCode`, a bound like 500 stands for a class of codes and not for its member. */
export function hasRangesOfCodes(type: EnumType): boolean {
  return type.hasGaps && (!type.declaration || type.values.some((value) => value >= 100n && value % 100n === 1n));
}

export function reportNumbers(context: Context, at: SyntaxNode, { cast, type, numbers }: NumericTest): void {
  const { model, edit, report } = context;
  const edits: Edit[] = [];
  const meanings: string[] = [];
  for (const number of numbers) {
    const value = integerOf(model, number);
    const written = withoutNumericCast(number);
    const name = isNumber(number) && value !== undefined ? edit.nameOfValue(type, value, number) : written.text;
    if (!name) return;
    edits.push(replaceConstant(context, number, name));
    if (isNumber(number)) meanings.push(`${quoted(number)} is ${name}`);
  }
  const operand = cast && operandOf(cast);
  if (cast && operand) edits.push(edit.replace(withParentheses(cast), withoutParentheses(operand).text));

  const fact = `${[...new Set(meanings)].slice(0, 3).join(", ")}${meanings.length > 3 ? ", and so on" : ""}.`;
  const isSafe = model.isInExpressionTree(at) === false;
  report({
    at,
    severity: "info",
    message: isSafe ? fact : `${fact} The fix is unsafe because it may change an expression tree.`,
    fix: { safety: isSafe ? "safe" : "unsafe", edits },
  });
}

/** After `is`, a `|` would end the pattern. */
function replaceConstant({ edit }: Context, number: SyntaxNode, name: string): Edit {
  const isBareInPattern = name.includes("|") && number.parent?.kind.endsWith("_pattern");
  return isBareInPattern ? edit.replaceRange(number, `(${name})`) : edit.replace(number, name);
}

// The part of parse-literal for `Enum.GetName` of a constant that has no name of its own.
import {
  code,
  comparisonAround,
  type Context,
  type EnumType,
  mayBeStatement,
  type Model,
  printedNameOf,
  printedParts,
  type SyntaxNode,
  withoutParentheses,
  withParentheses,
} from "../../src/authoring.js";
import { fixedValueOf } from "../fixed-values.js";
import { isAssertedToBe } from "./expected-failures.js";
import { withFix } from "./wording.js";

export const NAME_GETTERS: readonly string[] = ["GetName", "GetEnumName"];

export function checkNullName({ model, edit, report }: Context, call: SyntaxNode): void {
  const printed = printedNameOf(model, call);
  if (printed?.form !== "GetName" || !printed.enum.isComplete) return;
  const { enum: type, valueType } = printed;
  const argument = withoutParentheses(printed.value);
  const value = knownValueOf(model, argument);
  if (value === undefined || type.membersWithValue(value).length > 0 || expectsNull(model, call)) return;
  // The runtime wraps a number of another type to the enum's size.
  if (value < 0n && valueType !== "enum") return;

  const names = namesInCombination(type, value);
  if (!names) {
    const message = `GetName always gives null here, as no member of ${type.name} has the value ${value}.`;
    return report({ at: call, severity: "warning", message });
  }
  const message = `GetName always gives null here, as ${names.join(" | ")} has no name of its own in ${type.name}.`;
  const canPrint =
    valueType === "enum" && !mayBeStatement(model, call) && withParentheses(call).parent?.operator !== "??";
  const remedy = canPrint
    ? withFix(
        message,
        edit.replace(call, code`${argument.text}.ToString()`),
        `ToString gives "${names.join(", ")}" instead`,
      )
    : { message: `${message} ToString lists the flags.` };
  report({ at: call, severity: "warning", ...remedy });
}

function knownValueOf(model: Model, expression: SyntaxNode): bigint | undefined {
  const constant = model.constantOf(expression);
  const fixed = constant === undefined ? fixedValueOf(model, expression) : undefined;
  const value = fixed ? fixed.model.constantOf(fixed.expression) : constant;
  return typeof value === "bigint" ? value : undefined;
}

function expectsNull(model: Model, call: SyntaxNode): boolean {
  const { parent } = withParentheses(call);
  const isMatchedWithNull = parent?.kind === "is_pattern_expression" && /null$/.test(parent.text);
  const test = isMatchedWithNull ? parent : comparisonAround(call)?.node;
  if (!test) return isAssertedToBe(model, call, null);
  return isAssertedToBe(model, test, true) || isAssertedToBe(model, test, false);
}

function namesInCombination(type: EnumType, value: bigint): string[] | undefined {
  return printedParts(type, value)?.flatMap((part) => type.membersWithValue(part)[0]?.name ?? []);
}

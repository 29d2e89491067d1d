// The places where an enum value is turned into its name.
import type { Model } from "../../semantics/model.js";
import { isRenderedAsText } from "../../semantics/razor/elements.js";
import { callParts, isInConditionalChain, withoutParentheses } from "../../syntax/expressions.js";
import type { Listeners } from "../../syntax/listeners.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { callAround } from "../../syntax/call-around.js";
import { FORMATTING_METHODS, formattingOf, type NameFormat, nameFormatOf } from "./formatting-calls.js";
import { NAMING_METHODS, namingCallAt } from "./naming-calls.js";
import { anyValue, enumValueAt, type PrintedValue, type ValueFilter } from "./printed-values.js";
import { mayBeStatement } from "../statement-position.js";

/** A place where an enum value is turned into its name. */
export interface PrintedName extends PrintedValue {
  /**
   * - `ToString` covers `Convert.ToString` and `Enum.Format` too.
   * - `GetName` covers `Type.GetEnumName` too. It gives null for a value with no name of its own, where the other forms
   *   give a number or a list of flags.
   * - An `argument` goes to a method of the framework that only formats it.
   * - A `log` argument fills a hole in a logger's template.
   * - `markup` is an expression that a Razor file renders.
   */
  readonly form: "ToString" | "GetName" | "interpolation" | "concatenation" | "argument" | "log" | "markup";
  /** Whether the form is `ToString` or `GetName`, so that the name is the result of a call. */
  readonly isCall: boolean;
  /** What a string would replace: that call, and otherwise `value`. */
  readonly node: SyntaxNode;
  /** Set for `x?.ToString()` and `a?.x.ToString()`, which may give null and skip the rest of their chain. */
  readonly isConditional: boolean;
  /** `F` splits a value with no name into flags even where the enum lacks `[Flags]`. */
  readonly format: NameFormat;
  /**
   * Whether any string expression may replace `node` with no other change. It may not where the call is a statement, a
   * logger keeps the value, another overload would be picked, or the format or what receives the text is unknown.
   */
  readonly takesString: boolean;
}

/** What code must hold for `onPrintedName` to find anything in it: a value for `needs`, or for the `anyOf` of one. */
export const PRINTED_NAME_NEEDS = [
  { calls: [...NAMING_METHODS, ...FORMATTING_METHODS] },
  { literals: ["interpolated"] },
  { operators: ["+", "+="] },
  { forms: ["markup"] },
] as const;

/** Listeners that hand every printed name to `handle`. `wants` is a cheap test of a value, made before it is bound. */
export function onPrintedName(
  model: Model,
  handle: (name: PrintedName) => void,
  wants: (value: SyntaxNode) => boolean = anyValue,
): Listeners {
  const offer = (name: PrintedName | undefined): void => {
    if (name) handle(name);
  };
  return {
    invocation_expression(node) {
      offer(printedByCall(model, node, wants));
      printedByArguments(model, node, wants).forEach(offer);
    },
    interpolation: (node) => offer(printedByHole(model, node, wants)),
    markup_statement: (node) => printedByMarkup(model, node, wants).forEach(offer),
    binary_expression: (node) => offer(printedByConcatenation(model, node, wants)),
    assignment_expression: (node) => offer(printedByConcatenation(model, node, wants)),
  };
}

/**
 * The name that one node prints: a call such as `ToString` or `Enum.GetName`, the hole of an interpolated string, or a
 * `+` or `+=` with a string.
 */
export function printedNameOf(model: Model, node: SyntaxNode): PrintedName | undefined {
  switch (node.kind) {
    case "interpolation":
      return printedByHole(model, node);
    case "binary_expression":
    case "assignment_expression":
      return printedByConcatenation(model, node);
    default:
      return printedByCall(model, node);
  }
}

function printedByCall(model: Model, expression: SyntaxNode, wants = anyValue): PrintedName | undefined {
  const node = withoutParentheses(expression);
  const call = namingCallAt(model, node, wants);
  if (!call) return undefined;
  const takesString = !mayBeStatement(model, node);
  return { ...call, isCall: true, node, isConditional: isInConditionalChain(node), takesString };
}

function printedByHole(model: Model, hole: SyntaxNode, wants = anyValue): PrintedName | undefined {
  const format = nameFormatOf(hole.child("interpolation_format_clause")?.text.slice(1) ?? "");
  const interpolated = hole.parent;
  if (!format || !interpolated) return undefined;
  const value = enumValueAt(model, hole.field("value"), wants);
  if (!value) return undefined;

  // A custom handler gets the value itself, and so does a FormattableString that is not formatted on the spot.
  const use = model.interpolationUseOf(interpolated);
  if (use === "handler" || (use === "formattable" && !isFormattedAtOnce(model, interpolated))) return undefined;
  return printedInPlace(value, { form: "interpolation", format, takesString: use !== "unknown" });
}

/** As in `FormattableString.Invariant($"{x}")`. */
function isFormattedAtOnce(model: Model, interpolated: SyntaxNode): boolean {
  const call = callAround(interpolated);
  if (call?.kind !== "invocation_expression") return false;
  return model.callOf(call)?.method.owner?.fullName === "System.FormattableString";
}

function printedByConcatenation(model: Model, sum: SyntaxNode, wants = anyValue): PrintedName | undefined {
  const { operator } = sum;
  if (operator !== "+" && operator !== "+=") return undefined;
  const left = operator === "+" ? sum.field("left") : undefined;
  const value = enumValueAt(model, sum.field("right"), wants) ?? enumValueAt(model, left, wants);
  if (!value || !model.isConcatenation(sum)) return undefined;
  return printedInPlace(value, { form: "concatenation", format: "G", takesString: true });
}

/** The names that a call such as `Console.WriteLine`, `string.Format` or `LogWarning` prints of its arguments. */
function printedByArguments(model: Model, invocation: SyntaxNode, wants: ValueFilter): PrintedName[] {
  const parts = callParts(invocation);
  if (!parts || !FORMATTING_METHODS.has(parts.name)) return [];
  return parts.values.flatMap((argument) => {
    const value = enumValueAt(model, argument, wants);
    const formatting = value && formattingOf(model, invocation, argument);
    return formatting ? [printedInPlace(value, formatting)] : [];
  });
}

function printedByMarkup(model: Model, markup: SyntaxNode, wants: ValueFilter): PrintedName[] {
  return markup.fields("value").flatMap((expression) => {
    const value = isRenderedAsText(model.binder, expression) ? enumValueAt(model, expression, wants) : undefined;
    return value ? [printedInPlace(value, { form: "markup", format: "G", takesString: true })] : [];
  });
}

/** A value that the code around it prints, with no call of its own. */
function printedInPlace(value: PrintedValue, how: Pick<PrintedName, "form" | "format" | "takesString">): PrintedName {
  return { ...value, ...how, isCall: false, node: value.value, isConditional: false };
}

import {
  callAround,
  callParts,
  climber,
  comparisonAround,
  type Context,
  defineTransform,
  type EnumMember,
  formatValue,
  type Model,
  onPrintedName,
  type PrintedName,
  type SyntaxNode,
  withoutParentheses,
  withParentheses,
} from "../../src/authoring.js";
import { printedNameNeedsFor } from "../printed-name-needs.js";
import { expressionTreeRisk, hasNameof } from "./places.js";
import { withFix } from "./wording.js";

export const preferNameof = defineTransform({
  id: "prefer-nameof",
  family: "strings",
  summary: "Write nameof(Enum.Member) where a constant member is turned into text.",
  description: `
Turning a constant member into text boxes it and looks its name up at run time. \`nameof\` gives the same text as a constant.

It finds \`ToString()\`, \`Enum.GetName\`, interpolation, concatenation, and arguments of framework methods that only format them, such as
\`Console.WriteLine\`, \`string.Format\` and \`StringBuilder.Append\`. Alignment is kept.

The fix is safe, except in an expression tree, where the text is compared by reference, or where a constant could pick another overload than an
interpolated string handler.

It leaves alone the formats \`D\` and \`X\`, a call that is a statement, and places that keep the value itself: a \`FormattableString\`, a custom handler,
a logger's arguments, or any other method. A value with several names is left to \`aliased-name\`.`,
  analyzerIds: ["MA0052"],
  example: { before: "var key = Suit.Club.ToString();", after: "var key = nameof(Suit.Club);" },
  needs: printedNameNeedsFor("enumName"),
  create(context) {
    const { model } = context;
    return onPrintedName(
      model,
      (printed) => check(context, printed),
      (value) => memberNamedBy(model, value) !== undefined,
    );
  },
});

function check({ model, edit, report }: Context, printed: PrintedName): void {
  const { form, node, value } = printed;
  const member = memberNamedBy(model, value);
  // In markup, `@Suit.Club` is as clear as `nameof` would be.
  if (form === "markup") return;
  if (!member || !printsOwnName(model, printed, member)) return;
  if (!printed.takesString || !hasNameof(model, node)) return;
  if (form === "concatenation" && !joinsPlainString(model, node)) return;

  const edits = [edit.replace(node, `nameof(${withoutCast(value).text})`)];
  const format = form === "interpolation" ? node.parent?.child("interpolation_format_clause") : undefined;
  if (format) edits.push(edit.replaceRange(format, ""));
  const risk = expressionTreeRisk(model, node) ?? identityRisk(model, node) ?? handlerRisk(model, node);
  const message = `This always gives "${member.name}"; nameof gives it at compile time.`;
  report({ at: node, severity: "info", ...withFix(message, edits, risk) });
}

/** The member that a value names, in a way that `nameof` accepts. */
function memberNamedBy(model: Model, value: SyntaxNode): EnumMember | undefined {
  const name = withoutCast(value);
  return isDottedName(name) ? model.memberOf(name) : undefined;
}

/** The `E.A` of `GetName(typeof(E), (int)E.A)`. */
function withoutCast(value: SyntaxNode): SyntaxNode {
  const bare = withoutParentheses(value);
  const operand = bare.kind === "cast_expression" ? bare.field("value") : undefined;
  return operand ? withoutParentheses(operand) : bare;
}

function isDottedName(node: SyntaxNode | undefined): boolean {
  if (node?.kind === "member_access_expression") return node.operator === "." && isDottedName(node.field("expression"));
  return node?.kind === "identifier" || node?.kind === "generic_name" || node?.kind === "alias_qualified_name";
}

/** It does not where a cast changes the enum or the value, or where the value has several names. */
function printsOwnName(model: Model, printed: PrintedName, member: EnumMember): boolean {
  const { value } = member;
  if (value === undefined || !printed.enum.type.equals(member.type)) return false;
  return model.constantOf(printed.value) === value && formatValue(member.enum, value) === member.name;
}

/** A type that only converts to a string may have a `+` of its own for strings. */
function joinsPlainString(model: Model, operand: SyntaxNode): boolean {
  const other = operand.parent?.children.find((child) => child !== operand);
  return other !== undefined && model.typeOf(other).is("System.String");
}

/** A constant is interned, and the runtime's name is not. */
function identityRisk(model: Model, node: SyntaxNode): string | undefined {
  const text = wholeTextAround(withParentheses(node));
  const operand = text.parent?.kind === "cast_expression" ? text.parent : text;
  if (!isComparedByReference(model, operand)) return undefined;
  return "the text is compared by reference here, and a constant is another object";
}

function isComparedByReference(model: Model, operand: SyntaxNode): boolean {
  const comparison = comparisonAround(operand);
  if (comparison?.isEquality) {
    return [comparison.left, comparison.right].some((side) => model.typeOf(side).is("System.Object"));
  }
  const call = callAround(operand);
  return call !== undefined && callParts(call)?.name === "ReferenceEquals";
}

/** The sum or interpolated string that a text is part of, which may become a constant with it. */
const wholeTextAround = climber(({ parent }: SyntaxNode) => {
  const isInString = parent?.kind === "interpolation" || parent?.kind === "interpolated_string_expression";
  const isInSum = parent?.kind === "binary_expression" && parent.operator === "+";
  return isInString || isInSum ? withParentheses(parent) : undefined;
});

/** From C# 10, an interpolated string of constants is a constant, and prefers a `string` overload to a handler. */
function handlerRisk(model: Model, node: SyntaxNode): string | undefined {
  if (model.project.languageVersion < 10) return undefined;
  const interpolated = node.ancestor("interpolation", "argument")?.parent;
  if (interpolated?.kind !== "interpolated_string_expression") return undefined;
  const use = model.interpolationUseOf(interpolated);
  if (use !== "handler" && use !== "unknown") return undefined;
  if (interpolated.childrenOf("interpolation").some((hole) => isNeverConstant(model, hole))) return undefined;
  return "the string may become a constant, and then bypass an interpolated string handler";
}

function isNeverConstant(model: Model, hole: SyntaxNode): boolean {
  if (hole.child("interpolation_alignment_clause") || hole.child("interpolation_format_clause")) return true;
  const value = hole.field("value");
  return value !== undefined && isDottedName(value) && model.constantOf(value) === undefined;
}

import {
  callParts,
  defineTransform,
  type EnumMember,
  formatValue,
  type Model,
  onPrintedName,
  PRINTED_NAME_NEEDS,
  type PrintedName,
  type SyntaxNode,
  withoutParentheses,
  withParentheses,
} from "../../src/authoring.js";
import { callAround } from "./equality.js";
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
  needs: [{ involves: "enumName", anyOf: PRINTED_NAME_NEEDS }],
  create({ model, edit, report }) {
    const check = (printed: PrintedName): void => {
      const { node } = printed;
      const name = nameIn(printed.value);
      const member = model.memberOf(name);
      if (!member || !printed.takesString || !printsOwnName(model, printed, member) || !hasNameof(model, node)) return;
      if (printed.form === "concatenation" && !joinsPlainString(model, node)) return;
      const risk = expressionTreeRisk(model, node) ?? identityRisk(model, node) ?? handlerRisk(model, node);
      const message = `This always gives "${member.name}"; nameof gives it at compile time.`;
      const formats =
        printed.form === "interpolation" ? (node.parent?.childrenOf("interpolation_format_clause") ?? []) : [];
      const edits = [
        edit.replace(node, `nameof(${name.text})`),
        formats.map((format) => edit.replaceRange(format, "")),
      ];
      report({ at: node, severity: "info", ...withFix(message, edits, risk) });
    };
    return onPrintedName(
      model,
      check,
      (value) => isDottedName(nameIn(value)) && model.memberOf(nameIn(value)) !== undefined,
    );
  },
});

/** Looks through a cast too, for `GetName(typeof(E), (int)E.A)`. */
function nameIn(value: SyntaxNode): SyntaxNode {
  const bare = withoutParentheses(value);
  return bare.kind === "cast_expression" ? withoutParentheses(bare.field("value") ?? bare) : bare;
}

function isDottedName(node: SyntaxNode | undefined): boolean {
  if (node?.kind === "member_access_expression") return node.operator === "." && isDottedName(node.field("expression"));
  return node?.kind === "identifier" || node?.kind === "generic_name" || node?.kind === "alias_qualified_name";
}

function printsOwnName(model: Model, printed: PrintedName, member: EnumMember): boolean {
  const { value } = member;
  return (
    value !== undefined &&
    printed.enum.type.equals(member.type) &&
    model.constantOf(printed.value) === value &&
    formatValue(member.enum, value) === member.name
  );
}

/** A type that only converts to a string may have a `+` of its own for strings. */
function joinsPlainString(model: Model, operand: SyntaxNode): boolean {
  return (
    operand.parent?.children.some((other) => other !== operand && model.typeOf(other).is("System.String")) === true
  );
}

/** The sum or interpolated string that a text is part of, which may become a constant with it. */
function wholeText(part: SyntaxNode): SyntaxNode {
  const node = withParentheses(part);
  const { parent } = node;
  const isPart =
    parent?.kind === "interpolation" ||
    parent?.kind === "interpolated_string_expression" ||
    (parent?.kind === "binary_expression" && parent.operator === "+");
  return isPart ? wholeText(parent) : node;
}

/** A constant is interned, and the runtime's name is not. */
function identityRisk(model: Model, node: SyntaxNode): string | undefined {
  const inner = wholeText(node);
  const operand = inner.parent?.kind === "cast_expression" ? withParentheses(inner.parent) : inner;
  const { parent } = operand;
  const call = callAround(operand);
  const isEquality = parent?.kind === "binary_expression" && (parent.operator === "==" || parent.operator === "!=");
  const isByReference = isEquality
    ? parent.children.some((side) => model.typeOf(side).is("System.Object"))
    : call && callParts(call)?.name === "ReferenceEquals";
  return isByReference ? "the text is compared by reference here, and a constant is another object" : undefined;
}

/** From C# 10 an interpolated string whose holes are all constant is a constant, and prefers a `string` overload to a handler. */
function handlerRisk(model: Model, node: SyntaxNode): string | undefined {
  const interpolated =
    model.project.languageVersion >= 10 ? node.ancestor("interpolation", "argument")?.parent : undefined;
  if (
    interpolated?.kind !== "interpolated_string_expression" ||
    !["handler", "unknown"].includes(model.interpolationUseOf(interpolated))
  )
    return undefined;
  const staysVariable = (hole: SyntaxNode): boolean => {
    const value = hole.field("value");
    return (
      hole.children.length > 1 || (value !== undefined && isDottedName(value) && model.constantOf(value) === undefined)
    );
  };
  return interpolated.childrenOf("interpolation").some(staysVariable)
    ? undefined
    : "the string may become a constant, and then bypass an interpolated string handler";
}

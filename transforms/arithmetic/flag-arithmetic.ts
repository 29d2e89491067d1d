import {
  code,
  type Context,
  defineTransform,
  type EnumType,
  isLaidOutAsBits,
  isMadeOfNamedBits,
  membersNumberedAcrossBits,
  type Model,
  type SyntaxNode,
  withoutParentheses,
  wrapTo,
} from "../../src/authoring.js";
import { isTestedBefore } from "./guards.js";
import {
  bareField,
  consumerOf,
  INTEGER_CAST,
  integerOf,
  isInEnumInitializer,
  isInLoopUpdate,
  isOperation,
  valueCastToInteger,
} from "./operands.js";

/** One operand of a sum of flags. */
interface Term {
  readonly node: SyntaxNode;
  readonly text: string;
  readonly isSubtracted: boolean;
  /** Whether it is a bare number, which only stands for flags. */
  readonly isNumber: boolean;
  readonly value: bigint | undefined;
}

export const flagArithmetic = defineTransform({
  id: "flag-arithmetic",
  family: "arithmetic",
  summary: "Set and clear flags with | and & ~, not with + and -.",
  description: `
Adding a flag that is already set carries into the next bit, and subtracting one that is not set borrows from the higher ones.
\`|\` and \`& ~\` give the same result whenever the sum was right, and the right one otherwise. The fix is unsafe, as it changes those other cases.

It finds \`+\`, \`-\`, \`+=\` and \`-=\` whose result is a value of a \`[Flags]\` enum, also through casts to an integer and back, and sums of members in
the enum's own declaration. An enum of single bits that lacks the attribute counts too. The finding is a warning, or info where the sum
is right today: its terms are constants that do not overlap, or the value is tested first.

It leaves alone a sum that is used only as a number, a conversion such as \`(E)n - 1\`, a variable offset, bit tricks such as \`x & (x - 1)\`,
and the step of a \`for\`.`.trim(),
  example: { before: "rights -= Access.Write;", after: "rights &= ~Access.Write;" },
  subject: "enum",
  triggers: [
    /-=|\+=[\s(]*\d/,
    new RegExp(String.raw`[-+]=?[\s(]*${INTEGER_CAST}|${INTEGER_CAST}[^;,]{0,200}?[-+]`),
    // `x + 4`, `(E)(x - y)`, and `A + B` in an enum's declaration.
    /[-+](?<=[\w)\]!]\s*.)(?<!\.(?:Count|Length)\s*.)[\s(]*\d|\+(?<=\d\s*.)|\)(?<=\(\s*[\w.:]+\s*.)\s*\([^;]{0,200}?-|[-+](?<=[{,\]]\s*@?\w+\s*=[\w\s.(]+.)[\w\s.()+-]+[,}]/,
  ],
  create(context) {
    const { model } = context;
    return {
      assignment_expression(node) {
        const place = node.operator === "+=" || node.operator === "-=" ? bareField(node, "left") : undefined;
        const type = place && mayBeFlags(node.field("right")) ? model.nullableEnumOf(place) : undefined;
        if (type) checkUpdate(context, node, type);
      },
      cast_expression(node) {
        const sum = node.field("type")?.kind === "predefined_type" ? undefined : bareField(node, "value");
        const type = sum && isSum(sum) && !model.nullableEnumOf(sum) ? model.enumOf(node) : undefined;
        if (sum && type) checkSum(context, node, sum, type);
      },
      binary_expression(node) {
        if (!isSum(node) || isInner(node)) return;
        const declaration =
          consumerOf(node)?.kind === "enum_member_declaration" ? node.ancestor("enum_declaration") : undefined;
        const type = declaration
          ? model.declaredEnum(declaration)
          : node.children.some(isPlainlyNumeric)
            ? model.nullableEnumOf(node)
            : undefined;
        if (type) checkSum(context, node, node, type);
      },
    };
  },
});

const isSum = (node: SyntaxNode | undefined): boolean => isOperation(node, "+", "-");
const isPlainlyNumeric = (node: SyntaxNode): boolean =>
  /^(?:integer_literal|cast_expression)$/.test(withoutParentheses(node).kind);
const mayBeFlags = (node: SyntaxNode | undefined): boolean =>
  node !== undefined && !/string|lambda|creation|real_literal/.test(node.kind);

/** Whether it is part of a longer sum, and no operand of a text. */
function isInner(sum: SyntaxNode): boolean {
  const consumer = consumerOf(sum);
  return isSum(consumer) && (sum.parent === consumer || consumer?.children.some(isPlainlyNumeric) === true);
}

function termOf(
  { model, edit }: Context,
  written: SyntaxNode,
  type: EnumType,
  isSubtracted: boolean,
): Term | undefined {
  const bare = withoutParentheses(written);
  const node = valueCastToInteger(model, bare) ?? bare;
  const constant = model.constantOf(node);
  const value = typeof constant === "bigint" ? constant : undefined;
  const symbol = isInEnumInitializer(node) ? model.symbolOf(node) : undefined;
  if (symbol?.kind === "enumMember" ? symbol.enum === type : model.nullableEnumOf(node) === type) {
    const isConversion = node.kind === "cast_expression" && value === undefined;
    return isConversion ? undefined : { node, text: node.text, isSubtracted, isNumber: false, value };
  }
  const number =
    type.isFlags && node.kind === "integer_literal" && !isInEnumInitializer(node) ? integerOf(model, node) : undefined;
  const text = number && isMadeOfNamedBits(type, number) ? edit.nameOfValue(type, number, node) : undefined;
  return text ? { node, text, isSubtracted, isNumber: true, value } : undefined;
}

/** The terms of `a + b - c`, if each one is a value of the enum. */
function termsOf(context: Context, written: SyntaxNode | undefined, type: EnumType): Term[] | undefined {
  const terms: (Term | undefined)[] = [];
  let rest = written && withoutParentheses(written);
  for (; rest && isSum(rest); rest = bareField(rest, "left"))
    terms.unshift(termOf(context, rest.field("right") ?? rest, type, rest.operator === "-"));
  terms.unshift(rest && termOf(context, rest, type, false));
  return terms.every((term) => term !== undefined) ? terms : undefined;
}

function holdsFlags(type: EnumType): boolean {
  // Members that are merely numbered in a row are no flags, whatever the attribute says.
  return type.isFlags ? membersNumberedAcrossBits(type).length < 2 : isLaidOutAsBits(type) && type.hasGaps;
}

function combine([first, ...others]: readonly Term[]): string {
  return others.reduce(
    (all, { text, isSubtracted }) => (isSubtracted ? code`${all} & ~${text}` : code`${all} | ${text}`),
    first?.text ?? "",
  );
}

/** The result with `|` and `& ~`, where every term is a constant. */
function combinedValue(terms: readonly Term[]): bigint | undefined {
  if (terms.some(({ value }) => value === undefined)) return undefined;
  return terms.reduce((all, { value = 0n, isSubtracted }) => (isSubtracted ? all & ~value : all | value), 0n);
}

function hazardOf({ text, isSubtracted }: Term): string {
  return isSubtracted
    ? `If ${text} is not set, subtracting it changes other bits.`
    : `If ${text} is already set, adding it carries into the next bit.`;
}

const UNSAFE_REMARK = "The fix is unsafe because it changes the result in that case.";

function checkUpdate(context: Context, node: SyntaxNode, type: EnumType): void {
  const { model, edit, report } = context;
  const [place, amount] = node.children;
  const terms = holdsFlags(type) && !isInLoopUpdate(node) ? termsOf(context, amount, type) : undefined;
  if (!place || !amount || !terms?.[0] || terms.some(({ isSubtracted }) => isSubtracted)) return;
  const isSubtracted = node.operator === "-=";
  const flags = combine(terms);
  const start = node.start + node.text.indexOf(node.operator ?? "", place.end - node.start);
  const edits = [
    edit.replaceRange({ start, end: start + 2 }, isSubtracted ? "&=" : "|="),
    edit.replaceRange(amount, isSubtracted ? code`~${flags}` : flags),
  ];
  const message = `${hazardOf({ ...terms[0], text: flags, isSubtracted })} ${UNSAFE_REMARK}`;
  report({
    at: node,
    severity: isTestedBefore(model, node, withoutParentheses(place)) ? "info" : "warning",
    message,
    fix: { safety: "unsafe", edits },
  });
}

function checkSum(context: Context, node: SyntaxNode, sum: SyntaxNode, type: EnumType): void {
  const { model, edit, report } = context;
  const terms = holdsFlags(type) && !isInLoopUpdate(node) ? termsOf(context, sum, type) : undefined;
  const [first, second] = terms ?? [];
  if (!terms || !first || !second || terms.every(({ isNumber }) => isNumber) || (first.isNumber && second.isSubtracted))
    return;
  if (isUsedAsNumber(model, node, type) || (terms.some(({ isNumber }) => isNumber) && isBitTrick(node, terms))) return;
  const fix = { safety: "unsafe", edits: edit.replace(node, combine(terms)) } as const;
  const [actual, combined] = [model.constantOf(node), combinedValue(terms)];
  if (typeof actual !== "bigint" || combined === undefined) {
    const isTested = isTestedBefore(model, node, first.node);
    return report({
      at: node,
      severity: isTested ? "info" : "warning",
      message: `${hazardOf(second)} ${UNSAFE_REMARK}`,
      fix,
    });
  }
  if (actual === wrapTo(combined, type.underlying)) {
    return report({
      at: node,
      severity: "info",
      message:
        "This is right only while these flags keep their bits. The fix is unsafe because a true sum may be the intent.",
      fix,
    });
  }
  // Another value could repeat a case label.
  const isLabel =
    node.ancestor("constant_pattern", "enum_member_declaration", "variable_declarator", "block")?.kind ===
    "constant_pattern";
  const remedy = isLabel
    ? "Change it by hand, as another label may have that value."
    : "The fix is unsafe because it changes the value.";
  report({
    at: node,
    severity: "warning",
    message: `This gives ${actual}, where combining the flags gives ${combined}. ${remedy}`,
    fix: isLabel ? undefined : fix,
  });
}

function isUsedAsNumber(model: Model, node: SyntaxNode, type: EnumType): boolean {
  const consumer = consumerOf(node);
  if (consumer?.kind === "cast_expression")
    return model.nullableEnumOf(consumer) !== type && !model.typeOf(consumer).is("System.Object");
  return consumer !== undefined && isSum(consumer) && !model.isConcatenation(consumer);
}

/** `x & (x - 1)` clears the lowest bit, `Last - 1` is a mask, and `All + 1` a bound. */
function isBitTrick(node: SyntaxNode, terms: readonly Term[]): boolean {
  const consumer = consumerOf(node);
  const isBitwise = /^(?:[&|^]=?|~|[<>]=?)$/.test(consumer?.operator ?? "");
  const isCount = terms.some(({ text }) => /\.(?:Count|Length)$/.test(text));
  return isBitwise || isCount || terms.every(({ value }) => value !== undefined);
}

import {
  code,
  type Context,
  defineTransform,
  type EnumType,
  isLaidOutAsBits,
  membersNumberedAcrossBits,
  type Model,
  type SyntaxNode,
  withoutParentheses,
  wrapTo,
} from "../../src/authoring.js";
import { combinedText, combinedValue, type Term, termsOf } from "./flag-terms.js";
import { isTestedBefore } from "./guards.js";
import { bareField, castsToKeywordType, consumerOf, isInLoopUpdate, isSum } from "./operands.js";

/** The kinds of what `+=` adds to texts, events and real numbers. Turning them down spares a binding. */
const NO_FLAGS_KIND = /string|lambda|creation|real_literal/;
const OPERATORS_OF_BIT_TRICKS = new Set(["&", "|", "^", "~", "&=", "|=", "^=", "<", "<=", ">", ">="]);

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
  needs: [
    { operand: "enum", operators: ["+", "-", "+=", "-="], unlessString: true },
    { operand: "enum", forms: ["castType"], anyOf: [{ operators: ["+", "-"] }] },
  ],
  create(context) {
    const { model } = context;
    return {
      // `rights -= Access.Write`
      assignment_expression(node) {
        if (node.operator === "+=" || node.operator === "-=") checkUpdate(context, node);
      },
      // `(Access)((int)rights + (int)Access.Write)`
      cast_expression(node) {
        const sum = bareField(node, "value");
        if (!sum || !isSum(sum) || castsToKeywordType(node) || model.nullableEnumOf(sum)) return;
        const type = model.enumOf(node);
        if (type) checkSum(context, node, sum, type);
      },
      // `rights + 2`, and `All = Read + Write` in an enum
      binary_expression(node) {
        if (!isSum(node) || isPartOfLongerSum(node)) return;
        const type = enumOfSum(model, node);
        if (type) checkSum(context, node, node, type);
      },
    };
  },
});

function checkUpdate(context: Context, node: SyntaxNode): void {
  const { model, edit, report } = context;
  const place = bareField(node, "left");
  const amount = node.field("right");
  if (!place || !amount || NO_FLAGS_KIND.test(amount.kind)) return;
  const type = model.nullableEnumOf(place);
  if (!type || !holdsFlags(type) || isInLoopUpdate(node)) return;
  const terms = termsOf(context, amount, type);
  if (!terms || terms.some(({ isSubtracted }) => isSubtracted)) return;

  const isSubtracted = node.operator === "-=";
  const flags = combinedText(terms);
  const edits = [
    edit.replaceOperator(node, isSubtracted ? "&=" : "|="),
    edit.replaceRange(amount, isSubtracted ? code`~${flags}` : flags),
  ];
  report({
    at: node,
    severity: isTestedBefore(model, node, place) ? "info" : "warning",
    message: describeHazard(flags, isSubtracted),
    fix: { safety: "unsafe", edits },
  });
}

/** `node` is the sum, or the cast that makes an enum value of it. */
function checkSum(context: Context, node: SyntaxNode, sum: SyntaxNode, type: EnumType): void {
  const { model, edit, report } = context;
  if (!holdsFlags(type) || isInLoopUpdate(node)) return;
  const terms = termsOf(context, sum, type);
  if (!terms || terms.every(({ isNumber }) => isNumber)) return;
  const [first, second] = terms;
  if (!first || !second || (first.isNumber && second.isSubtracted)) return;
  if (feedsArithmetic(model, node, type) || isBitTrick(node, terms)) return;

  const fix = { safety: "unsafe", edits: edit.replace(node, combinedText(terms)) } as const;
  const actual = model.constantOf(node);
  const combined = combinedValue(terms);
  if (typeof actual !== "bigint" || combined === undefined) {
    const severity = isTestedBefore(model, node, first.node) ? "info" : "warning";
    report({ at: node, severity, message: describeHazard(second.text, second.isSubtracted), fix });
    return;
  }
  if (actual === wrapTo(combined, type.underlying)) {
    const fault = "This is right only while these flags keep their bits.";
    const message = `${fault} The fix is unsafe because a true sum may be the intent.`;
    report({ at: node, severity: "info", message, fix });
    return;
  }
  const fault = `This gives ${actual}, where combining the flags gives ${combined}.`;
  if (isInCaseLabel(node)) {
    const message = `${fault} Change it by hand, as another label may have that value.`;
    report({ at: node, severity: "warning", message });
    return;
  }
  report({ at: node, severity: "warning", message: `${fault} The fix is unsafe because it changes the value.`, fix });
}

function describeHazard(flags: string, isSubtracted: boolean): string {
  const hazard = isSubtracted
    ? `If ${flags} is not set, subtracting it changes other bits.`
    : `If ${flags} is already set, adding it carries into the next bit.`;
  return `${hazard} The fix is unsafe because it changes the result in that case.`;
}

function holdsFlags(type: EnumType): boolean {
  // Members that are merely numbered in a row are no flags, whatever the attribute says.
  if (type.isFlags) return membersNumberedAcrossBits(type).length < 2;
  return isLaidOutAsBits(type) && type.hasGaps;
}

/** The enum that a sum is a value of, or whose member it initializes. */
function enumOfSum(model: Model, sum: SyntaxNode): EnumType | undefined {
  const isInitializer = consumerOf(sum)?.kind === "enum_member_declaration";
  const declaration = isInitializer ? sum.ancestor("enum_declaration") : undefined;
  if (declaration) return model.declaredEnum(declaration);
  return hasNumericOperand(sum) ? model.nullableEnumOf(sum) : undefined;
}

/** A sum in parentheses may instead be joined to a text, and then it stands by itself. */
function isPartOfLongerSum(sum: SyntaxNode): boolean {
  const consumer = consumerOf(sum);
  if (!consumer || !isSum(consumer)) return false;
  return sum.parent === consumer || hasNumericOperand(consumer);
}

/** Whether one side is a number or a cast, going by syntax alone. */
function hasNumericOperand(sum: SyntaxNode): boolean {
  return sum.children.some((side) => {
    const { kind } = withoutParentheses(side);
    return kind === "integer_literal" || kind === "cast_expression";
  });
}

/** Whether the result goes on into a further sum, or into a cast that keeps only its number. */
function feedsArithmetic(model: Model, node: SyntaxNode, type: EnumType): boolean {
  const consumer = consumerOf(node);
  if (!consumer) return false;
  if (consumer.kind !== "cast_expression") return isSum(consumer) && !model.isConcatenation(consumer);
  return model.nullableEnumOf(consumer) !== type && !model.typeOf(consumer).is("System.Object");
}

/** `x & (x - 1)` clears the lowest bit, `Last - 1` is a mask, and `All + 1` a bound. Their 1 is no flag. */
function isBitTrick(node: SyntaxNode, terms: readonly Term[]): boolean {
  if (!terms.some(({ isNumber }) => isNumber)) return false;
  if (OPERATORS_OF_BIT_TRICKS.has(consumerOf(node)?.operator ?? "")) return true;
  const hasCount = terms.some(({ text }) => text.endsWith(".Count") || text.endsWith(".Length"));
  return hasCount || terms.every(({ value }) => value !== undefined);
}

function isInCaseLabel(node: SyntaxNode): boolean {
  const holder = node.ancestor("constant_pattern", "enum_member_declaration", "variable_declarator", "block");
  return holder?.kind === "constant_pattern";
}

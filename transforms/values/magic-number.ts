import {
  comparisonAround,
  type ComparisonParts,
  type Context,
  defineTransform,
  type EnumType,
  printedParts,
  type SyntaxNode,
  withParentheses,
} from "../../src/authoring.js";
import { integerOf, quoted } from "../conditions.js";
import { isInTest } from "../test-code.js";
import { givesName, isBesideMember, isInCountingLoop } from "./member-context.js";
import { checkLabels, checkZeroLabel } from "./numeric-labels.js";
import { enumCastToNumber, hasRangesOfCodes, isConvertCall, isNumber, reportNumbers } from "./numbers.js";

/** Numbers that often stand for "none of them". */
const SENTINEL = /^(?:9{2,}|-\d+)$/;
const NAME_FOR_NO_MEMBER = /invalid|unknown|undefined|unset|unsupported|bogus|sentinel|out_?of_?range|^_?(?:bad|none)/i;

export const magicNumber = defineTransform({
  id: "magic-number",
  family: "values",
  summary: "Write members in place of the numbers that they stand for.",
  description: `
\`(Status)1\`, \`(int)status == 2\`, \`Convert.ToInt32(status) == 2\` and the \`case 2:\` of a switch on \`(int)status\` hide which member is meant, and go wrong when the members
are renumbered. The finding is info, and the fix is **safe**: the types and values stay the same. A comparison that may be in an expression
tree gets an unsafe fix, as the tree could change.

A cast of a number that no member has is a warning with no fix. It is info where such numbers are usual: for flags, for an enum from an
assembly, and for a negative number or one such as 99.

It leaves alone tests and assertions, the head of a loop through the enum, which is for \`enum-loop\`, code that compares a member with its own number, a cast that could lose bits, a range of codes such as \`(int)status >= 400\`, and a number that is
plainly meant to be invalid: \`-1\`, an unnamed \`0\`, \`255\` or \`65535\`, or one that is given a name such as \`invalid\`.`.trim(),
  example: {
    before: "if ((int)page.Phase == 1) Deal((Suit)2);",
    after: "if (page.Phase == Phase.Live) Deal(Suit.Heart);",
  },
  needs: [
    { operand: "enum", forms: ["castType"], literals: ["number"] },
    { operand: "enum", forms: ["cast"], literals: ["number"] },
    { operand: "enum", keywords: ["switch"], literals: ["number"] },
    { involves: "enum", calls: ["ToInt32", "ToInt64"], literals: ["number"] },
  ],
  create: (context) => ({
    cast_expression(cast) {
      const operand = cast.field("value");
      if (!operand) return;
      if (isNumber(operand)) checkCast(context, cast, operand);
      else checkNumericUse(context, cast);
    },
    invocation_expression(call) {
      if (isConvertCall(context.model, call)) checkNumericUse(context, call);
    },
    switch_statement: (node) => checkZeroLabel(context, node),
    switch_expression: (node) => checkZeroLabel(context, node),
  }),
});

/** `(Status)1` */
function checkCast(context: Context, cast: SyntaxNode, number: SyntaxNode): void {
  const { model, edit, report } = context;
  const type = cast.field("type")?.kind === "predefined_type" ? undefined : model.nullableEnumOf(cast);
  const isNullable = type && model.typeOf(cast).isNullable;
  const value = type && integerOf(model, isNullable ? number : cast);
  if (!type?.isComplete || value === undefined || cast.ancestor("enum_declaration") || isInTest(cast)) return;
  if (isInCountingLoop(model, cast, type)) return;
  if (!printedParts(type, value)) {
    checkUnnamed(context, cast, type, value);
    return;
  }

  const name = nameAsWritten(context, cast, edit.nameOfValue(type, value, cast));
  if (!name || isBesideMember(model, cast, type, value) || wouldClashInTuple(cast, name)) return;
  const { parent } = withParentheses(cast);
  const whole = parent?.kind === "checked_expression" ? parent : cast;
  report({
    at: cast,
    severity: "info",
    message: `${quoted(cast)} is ${name}.`,
    fix: { safety: "safe", edits: edit.replace(isNullable ? number : whole, name) },
  });
}

/** Inside `System`, the shortest name may be `Net.Sockets.ProtocolType`, where the cast has the whole name. */
function nameAsWritten({ model }: Context, cast: SyntaxNode, name: string | undefined): string | undefined {
  const written = cast.field("type")?.text ?? "";
  const qualifier = name?.slice(0, name.lastIndexOf(".")) ?? "";
  if (!name || !qualifier.includes(".") || !written.endsWith(`.${qualifier}`)) return name;
  const [first = ""] = written.split(".");
  const isNamespace = model.lookup(first, cast).symbols[0]?.kind === "namespace";
  return isNamespace ? written + name.slice(qualifier.length) : name;
}

/** A tuple infers a name from the member, and drops a name that two elements would have. */
function wouldClashInTuple(cast: SyntaxNode, name: string): boolean {
  const tuple = givesName(cast) ? cast.ancestor("tuple_expression") : undefined;
  return tuple?.text.includes(name.slice(name.lastIndexOf(".") + 1)) ?? false;
}

function checkUnnamed({ report }: Context, cast: SyntaxNode, type: EnumType, value: bigint): void {
  if (type.members.length === 0 || isMeantToBeInvalid(cast, type, value)) return;
  const isBound = comparisonAround(cast)?.isEquality === false;
  if (isBound) return;
  const isOpenSet = type.isFlags || !type.declaration || SENTINEL.test(String(value));
  const fault = type.isFlags ? `has a bit that no member of ${type.name} has` : `is no member of ${type.name}`;
  const advice = type.declaration ? "Add a member for it" : "Name it with a constant";
  report({
    at: cast,
    severity: isOpenSet ? "info" : "warning",
    message: `${quoted(cast.field("value") ?? cast)} ${fault}. ${advice}, or use the member that was meant.`,
  });
}

function isMeantToBeInvalid(cast: SyntaxNode, { underlying, declaration, isFlags }: EnumType, value: bigint): boolean {
  // These are the -1 of a byte or two in a file or a packet.
  if (!isFlags && (value === 0xffn || value === 0xffffn)) return true;
  if ([-1n, 0n, underlying.min, underlying.max].includes(value)) return true;
  const holder = cast.ancestor("variable_declarator", "assignment_expression", "property_declaration", "block");
  // A constant is the way to name a value that someone else's enum lacks.
  if (!declaration && holder?.parent?.parent?.has("const")) return true;
  const name = holder?.kind === "assignment_expression" ? holder.field("left")?.name : holder?.name;
  return (
    NAME_FOR_NO_MEMBER.test(name ?? "") ||
    cast.ancestor("invocation_expression")?.field("function")?.name === "IsDefined"
  );
}

/** `(int)status == 2`, `(int)status is 1 or 2` and `switch ((int)status)`. */
function checkNumericUse(context: Context, cast: SyntaxNode): void {
  const { model, report } = context;
  const comparison = comparisonAround(cast);
  const { parent } = withParentheses(cast);
  const hasLabels = parent?.kind === "is_pattern_expression" || parent?.kind.startsWith("switch_");
  if (comparison ? !isNumber(comparison.right) : !hasLabels || parent?.kind === "switch_expression_arm") return;
  const type = enumCastToNumber(model, cast);
  if (!type || !parent || isInTest(cast) || isInCountingLoop(model, cast, type)) return;
  if (!comparison) {
    checkLabels(context, parent, cast, type);
    return;
  }

  const { node, right: number, isEquality } = comparison;
  const value = integerOf(model, number);
  if (value === undefined || isAboutNumber(type, value, comparison)) return;
  if (printedParts(type, value)) {
    reportNumbers(context, node, { cast, type, numbers: [number] });
  } else if (isEquality && value > 0n && !type.isFlags && !type.hasGaps) {
    report({ at: node, severity: "info", message: `${value} is no member of ${type.name}.` });
  }
}

/** A test of the sign, of any bit, or of a range of codes, as `(int)status >= 400` is for HTTP. */
function isAboutNumber(type: EnumType, value: bigint, { isEquality, operator }: ComparisonParts): boolean {
  if (isEquality) return type.isFlags && value === 0n;
  const testsSign = value === 0n && (operator === "<" || operator === ">=");
  return testsSign || type.isFlags || hasRangesOfCodes(type);
}

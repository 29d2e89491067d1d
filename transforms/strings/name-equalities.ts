// The part of compare-name for a name that is tested for equality with a constant, or with another name.
import {
  comparisonParts,
  type Context,
  mayBeStatement,
  type Model,
  type Severity,
  type SyntaxNode,
  withoutParentheses,
  withParentheses,
} from "../../src/authoring.js";
import { fixedValueOf } from "../fixed-values.js";
import { compareInstead, type Equality } from "./equality.js";
import { isAssertedToBe } from "./expected-failures.js";
import { sequenceBehind } from "./holders.js";
import { ignoresCase, matchOf, seenAs, textRisk, THROWS_ON_NULL } from "./matches.js";
import { checkTable } from "./name-tables.js";
import { mayBeNull, type Name, nameAt, type Text, textAt, valueOf, whyNoValue } from "./operands.js";
import { expressionTreeRisk } from "./places.js";
import type { TextRule } from "./text-rules.js";
import { withArticle, withFix, withoutFix } from "./wording.js";

const NO_TEXT = /^(?:null|""|[sS]tring\.Empty)$/;

export function checkEquality(context: Context, name: Name, equality: Equality): void {
  const { model } = context;
  if (equality.node.kind === "invocation_expression" && mayBeStatement(model, equality.node)) return;
  const [left, right] = equality.sides;
  const otherSide = name.node === left ? right : left;
  const text = textAt(model, otherSide);
  if (text) return checkAgainstText(context, name, text, equality);

  const other =
    nameAt(model, otherSide) ?? (name.stored && name.node === left ? storedNameAt(model, right) : undefined);
  if (!other) {
    const table = sequenceBehind(model, otherSide);
    if (table) checkTable(context, name, { at: equality.node, table, rule: equality.rule });
    return;
  }
  // Two names are reported once: from the left, unless only the right one can tell that it is a name.
  if (name.node === left) checkTwoNames(context, name, other, equality);
  else if (name.stored) checkTwoNames(context, other, name, equality);
}

function storedNameAt(model: Model, read: SyntaxNode): Name | undefined {
  const fixed = fixedValueOf(model, read);
  const name = fixed && nameAt(fixed.model, withoutParentheses(fixed.expression));
  return name && { ...name, node: read, stored: { in: read.text, value: undefined } };
}

function checkTwoNames(context: Context, left: Name, right: Name, equality: Equality): void {
  if (left.enum.type.equals(right.enum.type)) checkNamesOfOneEnum(context, left, right, equality);
  else reportNamesOfTwoEnums(context, left, right, equality);
}

function checkAgainstText(context: Context, name: Name, text: Text, equality: Equality): void {
  const { model, edit, report } = context;
  const at = equality.node;
  const match = matchOf(context, name, text, equality.rule);
  if (match.kind === "never") {
    if (isAssertedToBe(model, at, equality.isNegated)) return;
    const severity = severityOfMismatch(name, text, at);
    return report({ at, severity, message: `This is always ${equality.isNegated}. ${match.reason}` });
  }
  const message = `This compares the name of ${withArticle(name.enum)} as text, which the compiler cannot check.`;
  if (match.kind === "manual") return report({ at, severity: "info", ...withoutFix(message, match.reason) });
  if (match.kind === "deliberate" || match.value === null) return;

  const value = valueOf(edit, name);
  if (!value) return report({ at, severity: "info", ...withoutFix(message, whyNoValue(name)) });
  const keepsTextFirst = text.node === equality.sides[0] && at.kind === "binary_expression";
  const edits = keepsTextFirst
    ? compareInstead(edit, equality, match.written, value)
    : compareInstead(edit, equality, value, match.written);
  const risk = match.risk ?? placeRisk(model, equality, [name]);
  report({
    at,
    severity: match.isAliased || match.dependsOnCulture ? "warning" : "info",
    ...withFix(message, edits, risk),
  });
}

function severityOfMismatch(name: Name, { text, heldIn }: Text, test: SyntaxNode): Severity {
  if (!text) return hasRealTestBeside(name, test) ? "info" : "warning";
  // A field may be a marker that other code compares with other texts.
  return heldIn ? "warning" : "error";
}

/** In `x.ToString() != null && x != Kind.None` the test against null is idle, and hides no missing one. */
function hasRealTestBeside({ printed }: Name, test: SyntaxNode): boolean {
  let condition = withParentheses(test);
  while (condition.parent?.operator === "&&" || condition.parent?.operator === "||") {
    condition = withParentheses(condition.parent);
  }
  return [...condition.descendants("binary_expression")].some((node) => {
    const sides = comparisonParts(node) ? node.children.map(({ text }) => text) : [];
    return sides.some((side) => side.startsWith(printed.value.text)) && !sides.some((side) => NO_TEXT.test(side));
  });
}

function checkNamesOfOneEnum({ model, edit, report }: Context, left: Name, right: Name, equality: Equality): void {
  const { node: at, rule } = equality;
  const leftValue = valueOf(edit, left);
  const rightValue = valueOf(edit, right);
  const areFoldedAlike = rule.ignoresCase || left.folding?.to === right.folding?.to;
  if (!areFoldedAlike) return;

  const message = `This compares two values of ${left.enum.name} by their names.`;
  if (!leftValue || !rightValue) {
    return report({ at, severity: "info", ...withoutFix(message, whyNoValue(leftValue ? right : left)) });
  }
  const edits = compareInstead(edit, equality, leftValue, rightValue);
  const risk =
    textRisk(left, rule, right.folding) ??
    textRisk(right, rule) ??
    twoNamesRisk(left, right, rule) ??
    placeRisk(model, equality, [left, right]);
  report({ at, severity: "info", ...withFix(message, edits, risk) });
}

function reportNamesOfTwoEnums({ report }: Context, left: Name, right: Name, { node: at, rule }: Equality): void {
  const rightNames = new Set(right.enum.members.map(({ name }) => seenAs(name, right, rule)));
  const haveCommonName = left.enum.members.some(({ name }) => rightNames.has(seenAs(name, left, rule)));
  const fact = `This compares names of two enums, ${left.enum.name} and ${right.enum.name}`;
  const place = { at, enum: [left.enum, right.enum] };
  if (!haveCommonName) {
    return report({ ...place, severity: "warning", message: `${fact}, which have no name in common.` });
  }
  const message = `${fact}, so a rename in either breaks it. Map one to the other with a switch.`;
  report({ ...place, severity: "info", message });
}

/** Why two values may differ where their names do not, or the reverse. */
function twoNamesRisk(left: Name, right: Name, rule: TextRule): string | undefined {
  if (left.printed.form === "GetName" || right.printed.form === "GetName") {
    return "GetName gives null for every value with no name";
  }
  const differOnNull = left.textsForNull.some((text) => right.textsForNull.some((other) => other !== text));
  if (differOnNull) return "null gives an empty text on one side alone";
  if (!ignoresCase(left, rule)) return undefined;
  const { members } = left.enum;
  const foldedNames = new Set(members.map(({ name }) => name.toUpperCase()));
  return foldedNames.size < members.length ? "some names differ only in case" : undefined;
}

function placeRisk(model: Model, { node, receiver }: Equality, names: readonly Name[]): string | undefined {
  const isCalledOnNull = names.some((name) => name.node === receiver && mayBeNull(name));
  return isCalledOnNull ? THROWS_ON_NULL : expressionTreeRisk(model, node);
}

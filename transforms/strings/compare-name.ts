import {
  callParts,
  type Context,
  defineTransform,
  mayBeStatement,
  type Model,
  type SyntaxNode,
  withoutParentheses,
  withParentheses,
} from "../../src/authoring.js";
import { callAround, compareInstead, type Equality, equalityAround, ORDINAL } from "./equality.js";
import { article, ignoresCase, matchOf, seenAs, textRisk } from "./matches.js";
import { checkList, checkPart, searchedList } from "./name-searches.js";
import { mayBeNull, type Name, nameAt, type Text, textAt, valueOf, withFolding } from "./operands.js";
import { type Matching, matchingOf } from "./patterns.js";
import { expressionTreeRisk } from "./places.js";
import { withFix } from "./wording.js";

const NAME = String.raw`\b(?:ToString|GetName|GetEnumName)\b|\bEnum\s*\.\s*Format\b|\$"\x60{0,2}\{|""\s*\+|\+\s*""`;
const COMPARISON = String.raw`[=!]=|Equals|Compare|Contains|IndexOf|sWith|IsNullOr|\bis\b|\bswitch\b`;

export const compareName = defineTransform({
  id: "compare-name",
  family: "strings",
  summary: "Compare enum values, not their names.",
  description: `
A name compared as text is checked by nobody: a typo, or a rename of the member, makes the test false for ever.

- \`==\`, \`!=\`, \`Equals\`, \`switch\`, patterns, and a local list of strings that is only searched with \`Contains\` or \`IndexOf\`, become comparisons of values. The name may come
  from \`ToString\`, \`GetName\` or \`$"{x}"\`. The other side may be a constant, \`nameof\`, or another name of the same enum.
- A string that can never match is an error: a typo, the wrong case, flags in the wrong order, or a combination that has a name of its own.
- On flags, \`ToString().Contains("Read")\` becomes \`HasFlag\`. That is unsafe, since the text also matches \`ReadOnly\`, and misses a named combination.
- There is a finding but no fix for names of two different enums, for \`StartsWith\`, \`EndsWith\` and other uses of \`Contains\`, and for a test against null.

The fix is safe, also where the comparison ignores case or follows \`ToLowerInvariant\`. It is unsafe where the current culture takes part, where the value
has several names, and in an expression tree.

It leaves alone a comparison with a string that is not constant, the number of a value that has no name, and the name of a member that is obsolete or that some target framework lacks.`,
  example: {
    before: 'if (page.Phase.ToString() == "Live") Publish(page);',
    after: "if (page.Phase == Phase.Live) Publish(page);",
  },
  subject: "enum",
  triggers: [new RegExp(`(?:${NAME})(?:(?=[^;]*?(?:${COMPARISON}))|(?<=(?:${COMPARISON})[^;]*?))`)],
  create(context) {
    const visit = (node: SyntaxNode): void => check(context, withFolding(node));
    return {
      invocation_expression(node) {
        if (NAMING_METHODS.has(node.field("function")?.name ?? "")) visit(node);
      },
      interpolated_string_expression: visit,
      binary_expression(node) {
        if (node.operator === "+" && node.children.some(({ start, end }) => end - start === 2)) visit(node);
      },
    };
  },
});

const NAMING_METHODS = new Set(["ToString", "GetName", "GetEnumName", "Format"]);
const COMPARING_METHODS =
  /^(?:Equals|Compare(?:To|Ordinal)?|Contains|IndexOf|(?:Starts|Ends)With|IsNullOr(?:Empty|WhiteSpace))$/;

function isCompared(node: SyntaxNode): boolean {
  const { parent } = withParentheses(node);
  if (parent?.kind === "binary_expression") return parent.operator === "==" || parent.operator === "!=";
  return (
    /^(?:is_pattern|switch)_(?:expression|statement)$/.test(parent?.kind ?? "") ||
    COMPARING_METHODS.test(callAround(node)?.field("function")?.name ?? "")
  );
}

function check(context: Context, node: SyntaxNode): void {
  const { model } = context;
  const name = isCompared(node) ? nameAt(model, node) : undefined;
  if (!name) return;
  const equality = equalityAround(model, node);
  if (equality) return checkEquality(context, name, equality);
  const matching = matchingOf(node);
  if (matching) return checkPatterns(context, name, matching);
  const call = callAround(node);
  const parts = call && callParts(call);
  if (!call || !parts) return;
  const receiver = parts.receiver && withoutParentheses(parts.receiver);
  const list = searchedList(call);
  if (receiver === node) checkPart(context, name, call);
  else if (list) checkList(context, list, (other) => nameAt(model, other));
  else if (parts.name.startsWith("IsNullOr")) checkEmptiness(context, name, call);
}

function checkEmptiness({ model, report }: Context, name: Name, call: SyntaxNode): void {
  if (mayBeNull(name) || name.forNull.length > 0 || !model.callOf(call)?.method.owner?.type.is("System.String")) return;
  report({
    at: call,
    severity: "warning",
    message: `The name of ${article(name.enum)} is never null or empty, so this is always false. A value with no name gives its number.`,
  });
}

function checkEquality(context: Context, name: Name, equality: Equality): void {
  const { model } = context;
  const [left, right] = equality.sides;
  const otherSide = name.node === left ? right : left;
  if (mayBeStatement(model, equality.node) && equality.node.kind === "invocation_expression") return;
  const text = textAt(model, otherSide);
  if (text) return checkAgainstText(context, name, text, equality);
  const other = name.node === left ? nameAt(model, otherSide) : undefined;
  if (other) checkAgainstName(context, name, other, equality);
}

function placeRisk(model: Model, { node, receiver }: Equality, names: readonly Name[]): string | undefined {
  return names.some((name) => name.node === receiver && mayBeNull(name))
    ? "the code now throws where there is no name"
    : expressionTreeRisk(model, node);
}

function checkAgainstText(context: Context, name: Name, text: Text, equality: Equality): void {
  const { model, report } = context;
  const { node: at, rule, sides, isNegated } = equality;
  const match = matchOf(context, name, text, rule);
  const message = `This compares the name of ${article(name.enum)} as text, which the compiler cannot check.`;
  if (match.kind === "never") {
    report({ at, severity: text.text ? "error" : "warning", message: `This is always ${isNegated}. ${match.reason}` });
  } else if (match.kind === "manual") {
    report({ at, severity: "info", message: `${message} There is no fix, as ${match.reason}.` });
  } else if (match.kind === "value" && match.value !== null) {
    const value = valueOf(context, name);
    if (!value) return;
    const isTextFirst = text.node === sides[0] && at.kind === "binary_expression";
    const edits = compareInstead(context, equality, isTextFirst ? [match.written, value] : [value, match.written]);
    report({
      at,
      severity: match.isAliased ? "warning" : "info",
      ...withFix(message, edits, match.risk ?? placeRisk(model, equality, [name])),
    });
  }
}

function checkAgainstName(context: Context, left: Name, right: Name, equality: Equality): void {
  const { model, report } = context;
  const { node: at, rule } = equality;
  const type = left.enum;
  if (!type.type.equals(right.enum.type)) {
    const shared = type.members.some(({ name }) =>
      right.enum.members.some((other) => seenAs(name, left, rule) === seenAs(other.name, right, rule)),
    );
    const outcome = shared
      ? "so a rename in either breaks it. Map one to the other with a switch"
      : "which have no name in common";
    return report({
      at,
      severity: shared ? "info" : "warning",
      message: `This compares names of two enums, ${type.name} and ${right.enum.name}, ${outcome}.`,
    });
  }
  const message = `This compares two values of ${type.name} by their names.`;
  const [first, second] = [valueOf(context, left), valueOf(context, right)];
  if (!first || !second || (!rule.ignoresCase && left.folding?.to !== right.folding?.to)) return;
  const risk =
    textRisk(left, rule, right) ??
    textRisk(right, rule) ??
    sameTextRisk(left, right, equality) ??
    placeRisk(model, equality, [left, right]);
  report({ at, severity: "info", ...withFix(message, compareInstead(context, equality, [first, second]), risk) });
}

/** Why two values may differ where their names do not, or the reverse. */
function sameTextRisk(left: Name, right: Name, { rule }: Equality): string | undefined {
  const { members } = left.enum;
  if ([left, right].some(({ printed }) => printed.form === "GetName"))
    return "GetName gives null for every value with no name";
  if (left.forNull.some((text) => right.forNull.some((other) => other !== text)))
    return "null gives an empty text on one side alone";
  const hasClash =
    ignoresCase(left, rule) && new Set(members.map(({ name }) => name.toUpperCase())).size < members.length;
  return hasClash ? "some names differ only in case" : undefined;
}

function checkPatterns(context: Context, name: Name, { constants, jumps, isPlain }: Matching): void {
  const { model, edit, report } = context;
  const texts = [...constants, ...jumps].flatMap((constant) => textAt(model, constant) ?? []);
  const cases = texts.map((text) => ({ ...text, match: matchOf(context, name, text, ORDINAL) }));
  for (const { node, text, match } of cases) {
    if (match.kind === "never" && constants.includes(node))
      report({ at: node, severity: text ? "error" : "warning", message: `This never matches. ${match.reason}` });
  }
  const found = cases.flatMap(({ node, text, match }) => (match.kind === "value" ? { node, text, ...match } : []));
  const isDeliberate = cases.some(({ text, match }) => match.kind === "deliberate" && text !== null);
  if (
    isDeliberate ||
    !cases.some(({ match }) => match.kind === "manual" || (match.kind === "value" && match.value !== null))
  )
    return;

  const message = `This matches the name of ${article(name.enum)} as text, which the compiler cannot check.`;
  const value = valueOf(context, name);
  const obstacle =
    !value || found.length < constants.length + jumps.length
      ? "not every case stands for one value"
      : !isPlain
        ? "a pattern uses the text itself"
        : found.some((one) => found.some((other) => other.value === one.value && other.text !== one.text))
          ? "two of the names are one value"
          : undefined;
  if (obstacle || !value)
    return report({ at: name.node, severity: "info", message: `${message} There is no fix, as ${obstacle}.` });
  const edits = [edit.replace(name.node, value), found.map(({ node, written }) => edit.replace(node, written))];
  report({ at: name.node, severity: "info", ...withFix(message, edits, found.find(({ risk }) => risk)?.risk) });
}

// The part of compare-name for a name that is the subject of `is` or of a switch.
import type { Context } from "../../src/authoring.js";
import { FAILS_IN_TURKISH, type Match, matchOf, type ValueMatch } from "./matches.js";
import { type Name, type Text, textAt, valueOf, whyNoValue } from "./operands.js";
import type { Matching } from "./patterns.js";
import { ORDINAL } from "./text-rules.js";
import { withArticle, withFix, withoutFix } from "./wording.js";

/** A constant in a pattern or after `goto case`, and what it stands for. */
interface Case<Outcome extends Match = Match> extends Text {
  readonly match: Outcome;
}

export function checkPatterns(context: Context, name: Name, matching: Matching): void {
  const { model, edit, report } = context;
  const labels = [...matching.constants, ...matching.jumps];
  const texts = labels.flatMap((label) => textAt(model, label) ?? []);
  const cases = texts.map((text): Case => ({ ...text, match: matchOf(context, name, text, ORDINAL) }));
  for (const { node, text, match } of cases) {
    if (match.kind !== "never" || !matching.constants.includes(node)) continue;
    report({ at: node, severity: text ? "error" : "warning", message: `This never matches. ${match.reason}` });
  }
  if (cases.some(isDeliberateText) || !cases.some(namesMember)) return;

  const message = `This matches the name of ${withArticle(name.enum)} as text, which the compiler cannot check.`;
  const reportObstacle = (obstacle: string): void =>
    report({ at: name.node, severity: "info", ...withoutFix(message, obstacle) });
  const value = valueOf(edit, name);
  const valueCases = cases.filter(isValueCase);
  if (!value) return reportObstacle(whyNoValue(name));
  if (valueCases.length < labels.length) return reportObstacle("not every case stands for one value");
  if (!matching.isPlain) return reportObstacle("a pattern uses the text itself");
  if (hasAliases(valueCases)) return reportObstacle("two of the names are one value");

  const edits = [
    edit.replace(name.node, value),
    valueCases.map(({ node, match }) => edit.replace(node, match.written)),
  ];
  const failsSomewhere = valueCases.some(({ match }) => match.dependsOnCulture);
  const risk = failsSomewhere ? FAILS_IN_TURKISH : valueCases.find(({ match }) => match.risk)?.match.risk;
  const severity = failsSomewhere ? "warning" : "info";
  report({ at: name.node, severity, ...withFix(message, edits, risk) });
}

function isDeliberateText({ text, match }: Case): boolean {
  return match.kind === "deliberate" && text !== null;
}

function namesMember({ match }: Case): boolean {
  return match.kind === "manual" || (match.kind === "value" && match.value !== null);
}

function isValueCase(each: Case): each is Case<ValueMatch> {
  return each.match.kind === "value";
}

function hasAliases(cases: readonly Case<ValueMatch>[]): boolean {
  return cases.some((one) => cases.some((other) => other.match.value === one.match.value && other.text !== one.text));
}

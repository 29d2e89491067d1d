import { askAllBranches, groupByRange } from "../../analysis/branches.js";
import { textComparisonOf } from "../../analysis/printed-names/name-uses.js";
import { agreeOn } from "../../analysis/references/occurrences.js";
import type { Verdict } from "../../analysis/references/search.js";
import { type UseAsName, useAsNameOf } from "../../analysis/references/string-uses.js";
import { usesAsNameOf } from "../../analysis/references/carried-strings.js";
import { STRING_MASK } from "../../analysis/references/unread.js";
import { findWords } from "../../analysis/references/words.js";
import { Editor } from "../../edits/editor.js";
import type { Report } from "../../engine/transform.js";
import type { Model } from "../../semantics/model.js";
import type { Solution } from "../../semantics/solution.js";
import { callParts, withParentheses } from "../../syntax/expressions.js";
import { stringValueOf } from "../../syntax/literals.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type { Span } from "../../syntax/span.js";
import { certainChange, conditionalChange, manualChange, possibleChange } from "../reports.js";
import type { Target } from "./target.js";
import { constantValueOf } from "./text-operations.js";

const NAME = /[\p{L}\p{N}\p{M}_]+/gu;
const ITEM_OF_LIST = /^\s*[\p{L}\p{N}\p{M}_]+\s*$/u;
const ONLY_NAMES_AND_COMMAS = /^[\p{L}\p{N}\p{M}_,\s]+$/u;

/** What one reading makes of a string literal. One that names something else has no report. */
interface Answer {
  readonly verdict: Verdict;
  readonly report?: Report;
}

/** The target that a name in a string is parsed as. An exact match wins over those in another case. */
function targetNamed(name: string, { type, ignoresCase }: UseAsName, targets: readonly Target[]): Target | undefined {
  const isLoose = ignoresCase && !type.member(name);
  const members = type.members.filter((member) =>
    isLoose ? member.name.toUpperCase() === name.toUpperCase() : member.name === name,
  );
  return members.length === 1 ? targets.find((target) => target.isMember(members[0])) : undefined;
}

/** Keeps a name in the one case that it has: after `ToLower`, no other could match. */
function newNameInCaseOf(written: string, { oldName, newName }: Target): string {
  if (written === oldName.toLowerCase()) return newName.toLowerCase();
  return written === oldName.toUpperCase() ? newName.toUpperCase() : newName;
}

function renameIn(text: string, use: UseAsName, targets: readonly Target[]): string {
  return text.replace(NAME, (name) => {
    const target = targetNamed(name, use, targets);
    if (!target) return name;
    return use.ignoresCase ? newNameInCaseOf(name, target) : target.newName;
  });
}

/** Whether the `switch` around a label or a jump tests for this text already. A second such label would not compile. */
function switchHasLabel(literal: SyntaxNode, text: string): boolean {
  const place = withParentheses(literal).parent?.kind;
  if (place !== "constant_pattern" && place !== "goto_statement") return false;
  const subject = literal.ancestor("switch_statement", "switch_expression")?.field("value");
  const labels = (subject && textComparisonOf(subject)?.operands) ?? [];
  return labels.some((label) => stringValueOf(label) === text);
}

/** What a string literal or a `nameof` will give, if the rename changes it. */
export function textAfterRename(model: Model, expression: SyntaxNode, targets: readonly Target[]): string | undefined {
  const text = model.constantOf(expression) ?? constantValueOf(model, expression);
  if (typeof text !== "string") return undefined;
  const [named] = model.isNameof(expression) ? (callParts(expression)?.values ?? []) : [];
  if (named) return targets.find((target) => target.isMember(model.memberOf(named)))?.newName;
  const use = useAsNameOf(model, expression);
  return use && renameIn(text, use, targets);
}

function judgeUnproven(literal: SyntaxNode, text: string, targets: readonly Target[]): Answer | undefined {
  const target = targets.find(({ oldName }) => oldName === text);
  if (!target) return undefined;
  const message = `This string is spelled like ${target.label}, but nothing shows that it names it.`;
  return { verdict: "unbound", report: possibleChange(literal, message) };
}

function judge(model: Model, literal: SyntaxNode, targets: readonly Target[]): Answer | undefined {
  const text = stringValueOf(literal);
  if (text === undefined || !ONLY_NAMES_AND_COMMAS.test(text)) return undefined;
  const uses = usesAsNameOf(model, literal);
  const use = uses.find(Boolean);
  if (!use) return judgeUnproven(literal, text, targets);

  const renamed = renameIn(text, use, targets);
  const isListOfNames = text.split(",").every((item) => ITEM_OF_LIST.test(item));
  if (!isListOfNames || renamed === text) return { verdict: "other" };

  if (!uses.every((each) => each && renameIn(text, each, targets) === renamed)) {
    const message = `This string names a member of ${use.type.name} in some of its uses only. Give it "${renamed}" there.`;
    return { verdict: "refers", report: manualChange(literal, message) };
  }
  // Where two members swap names, the other label changes too.
  const otherLabelStays = renameIn(renamed, use, targets) === renamed;
  if (otherLabelStays && switchHasLabel(literal, renamed)) {
    const message = `This switch has a case for "${renamed}" already. Merge the two by hand.`;
    return { verdict: "refers", report: manualChange(literal, message) };
  }
  const hasEscapes = literal.text.includes("\\");
  const written = hasEscapes ? JSON.stringify(renamed) : renameIn(literal.text, use, targets);
  const message = `This string names a member of ${use.type.name}, and becomes "${renamed}".`;
  return {
    verdict: "refers",
    report: certainChange(literal, message, new Editor(model).replaceRange(literal, written)),
  };
}

function judgeLiteralsAt(model: Model, words: readonly Span[], targets: readonly Target[]): (Answer & Span)[] {
  const inStrings = words.filter(({ start }) => model.view.masked[start] === STRING_MASK);
  const literals = new Set(inStrings.map(({ start }) => model.root.nodeAt(start)));
  return [...literals].flatMap((literal) => {
    const answer = judge(model, literal, targets);
    return answer ? { start: literal.start, end: literal.end, ...answer } : [];
  });
}

/** The string literals in a file that hold an old name. One may list several flags, so it takes all targets at once. */
export function reportStrings(solution: Solution, file: SourceFile, targets: readonly Target[]): Report[] {
  const oldNames = targets.map(({ oldName }) => oldName);
  const words = findWords(file.text, oldNames, { ignoresCase: true });
  if (words.length === 0) return [];

  const answers = askAllBranches(solution, file, (model) => judgeLiteralsAt(model, words, targets));
  return groupByRange(answers).flatMap((readings) => {
    const agreement = agreeOn(readings);
    if (agreement?.certainty === "conditional") return conditionalChange(agreement.witness, "the member");
    return agreement ? readings.flatMap(({ report }) => report ?? []) : [];
  });
}

// The places outside a switch at which the two members meet, or are told apart.
import { wholeNameOf } from "../../analysis/references/dotted-names.js";
import { identifiersNamed } from "../../analysis/references/words.js";
import { comparisonAround } from "../../syntax/comparisons.js";
import { memberAround } from "../../syntax/errors.js";
import { callParts, withoutParentheses, withParentheses } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { contains } from "../../syntax/span.js";
import { entriesBeside, entryOfKey, type KeyedEntry } from "../../analysis/references/keyed-entries.js";
import { compare } from "../rename/text-operations.js";
import { manualChange, possibleChange } from "../reports.js";
import { foldLink, isImpliedBy, reportCondition, testAround } from "./conditions.js";
import { type Fold, foldOf, type Merger } from "./merger.js";
import { removeItem, removeOperand, removeRange } from "./removal.js";
import { leavesOf } from "./switches.js";

/** The operators for which `x op x` is `x`. */
const IDEMPOTENT: readonly string[] = ["||", "&&", "|", "&", "or", "and"];
const PART_OF_CONDITION = /_expression$|pattern|argument/;
const MIRRORED_FOR_PATTERN = { "<": ">", "<=": ">=", ">": "<", ">=": "<=" } as const;

function operatorOf(node: SyntaxNode | undefined): string | undefined {
  if (node?.kind === "or_pattern" || node?.kind === "and_pattern") return node.kind.replace("_pattern", "");
  return node?.kind === "binary_expression" ? node.operator : undefined;
}

const isParenthesized = (node: SyntaxNode | undefined): boolean => node?.kind.startsWith("parenthesized_") === true;

/** All operands of the chain of one operator that a node is in, whatever parentheses group them. */
function operandsBeside(operand: SyntaxNode): SyntaxNode[] {
  const operator = operatorOf(operand.parent);
  const joins = (node: SyntaxNode | undefined): boolean => operatorOf(node) === operator || isParenthesized(node);
  let top = operand;
  while (joins(top.parent)) top = top.parent!;
  const flatten = (node: SyntaxNode): SyntaxNode[] => (joins(node) ? node.children.flatMap(flatten) : [node]);
  return flatten(top).filter((each) => !contains(operand, each));
}

function mayHaveEffects(node: SyntaxNode): boolean {
  return [...node.descendants()].some((each) => {
    if (each.kind === "invocation_expression") {
      return !/^(?:HasFlag|Equals|ToString)$/.test(callParts(each)?.name ?? "");
    }
    return each.kind === "assignment_expression" || each.operator === "++" || each.operator === "--";
  });
}

/** `Sent | Posted`, `x == Sent || x == Posted`, `Sent or Posted`: the operand that would be there twice. */
function foldOperand(merger: Merger, mention: SyntaxNode): Fold | undefined {
  for (let node = mention; node.parent && PART_OF_CONDITION.test(node.parent.kind); node = node.parent) {
    const operator = operatorOf(node.parent);
    if (operator === undefined || operatorOf(node) === operator) continue;
    const key = merger.keyOf(withoutParentheses(node));
    const isLogical = operator === "||" || operator === "&&";
    const twin = operandsBeside(node).find((other) => {
      if (isLogical && !merger.areAliases && isImpliedBy(merger, node, other, operator === "||")) return true;
      return merger.keyOf(other) === key && !merger.hasOld(other);
    });
    if (!twin) continue;
    if (!IDEMPOTENT.includes(operator)) {
      return merger.areAliases
        ? undefined
        : foldOf(manualChange(node.parent, `This would have another result once ${merger.both} are one.`));
    }
    if (!mayHaveEffects(node)) return merger.remove(mention, removeOperand(merger.model, node), twin);
  }
  return undefined;
}

/** The entry whose key has an expression, if only as a part: `(Posted, 1)`, `nameof(Posted)`. */
function entryAround(part: SyntaxNode | undefined): KeyedEntry | undefined {
  if (!part || !/_expression$|^identifier$|argument/.test(part.kind)) return undefined;
  return entryOfKey(part) ?? entryAround(part.parent);
}

function foldEntry(merger: Merger, mention: SyntaxNode): Fold | undefined {
  const entry = entryAround(mention);
  const isTwin = ({ key }: KeyedEntry): boolean => {
    if (entry?.key === mention) return merger.sideOf(key) === "kept";
    return merger.keyOf(key) === merger.keyOf(entry!.key) && !merger.hasOld(key);
  };
  const twin = entry && entriesBeside(entry).find(isTwin);
  if (!entry || !twin || merger.areAliases) return undefined;
  const valuesOf = ({ values }: KeyedEntry): string => values.map((value) => merger.keyOf(value)).join();
  const conflict = valuesOf(entry) === valuesOf(twin) ? undefined : `This has different values for ${merger.both}.`;
  const { model } = merger;
  const edits =
    entry.node.kind === "expression_statement" ? [removeRange(model, entry.node)] : removeItem(model, entry.node);
  return merger.remove(mention, edits, twin.node, conflict);
}

/** What runs, or is chosen, where the condition around a test holds. */
function consequenceOf(test: SyntaxNode): SyntaxNode | undefined {
  const choice = test.ancestor("if_statement", "conditional_expression");
  const [condition, consequence] = choice?.children ?? [];
  return condition && contains(condition, test) ? consequence : undefined;
}

/** The text of what a member is compared with, by `==`, `!=`, `is` or `Equals`. */
function subjectOf(merger: Merger, mention: SyntaxNode): string | undefined {
  const comparison = comparisonAround(mention);
  if (comparison) return comparison.isEquality ? merger.keyOf(comparison.right) : undefined;
  const test = mention.parent?.kind === "constant_pattern" ? mention.ancestor("is_pattern_expression") : undefined;
  const subject = test?.children[0] ?? testAround(merger, mention)?.test.subject;
  return subject && merger.keyOf(subject);
}

/** `if (x == Sent) … else if (x == Posted) …`, and other tests of one value for both members. */
function reportTwinTest(merger: Merger, mention: SyntaxNode): Fold | undefined {
  const { model, target } = merger;
  const subject = subjectOf(merger, mention);
  if (subject === undefined || merger.areAliases) return undefined;
  const test = mention.ancestor("is_pattern_expression");
  if (leavesOf(merger, test?.field("pattern"), "kept").length > 0) {
    return foldOf(manualChange(mention, `This pattern tells ${merger.both} apart.`));
  }

  const consequence = consequenceOf(mention);
  const member = memberAround(model.root.pieceAt(mention.start));
  const scope = member?.outline?.kind === "member" ? member : model.root;
  const names = identifiersNamed(model, target.newName, scope).map(wholeNameOf);
  const twins = names.filter((name) => merger.sideOf(name) === "kept" && subjectOf(merger, name) === subject);
  const differs = twins
    .map(consequenceOf)
    .some((other) => other && consequence && merger.keyOf(other) !== merger.keyOf(consequence));
  return differs
    ? foldOf(manualChange(mention, `This and another test have different results for ${merger.both}.`))
    : undefined;
}

/** Whether only the presence of an item counts: in a set, or in a list that is only asked `Contains`. */
function isSet({ model }: Merger, list: SyntaxNode): boolean {
  const whole = list.parent?.kind.endsWith("creation_expression") ? list.parent : list;
  const { parent } = withParentheses(whole);
  // The size in `new Status[2] { … }` would no longer match.
  if (whole.kind === "array_creation_expression" && !/\[\s*\]$/.test(whole.field("type")?.text ?? "")) return false;
  if (parent?.kind === "member_access_expression") return parent.name === "Contains";
  const type = whole === list ? model.targetTypeOf(list) : model.typeOf(whole);
  return type.definition?.namespace.startsWith("System.Collections") === true && type.definition.name.endsWith("Set");
}

/** Any other list may be meant to have each member once, or to have so many items. */
function foldItem(merger: Merger, mention: SyntaxNode): Fold | undefined {
  const element = mention.parent?.kind === "expression_element" ? mention.parent : withParentheses(mention);
  const item = element.parent?.kind === "collection_element" ? element.parent : element;
  const list = item.parent;
  if (list?.kind !== "initializer_expression" && list?.kind !== "collection_expression") return undefined;
  const twin = list.children.find((each) => merger.keyOf(each) === merger.keyOf(item) && !merger.hasOld(each));
  if (!twin) return undefined;
  if (isSet(merger, list)) return merger.remove(mention, removeItem(merger.model, item), twin);
  return foldOf(possibleChange(list, `This now lists ${merger.target.newName} twice.`));
}

/** What is to be done around one use of the old member that is not a label of a switch. */
export function foldAround(merger: Merger, mention: SyntaxNode): Fold | undefined {
  return (
    reportCondition(merger, mention) ??
    foldOperand(merger, mention) ??
    foldLink(merger, mention) ??
    foldEntry(merger, mention) ??
    reportTwinTest(merger, mention) ??
    foldItem(merger, mention)
  );
}

/**
 * `x >= Member`, where the old member and the kept one lie on different sides, or the bound itself moves past others.
 */
export function reportOrdering(merger: Merger, bound: SyntaxNode, isOldInUse: boolean): Fold | undefined {
  const { parent } = bound;
  const comparison = comparisonAround(bound);
  const written = parent?.kind === "relational_pattern" ? parent.operator : undefined;
  const operator = comparison?.operator ?? MIRRORED_FOR_PATTERN[written as keyof typeof MIRRORED_FOR_PATTERN];
  if (!parent || !operator || comparison?.isEquality) return undefined;

  const isOld = merger.sideOf(bound) === "old";
  const before = merger.valueOf(bound);
  const after = isOld ? merger.probeFor("kept") : before;
  const old = merger.member("old");
  const changed = old.enum.members.find((member) => {
    if (member.value === undefined || (member === old && !isOldInUse)) return false;
    const merged = member === old ? merger.probeFor("kept") : Number(member.value);
    return compare(before, operator, Number(member.value)) !== compare(after, operator, merged);
  });
  const message = `This comparison would have another result for ${changed} once ${merger.both} are one.`;
  return changed && foldOf(manualChange(comparison?.node ?? parent, message));
}

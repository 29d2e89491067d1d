// Follows a name to the places that test it, and hands each to the part of compare-name that knows its form.
import {
  callAround,
  callParts,
  comparisonAround,
  type Context,
  type NodeKind,
  type SyntaxNode,
  withoutParentheses,
  withParentheses,
} from "../../src/authoring.js";
import { EQUALITY_METHODS, stringEqualityAround } from "./equality.js";
import { elementHolderOf, type Holder, holderOf, selectionOf } from "./holders.js";
import { type Casing, casingCallAround } from "./name-casing.js";
import { checkEquality } from "./name-equalities.js";
import { checkLookup, KEY_METHODS, lookupPartsOf } from "./name-lists.js";
import { checkParts } from "./name-parts.js";
import { checkPatterns } from "./name-patterns.js";
import { checkContains, withCopying } from "./name-sequences.js";
import { hasNullableValue, mayBeNull, type Name, nameAt, textAt } from "./operands.js";
import { elementMatchingOf, matchingOf } from "./patterns.js";
import { checkStoredName } from "./stored-names.js";
import { isStringMethod, withCleaning } from "./text-cleaning.js";
import { withArticle } from "./wording.js";

export interface Checking extends Context {
  /** By their calls. They are reported last, unless some other finding covers them. */
  readonly casings: Map<SyntaxNode, Casing>;
}

const EMPTINESS_METHODS = ["IsNullOrEmpty", "IsNullOrWhiteSpace"];
const ORDERING_METHODS = ["Compare", "CompareOrdinal", "CompareTo"];
/** The methods that test a text which they are called on or given. */
export const TESTING_METHODS: readonly string[] = [
  ...EQUALITY_METHODS,
  ...EMPTINESS_METHODS,
  ...KEY_METHODS,
  ...["StartsWith", "EndsWith", "Contains", "IndexOf", "LastIndexOf", "IsMatch"],
];

/** Places that only build a longer text, or hand the text to code that is not followed. */
const DEAD_ENDS: ReadonlySet<NodeKind | undefined> = new Set([
  "interpolation",
  "initializer_expression",
  "conditional_expression",
  "switch_expression_arm",
  "expression_statement",
]);

/** Goes by syntax alone, to spare many texts from being bound. */
export function mayBeTested(text: SyntaxNode): boolean {
  const { parent } = withParentheses(text);
  const call = parent?.kind === "argument" ? callAround(text) : undefined;
  if (call && call.kind !== "element_access_expression") return TESTING_METHODS.includes(callParts(call)?.name ?? "");
  return !DEAD_ENDS.has(parent?.kind) && parent?.operator !== "+";
}

export function checkName(checking: Checking, name: Name): void {
  const { model } = checking;
  const { node } = name;
  const equality = stringEqualityAround(model, node);
  if (equality) return checkEquality(checking, name, equality);
  const matching = matchingOf(node) ?? elementMatchingOf(node);
  if (matching) return checkPatterns(checking, name, matching);
  const holder = holderOf(model, node);
  if (holder) return checkHolder(checking, name, holder);
  const selection = selectionOf(node);
  if (selection) return checkSequence(checking, name, selection);

  const call = callAround(node);
  const method = (call && callParts(call)?.name) ?? "";
  if (call && EMPTINESS_METHODS.includes(method)) return checkEmptiness(checking, name, call);
  if (call && ORDERING_METHODS.includes(method)) return checkOrdering(checking, name, call);
  const lookup = call && lookupPartsOf(call);
  if (call && lookup?.key === node && !isStringMethod(model, call)) return checkLookup(checking, name, call, lookup);
  checkParts(checking, name);
}

/** Checks a sequence, each of whose elements is such a name. */
export function checkSequence(checking: Checking, name: Name, source: SyntaxNode): void {
  const { model } = checking;
  const sequence = withCopying(source);
  const variable = holderOf(model, sequence);
  // Other texts may be added to a list, but not to an array or a query.
  const isFixed = sequence === source || callParts(sequence)?.name === "ToArray";
  for (const use of variable && isFixed ? variable.reads : [sequence]) {
    checkContains(checking, name, use);
    const holder = elementHolderOf(model, use);
    if (holder) checkHolder(checking, name, holder);
  }
}

function checkHolder(checking: Checking, name: Name, holder: Holder): void {
  const { model, casings } = checking;
  checkStoredName(checking, name, holder, (context, read) => {
    const call = casingCallAround(read.node);
    if (call) casings.set(call, { call, name: read.node, enum: name.enum, member: undefined });
    const cleaned = nameAt(model, withCleaning(read.node), read);
    if (cleaned) checkName({ ...context, casings }, cleaned);
  });
}

function checkEmptiness({ model, report }: Context, name: Name, call: SyntaxNode): void {
  if (name.stored || mayBeNull(name) || hasNullableValue(name) || !isStringMethod(model, call)) return;
  const fact = `The name of ${withArticle(name.enum)} is never null or empty, so this is always false.`;
  report({ at: call, severity: "warning", message: `${fact} A value with no name gives its number.` });
}

/** `string.Compare(name, "Medium") < 0` goes by the alphabet. Sorting two names does so on purpose. */
function checkOrdering({ model, report }: Context, name: Name, call: SyntaxNode): void {
  const comparison = comparisonAround(call);
  const parts = callParts(call);
  if (!comparison || comparison.isEquality || !parts?.receiver || !isStringMethod(model, call)) return;
  const operands = [parts.receiver, ...parts.values].map(withoutParentheses);
  const text = operands.map((operand) => textAt(model, operand)?.text).find(Boolean);
  if (!text) return;
  const isName = name.enum.member(text) !== undefined;
  const fact = `This orders the name of ${withArticle(name.enum)} by the alphabet, not by its value`;
  const message = `${fact}, so a rename changes the result. Compare the values instead.`;
  report({ at: comparison.node, severity: isName ? "warning" : "info", message });
}

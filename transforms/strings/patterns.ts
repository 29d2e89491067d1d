// The constants that a value is matched with in `is`, a switch statement or a switch expression.
import {
  comparisonAround,
  isExpression,
  type NodeKind,
  patternsAppliedTo,
  switchParts,
  type SyntaxNode,
  withoutParentheses,
  withParentheses,
} from "../../src/authoring.js";

export interface Matching {
  /** The expressions of the constant patterns. */
  readonly constants: readonly SyntaxNode[];
  /** The expressions after `goto case`. */
  readonly jumps: readonly SyntaxNode[];
  /** Whether the patterns hold only constants and discards, and so do not depend on the type of the value. */
  readonly isPlain: boolean;
}

const COMBINATORS: ReadonlySet<NodeKind> = new Set([
  "or_pattern",
  "and_pattern",
  "negated_pattern",
  "parenthesized_pattern",
]);
const DISCARD = /^(?:var\s+)?_$/;

/** Undefined where the expression is not the subject of any patterns. */
export function matchingOf(subject: SyntaxNode): Matching | undefined {
  const test = withParentheses(subject).parent;
  const leaves = patternsAppliedTo(subject)?.flatMap(leavesOf);
  if (!test || !leaves) return undefined;

  // Code that does not parse may hide a `goto case`.
  const inBody = test.kind === "switch_statement" ? [...test.descendants("goto_statement", "ERROR")] : [];
  const hasError = inBody.some(({ kind }) => kind === "ERROR");
  return {
    constants: leaves.filter(({ kind }) => kind === "constant_pattern").flatMap(valuesOf),
    jumps: inBody.filter((statement) => isJumpWithin(test, statement)).flatMap(valuesOf),
    isPlain: !hasError && leaves.every(({ kind, text }) => kind === "constant_pattern" || DISCARD.test(text)),
  };
}

/** As `matchingOf`, for an element of a tuple that is matched with patterns or compared with another tuple. */
export function elementMatchingOf(element: SyntaxNode): Matching | undefined {
  const parts = partsMatchedWith(element);
  if (!parts) return undefined;
  const leaves = parts.flatMap((part) => (part.kind === "constant_pattern" ? valuesOf(part) : part));
  const constants = leaves.filter(
    (leaf) => isExpression(leaf) && leaf.kind !== "declaration_expression" && leaf.text !== "_",
  );
  return { constants, jumps: [], isPlain: leaves.every((leaf) => constants.includes(leaf) || DISCARD.test(leaf.text)) };
}

/** The patterns and expressions that stand opposite an element of a tuple. */
function partsMatchedWith(element: SyntaxNode): SyntaxNode[] | undefined {
  const argument = withParentheses(element).parent;
  const tuple = argument?.parent;
  if (argument?.kind !== "argument" || tuple?.kind !== "tuple_expression") return undefined;
  const comparison = comparisonAround(tuple);
  const wholes = comparison
    ? [comparison.right]
    : (patternsAppliedTo(tuple)?.flatMap(leavesOf) ?? partsMatchedWith(tuple));
  const index = tuple.children.indexOf(argument);
  const opposite = wholes?.map((whole) => elementOf(whole, index) ?? whole);
  // A tuple that is not written out takes the element's type from somewhere else.
  return comparison && opposite?.[0] === comparison.right ? undefined : opposite?.flatMap(leavesOf);
}

/** The grammar reads `("a", _)` as a constant tuple, unless some part of it can only be a pattern. */
function elementOf(whole: SyntaxNode, index: number): SyntaxNode | undefined {
  const [tuple = whole] = whole.kind === "constant_pattern" ? valuesOf(whole) : [];
  if (tuple.kind === "tuple_expression") return tuple.children[index]?.fields("value").map(withoutParentheses)[0];
  const isPositionalOnly = whole.kind === "recursive_pattern" && whole.children.length === 1;
  return isPositionalOnly ? whole.child("positional_pattern_clause")?.children[index]?.field("pattern") : undefined;
}

/** The value that is matched with a constant, where that constant is a pattern. */
export function subjectMatchedWith(constant: SyntaxNode): SyntaxNode | undefined {
  const pattern = withParentheses(constant).parent;
  if (pattern?.kind !== "constant_pattern") return undefined;
  const test = pattern.ancestor("is_pattern_expression", "switch_statement", "switch_expression");
  const subject = test?.kind === "is_pattern_expression" ? test.field("expression") : switchParts(test)?.subject;
  return subject && withoutParentheses(subject);
}

function leavesOf(pattern: SyntaxNode): SyntaxNode[] {
  return COMBINATORS.has(pattern.kind) ? pattern.children.flatMap(leavesOf) : [pattern];
}

function valuesOf(node: SyntaxNode): SyntaxNode[] {
  return node.fields("value").map(withoutParentheses);
}

function isJumpWithin(switchStatement: SyntaxNode, statement: SyntaxNode): boolean {
  const isGotoCase = statement.kind === "goto_statement" && statement.has("case");
  return isGotoCase && statement.ancestor("switch_statement") === switchStatement;
}

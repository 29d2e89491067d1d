// The constants that a value is matched with in `is`, a switch statement or a switch expression.
import {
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

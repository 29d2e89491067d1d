// What a text is compared with, going by syntax alone.
import { comparisonAround } from "../../syntax/comparisons.js";
import { type CallParts, callParts, withParentheses } from "../../syntax/expressions.js";
import type { NodeKind } from "../../syntax/kinds.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { switchParts } from "../../syntax/switches.js";
import { callAround } from "../../syntax/call-around.js";

/** A test of a text for equality. */
export interface TextComparison {
  /** What the text is tested against, as written. */
  readonly operands: readonly SyntaxNode[];
  /** Set after `ToLower` and the like too. */
  readonly ignoresCase: boolean;
  /** Whether a pattern keeps the text for other uses, as `var name` does. */
  readonly keepsText: boolean;
}

const CASE_CHANGE = /^To(?:Lower|Upper)(?:Invariant)?$/;
const TYPE_WITH_STATIC_EQUALS = /^(?:System\.)?(?:[sS]tring|[oO]bject)$/;
const KEEPING_PATTERNS: readonly NodeKind[] = ["declaration_pattern", "var_pattern", "recursive_pattern"];

/** The `==`, `!=`, `Equals`, `is` or `switch` that tests a text, going by syntax alone. */
export function textComparisonOf(text: SyntaxNode): TextComparison | undefined {
  const node = withParentheses(text);
  const call = callAround(node);
  const parts = call && callParts(call);
  if (call && parts) {
    const isCaseChange = parts.receiver === node && CASE_CHANGE.test(parts.name);
    if (!isCaseChange) return comparisonByEquals(node, parts);
    const comparison = textComparisonOf(call);
    return comparison && { ...comparison, ignoresCase: true };
  }

  const comparison = comparisonAround(node);
  if (comparison?.isEquality) {
    return { operands: [withParentheses(comparison.right)], ignoresCase: false, keepsText: false };
  }
  const patterns = patternsAppliedTo(node);
  return patterns && comparisonByPatterns(patterns);
}

/** The patterns of the `is` or the `switch` that an expression is the subject of. Undefined where it is of none. */
export function patternsAppliedTo(subject: SyntaxNode): SyntaxNode[] | undefined {
  const test = withParentheses(subject).parent;
  if (test?.kind === "is_pattern_expression") return test.fields("pattern");
  return switchParts(test)?.cases.flatMap(({ pattern }) => pattern ?? []);
}

function comparisonByEquals(text: SyntaxNode, { name, receiver, values }: CallParts): TextComparison | undefined {
  if (name !== "Equals") return undefined;
  const isStatic = !receiver || TYPE_WITH_STATIC_EQUALS.test(receiver.text);
  const sides = (isStatic ? values : [receiver, ...values]).slice(0, 2);
  const operands = sides.filter((side) => side !== text);
  if (operands.length !== 1) return undefined;
  return { operands, ignoresCase: values.some((value) => value.name?.endsWith("IgnoreCase")), keepsText: false };
}

function comparisonByPatterns(patterns: readonly SyntaxNode[]): TextComparison {
  const within = (...kinds: NodeKind[]): SyntaxNode[] => patterns.flatMap((each) => [...each.descendants(...kinds)]);
  const operands = within("constant_pattern").flatMap((constant) => constant.field("value") ?? []);
  return { operands, ignoresCase: false, keepsText: within(...KEEPING_PATTERNS).length > 0 };
}

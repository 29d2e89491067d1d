// The constants that a value is matched with in `is`, a switch statement or a switch expression.
import { type SyntaxNode, withoutParentheses, withParentheses } from "../../src/authoring.js";

export interface Matching {
  /** The expressions of the constant patterns. */
  readonly constants: readonly SyntaxNode[];
  /** Those of `goto case`. */
  readonly jumps: readonly SyntaxNode[];
  /** Whether every pattern consists of constants and discards alone, and so does not depend on the type of the value. */
  readonly isPlain: boolean;
}

const COMBINATORS = new Set(["or_pattern", "and_pattern", "negated_pattern", "parenthesized_pattern"]);

const leavesOf = (pattern: SyntaxNode): SyntaxNode[] =>
  COMBINATORS.has(pattern.kind) ? pattern.children.flatMap(leavesOf) : [pattern];

function patternHolders(test: SyntaxNode): readonly SyntaxNode[] | undefined {
  if (test.kind === "is_pattern_expression") return [test];
  if (test.kind === "switch_expression") return test.childrenOf("switch_expression_arm");
  return test.kind === "switch_statement" ? test.field("body")?.children : undefined;
}

/** Undefined where the expression is not the subject of any patterns. */
export function matchingOf(subject: SyntaxNode): Matching | undefined {
  const test = withParentheses(subject).parent;
  const holders = test && patternHolders(test);
  if (!test || !holders) return undefined;
  const leaves = holders.flatMap((holder) => holder.fields("pattern").flatMap(leavesOf));
  const statements = test.kind === "switch_statement" ? [...test.descendants("goto_statement", "ERROR")] : [];
  const jumps = statements.filter(
    (jump) => jump.kind === "goto_statement" && jump.has("case") && jump.ancestor("switch_statement") === test,
  );
  const valueIn = (node: SyntaxNode): SyntaxNode[] => node.fields("value").map(withoutParentheses);
  return {
    constants: leaves.filter(({ kind }) => kind === "constant_pattern").flatMap(valueIn),
    jumps: jumps.flatMap(valueIn),
    isPlain:
      leaves.every(({ kind, text }) => kind === "constant_pattern" || /^(?:var\s+)?_$/.test(text)) &&
      !statements.some(({ kind }) => kind === "ERROR"),
  };
}

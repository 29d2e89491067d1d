import { withoutParentheses, withParentheses } from "./expressions.js";
import type { SyntaxNode } from "./node.js";

export type ComparisonOperator = "==" | "!=" | "<" | "<=" | ">" | ">=";

/** The parts of `left == right`, or of another comparison. */
export interface ComparisonParts {
  /** The whole comparison. */
  readonly node: SyntaxNode;
  /** Without its parentheses. */
  readonly left: SyntaxNode;
  readonly operator: ComparisonOperator;
  /** Without its parentheses. */
  readonly right: SyntaxNode;
  /** Whether the operator is `==` or `!=`. */
  readonly isEquality: boolean;
}

/** The operator that asks the same with the operands swapped. */
const MIRRORED: Readonly<Record<ComparisonOperator, ComparisonOperator>> = {
  "==": "==",
  "!=": "!=",
  "<": ">",
  "<=": ">=",
  ">": "<",
  ">=": "<=",
};

function isComparisonOperator(operator: string | undefined): operator is ComparisonOperator {
  return operator !== undefined && Object.hasOwn(MIRRORED, operator);
}

/** The two sides and the operator of a comparison. Undefined where the node is no comparison. */
export function comparisonParts(node: SyntaxNode | undefined): ComparisonParts | undefined {
  if (node?.kind !== "binary_expression") return undefined;
  const { operator } = node;
  const [left, right] = node.children;
  if (!left || !right || !isComparisonOperator(operator)) return undefined;
  return {
    node,
    left: withoutParentheses(left),
    operator,
    right: withoutParentheses(right),
    isEquality: operator === "==" || operator === "!=",
  };
}

/**
 * The comparison that an expression is an operand of, turned so that the expression is `left` and the other side is
 * `right`. For the `x` of `3 < (x)` it reads `x > 3`.
 */
export function comparisonAround(operand: SyntaxNode): ComparisonParts | undefined {
  const { parent, role } = withParentheses(operand);
  const parts = comparisonParts(parent);
  if (!parts || role === "left") return parts;
  return { ...parts, left: parts.right, operator: MIRRORED[parts.operator], right: parts.left };
}

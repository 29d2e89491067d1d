import type { NodeKind } from "./kinds.js";
import type { SyntaxNode } from "./node.js";

/** How tightly C#'s operators bind; a higher number binds tighter. */
export const Precedence = {
  assignment: 1,
  conditional: 2,
  coalescing: 3,
  relational: 10,
  shift: 11,
  switch: 14,
  range: 15,
  unary: 16,
  primary: 17,
} as const;

/** The binary operators from the loosest, which is at `Precedence.coalescing`, to the tightest. */
const BINARY_LEVELS = [
  ["??"],
  ["||"],
  ["&&"],
  ["|"],
  ["^"],
  ["&"],
  ["==", "!="],
  ["<", ">", "<=", ">="],
  ["<<", ">>", ">>>"],
  ["+", "-"],
  ["*", "/", "%"],
];

const OF_OPERATOR = new Map<string | undefined, number>(
  BINARY_LEVELS.flatMap((operators, level) => operators.map((operator) => [operator, Precedence.coalescing + level])),
);

const OF_KIND = new Map<NodeKind, number>([
  ["assignment_expression", Precedence.assignment],
  ["lambda_expression", Precedence.assignment],
  ["query_expression", Precedence.assignment],
  ["throw_expression", Precedence.assignment],
  ["ref_expression", Precedence.assignment],
  ["conditional_expression", Precedence.conditional],
  ["is_pattern_expression", Precedence.relational],
  ["as_expression", Precedence.relational],
  ["switch_expression", Precedence.switch],
  ["with_expression", Precedence.switch],
  ["range_expression", Precedence.range],
  ["prefix_unary_expression", Precedence.unary],
  ["cast_expression", Precedence.unary],
  ["await_expression", Precedence.unary],
]);

export function precedenceOf(node: SyntaxNode): number {
  const precedence = node.kind === "binary_expression" ? OF_OPERATOR.get(node.operator) : OF_KIND.get(node.kind);
  return precedence ?? Precedence.primary;
}

/** The loosest expression that can stand in this node's place without parentheses. */
export function precedenceRequiredAt(node: SyntaxNode): number {
  const { parent, role } = node;
  switch (parent?.kind) {
    case "binary_expression": {
      const associativeSide = parent.operator === "??" ? "right" : "left";
      return role === associativeSide ? precedenceOf(parent) : precedenceOf(parent) + 1;
    }
    case "member_access_expression":
    case "element_access_expression":
    case "invocation_expression":
    case "postfix_unary_expression":
      return Precedence.primary;
    case "prefix_unary_expression":
    case "cast_expression":
    case "await_expression":
    case "range_expression":
      return Precedence.unary;
    case "is_pattern_expression":
    case "as_expression":
    case "switch_expression":
    case "with_expression":
      return precedenceOf(parent);
    case "constant_pattern":
      return parent.parent?.kind === "switch_section" ? Precedence.coalescing : Precedence.shift;
    case "relational_pattern":
      return Precedence.shift;
    case "conditional_expression":
      return role === "condition" ? Precedence.coalescing : Precedence.assignment;
    case "interpolation":
    case "when_clause":
      return Precedence.coalescing;
    case "assignment_expression":
      return role === "left" ? Precedence.unary : Precedence.assignment;
    default:
      return Precedence.assignment;
  }
}

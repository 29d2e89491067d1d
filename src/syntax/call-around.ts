import { callOfArgument, withParentheses } from "./expressions.js";
import type { SyntaxNode } from "./node.js";

/** The call that has an expression as its receiver or as an argument, parentheses aside. */
export function callAround(expression: SyntaxNode): SyntaxNode | undefined {
  const { parent, role } = withParentheses(expression);
  if (parent?.kind === "argument") return callOfArgument(parent);
  const isReceiver = role === "expression" && parent?.role === "function";
  return isReceiver ? parent.parent : undefined;
}

import { chainOperand } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";

const NONE: readonly never[] = [];

/** The deepest chain that is left to plain recursion. */
const MAX_RECURSIVE_DEPTH = 24;

type Answers = ReadonlyMap<SyntaxNode, unknown>;

function unansweredLeftOperand(node: SyntaxNode, answers: Answers): SyntaxNode | undefined {
  const operand = node.kind === "binary_expression" ? node.children[0] : chainOperand(node);
  return operand && !answers.has(operand) ? operand : undefined;
}

function isDeep(node: SyntaxNode, answers: Answers): boolean {
  let operand: SyntaxNode | undefined = node;
  for (let depth = 0; operand && depth <= MAX_RECURSIVE_DEPTH; depth++) {
    operand = unansweredLeftOperand(operand, answers);
  }
  return operand !== undefined;
}

/**
 * The left operands of a long chain, such as `a + b + c` or `a.B().C()`, that have no answer yet, innermost first.
 * Binding them in this order keeps a chain of any length from overflowing the stack. Empty for a short chain.
 */
export function deepOperands(node: SyntaxNode, answers: Answers): readonly SyntaxNode[] {
  if (!isDeep(node, answers)) return NONE;
  const operands: SyntaxNode[] = [];
  let operand = unansweredLeftOperand(node, answers);
  while (operand) {
    operands.push(operand);
    operand = unansweredLeftOperand(operand, answers);
  }
  return operands.reverse();
}

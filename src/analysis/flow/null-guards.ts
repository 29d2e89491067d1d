// Whether a test has ruled out that a variable is null. It knows only forms that the compiler's own analysis knows too.
import { callParts, isLambda, withoutParentheses } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";

const DOTTED_NAME = /^@?\w+(?:\.@?\w+)*$/;
const MATCHES_NO_NULL = /^(?:not null(?: and not "[^"]*")*|\{\s*\}|"[^"]*"(?: or "[^"]*")*)$/;
const MATCHES_NULL = /^null(?: or "[^"]*")*$/;
const JUMP = /^(?:return|throw|continue|break)_statement$/;

/** Whether a condition with this outcome shows that the variable is not null. */
function rulesOutNull(test: SyntaxNode | undefined, outcome: boolean, name: string): boolean {
  const condition = test && withoutParentheses(test);
  const [left, right] = condition?.children ?? [];
  if (!condition || !left) return false;
  if (condition.kind === "prefix_unary_expression") {
    return condition.operator === "!" && rulesOutNull(left, !outcome, name);
  }
  if (condition.kind === "is_pattern_expression") {
    return left.text === name && (outcome ? MATCHES_NO_NULL : MATCHES_NULL).test(right?.text ?? "");
  }
  if (condition.kind === "binary_expression") {
    if (condition.operator === (outcome ? "&&" : "||")) {
      return rulesOutNull(left, outcome, name) || rulesOutNull(right, outcome, name);
    }
    const sides = [left.text, right?.text];
    return condition.operator === (outcome ? "!=" : "==") && sides.includes(name) && sides.includes("null");
  }
  const call = callParts(condition);
  const isEmptinessTest = /^[sS]tring$/.test(call?.receiver?.text ?? "") && call?.name.startsWith("IsNullOr") === true;
  return !outcome && isEmptinessTest && call.values[0]?.text === name;
}

function alwaysJumps(statement: SyntaxNode | undefined): boolean {
  const last = statement?.kind === "block" ? statement.children.at(-1) : statement;
  return last !== undefined && JUMP.test(last.kind);
}

/** The test in a node's parent that must have ruled null out for the node to run. */
function guardOf(node: SyntaxNode, parent: SyntaxNode, name: string): SyntaxNode | undefined {
  const { role } = node;
  if (role === "consequence" || role === "alternative" || (role === "body" && parent.kind === "while_statement")) {
    const condition = parent.field("condition");
    return rulesOutNull(condition, role !== "alternative", name) ? condition : undefined;
  }
  if (role === "right" && (parent.operator === "&&" || parent.operator === "||")) {
    const left = parent.field("left");
    return rulesOutNull(left, parent.operator === "&&", name) ? left : undefined;
  }
  if (parent.kind !== "block") return undefined;
  const exits = parent.children.filter((each) => each.end <= node.start && each.kind === "if_statement");
  const exit = exits.findLast(
    (each) => alwaysJumps(each.field("consequence")) && rulesOutNull(each.field("condition"), false, name),
  );
  return exit?.field("condition");
}

export function isGuardedAgainstNull(use: SyntaxNode): boolean {
  const name = use.text;
  if (!DOTTED_NAME.test(name)) return false;
  const parts = name.split(".").join("|");
  const write = new RegExp(`\\b(?:${parts})\\s*=(?![=>])|\\b(?:out|ref)\\s+(?:${parts})\\b`);
  // A write after the use matters only where a loop comes back to it.
  let end = use.start;
  for (let node = use; node.parent && !isLambda(node) && node.kind !== "local_function_statement"; node = node.parent) {
    const guard = guardOf(node, node.parent, name);
    // The target of the assignment that the use is the value of is written only afterwards.
    if (guard) return !write.test(use.source.text.slice(guard.end, end).replace(/[\w.]+\s*=\s*$/, ""));
    if (/^(?:for|foreach|while|do)_statement$/.test(node.parent.kind)) end = node.parent.end;
  }
  return false;
}

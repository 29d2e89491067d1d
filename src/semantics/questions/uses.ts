import { isExpression, isLambda, withParentheses } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { contains, type Span } from "../../syntax/span.js";
import type { View } from "../../syntax/view.js";
import type { Binder } from "../binding/binder.js";
import type { Variable } from "../symbols.js";

/** `update` both reads and writes, as `++` does. `reference` hands the storage itself on, with `ref`, `in` or `&`. */
export type AccessKind = "read" | "write" | "update" | "reference";

export interface VariableUse {
  readonly node: SyntaxNode;
  readonly access: AccessKind;
  /** Whether it stands in a lambda, local function or query that the declaration lies outside of. */
  readonly isCaptured: boolean;
}

/** The identifiers spelled so in a range. Where a statement with that word does not parse, its `ERROR` node stands in. */
export function mentionsOf(view: View, name: string, within: Span): SyntaxNode[] {
  const nodes = view.code.occurrences(name, within).map((at) => view.root.nodeAt(at));
  return nodes.filter(
    (node) =>
      node.kind === "ERROR" ||
      ((node.kind === "identifier" || node.kind === "implicit_parameter") && node.name === name),
  );
}

/** What its place does with a variable, field or property. */
export function accessOf(expression: SyntaxNode): AccessKind {
  const node = withParentheses(expression);
  const { parent } = node;
  switch (parent?.kind) {
    case "assignment_expression":
      return node.role !== "left" ? "read" : parent.operator === "=" ? "write" : "update";
    case "prefix_unary_expression":
    case "postfix_unary_expression":
      return parent.operator === "++" || parent.operator === "--"
        ? "update"
        : parent.operator === "&"
          ? "reference"
          : parent.operator === "!"
            ? accessOf(parent)
            : "read";
    case "ref_expression":
    case "makeref_expression":
      return "reference";
    case "argument":
      if (parent.parent?.kind === "tuple_expression") return accessOf(parent.parent);
      return parent.has("out") ? "write" : parent.has("ref") || parent.has("in") ? "reference" : "read";
    default:
      return "read";
  }
}

function isCaptured(use: SyntaxNode, declaration: SyntaxNode): boolean {
  for (let outer = use.parent; outer && !contains(outer, declaration); outer = outer.parent) {
    if (isLambda(outer) || outer.kind === "local_function_statement") return true;
    if (outer.kind === "query_expression" && !contains(outer.children[0] ?? outer, use)) return true;
  }
  return false;
}

/** A `ref this` extension method takes its receiver's storage with no keyword to show it. */
function isReceiverByReference(binder: Binder, node: SyntaxNode): boolean {
  const callee = withParentheses(node).parent;
  const call = callee?.kind === "member_access_expression" && callee.role === "function" ? callee.parent : undefined;
  return (
    call !== undefined &&
    binder.callOf(call).some(({ args, parameters }) => args[0]?.isReceiver && parameters[0]?.passing === "ref")
  );
}

export function usesOf(binder: Binder, variable: Variable): VariableUse[] {
  return mentionsOf(binder.scopes.view, variable.name, variable.scope).flatMap((node): VariableUse | [] => {
    // Code that does not parse may do anything with it.
    if (node.kind === "ERROR") return { node, access: "reference", isCaptured: true };
    const meaning = isExpression(node) ? binder.bind(node) : undefined;
    if (meaning?.kind !== "value" || meaning.symbol !== variable) return [];
    return {
      node,
      access: isReceiverByReference(binder, node) ? "reference" : accessOf(node),
      isCaptured: isCaptured(node, variable.declaration),
    };
  });
}

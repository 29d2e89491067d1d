import { isExpression, isLambda, withParentheses } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { assignsTo, attributeOf, isRenderedLater } from "../../syntax/razor/places.js";
import { contains, type Span } from "../../syntax/span.js";
import type { View } from "../../syntax/view.js";
import type { Binder } from "../binding/binder.js";
import { isIdentifierNamed } from "../lookup/locals.js";
import type { Member, Variable } from "../symbols.js";

/** `update` both reads and writes, as `++` does. `reference` passes the variable itself, with `ref`, `in` or `&`. */
export type AccessKind = "read" | "write" | "update" | "reference";

export interface VariableUse {
  readonly node: SyntaxNode;
  readonly access: AccessKind;
  /** Whether it stands in a lambda, local function or query that the declaration lies outside of. */
  readonly isCaptured: boolean;
}

/** The identifiers spelled so in a range. For one in code that does not parse, it gives the `ERROR` node. */
export function mentionsOf(view: View, name: string, within: Span): SyntaxNode[] {
  const nodes = view.code.occurrences(name, within).map((at) => view.root.nodeAt(at));
  return nodes.filter((node) => node.kind === "ERROR" || isIdentifierNamed(node, name));
}

/** What its place does with a variable, field or property. */
export function accessOf(expression: SyntaxNode): AccessKind {
  const node = withParentheses(expression);
  const { parent } = node;
  switch (parent?.kind) {
    case "assignment_expression":
      if (node.role !== "left") return "read";
      return parent.operator === "=" ? "write" : "update";
    case "prefix_unary_expression":
    case "postfix_unary_expression":
      return accessByUnary(parent);
    case "ref_expression":
    case "makeref_expression":
      return "reference";
    case "argument":
      return accessByArgument(parent);
    case "markup_statement":
      return assignsTo(attributeOf(node)) ? "update" : "read";
    default:
      return "read";
  }
}

function accessByUnary(unary: SyntaxNode): AccessKind {
  switch (unary.operator) {
    case "++":
    case "--":
      return "update";
    case "&":
      return "reference";
    case "!":
      // The null-forgiving `x!` is still the variable `x`.
      return accessOf(unary);
    default:
      return "read";
  }
}

function accessByArgument(argument: SyntaxNode): AccessKind {
  // The elements of a tuple are written where the tuple is the target of a deconstruction.
  if (argument.parent?.kind === "tuple_expression") return accessOf(argument.parent);
  if (argument.has("out")) return "write";
  return argument.has("ref") || argument.has("in") ? "reference" : "read";
}

/** Whether `ancestor` is a query that compiles the node into a lambda, as it does all but its first clause. */
export function isInQueryLambda(node: SyntaxNode, ancestor: SyntaxNode): boolean {
  return ancestor.kind === "query_expression" && !contains(ancestor.children[0] ?? ancestor, node);
}

function isCaptured(use: SyntaxNode, declaration: SyntaxNode): boolean {
  for (let outer = use.parent; outer && !contains(outer, declaration); outer = outer.parent) {
    if (isLambda(outer) || outer.kind === "local_function_statement" || isInQueryLambda(use, outer)) return true;
    if (isRenderedLater(outer)) return true;
  }
  return false;
}

/** As `accessOf`, but it also sees what takes a variable's storage with no keyword to show it. */
export function boundAccessOf(binder: Binder, expression: SyntaxNode): AccessKind {
  return isReceiverByReference(binder, expression) ? "reference" : accessOf(expression);
}

/** Whether the node is the receiver of a `ref` extension member, or a struct of which a part is written. */
function isReceiverByReference(binder: Binder, node: SyntaxNode): boolean {
  const receiver = withParentheses(node);
  const access = receiver.parent;
  if (access?.kind === "postfix_unary_expression" && access.operator === "!") {
    return isReceiverByReference(binder, access);
  }
  if (access?.kind !== "member_access_expression" || receiver.role !== "expression") return false;
  if (access.role === "function" && access.parent) {
    return binder.callOf(access.parent).some(({ member }) => takesReceiverByReference(member));
  }
  if (!binder.typeOf(node).isValueType) return false;
  const meaning = binder.bind(access);
  const symbol = meaning.kind === "value" ? meaning.symbol : undefined;
  return (symbol?.kind === "property" && takesReceiverByReference(symbol)) || accessOf(access) !== "read";
}

function takesReceiverByReference({ extension, parameters }: Member): boolean {
  return extension === "instance" && parameters[0]?.passing === "ref";
}

export function usesOf(binder: Binder, variable: Variable): VariableUse[] {
  const mentions = mentionsOf(binder.scopes.view, variable.name, variable.scope);
  return mentions.flatMap((node) => useAt(binder, node, variable) ?? []);
}

function useAt(binder: Binder, node: SyntaxNode, variable: Variable): VariableUse | undefined {
  // Code that does not parse may do anything with the variable.
  if (node.kind === "ERROR") return { node, access: "reference", isCaptured: true };
  if (!isExpression(node)) return undefined;
  const meaning = binder.bind(node);
  if (meaning.kind !== "value" || meaning.symbol !== variable) return undefined;
  return { node, access: boundAccessOf(binder, node), isCaptured: isCaptured(node, variable.declaration) };
}

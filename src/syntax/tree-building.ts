// Helpers for the code that reshapes nodes during a parse. None of them makes a deferred node parse.
import type { FieldName, NodeKind } from "./kinds.js";
import { SyntaxNode } from "./node.js";

const NAME_KINDS: ReadonlySet<string> = new Set<NodeKind>([
  "identifier",
  "qualified_name",
  "alias_qualified_name",
  "generic_name",
  "member_access_expression",
  "dot_member_expression",
]);

/** Whether it is a name, which only binding can tell to be a type or a value. */
export function isName(node: SyntaxNode): boolean {
  return NAME_KINDS.has(node.ownKind);
}

export function onlyChild(node: SyntaxNode | undefined): SyntaxNode | undefined {
  return node?.ownChildren.length === 1 ? node.ownChildren[0] : undefined;
}

/** Sets a node's field in its parent, and returns the node. */
export function withRole(node: SyntaxNode, role: FieldName | undefined): SyntaxNode {
  node.ownRole = role;
  return node;
}

/** A new parent with the range and the role of `inner`. */
export function wrap(inner: SyntaxNode, kind: NodeKind, innerRole: FieldName): SyntaxNode {
  const wrapper = withRole(new SyntaxNode(inner.source, kind, inner.start, inner.end), inner.ownRole);
  return wrapper.adopt([withRole(inner, innerRole)]);
}

/** A node with the kind and tokens of `original`, and another range and other children. */
export function rebuild(original: SyntaxNode, start: number, end: number, children: readonly SyntaxNode[]): SyntaxNode {
  const node = new SyntaxNode(original.source, original.ownKind, start, end);
  node.ownTokens = original.ownTokens;
  return node.adopt(children);
}

/** Turns a qualified name into member accesses, for the grammar reads some `A.B` in expressions as a type. */
export function asExpression(name: SyntaxNode): SyntaxNode {
  let node: SyntaxNode | undefined = name;
  while (node?.ownKind === "qualified_name") {
    node.ownKind = "member_access_expression";
    node = node.ownChildren[0];
    if (node) node.ownRole = "expression";
  }
  return name;
}

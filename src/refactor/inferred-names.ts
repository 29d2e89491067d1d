// The places that take a name from their value, as `new { a.B }` and `(a.B, 1)` take `B`.
import type { SyntaxNode } from "../syntax/node.js";

export function namesAnonymousProperty(value: SyntaxNode): boolean {
  const { parent } = value;
  if (parent?.kind !== "anonymous_object_creation_expression") return false;
  const previous = parent.children[parent.children.indexOf(value) - 1];
  return previous?.role !== "name";
}

export function namesTupleElement(value: SyntaxNode, name: string): boolean {
  const element = value.parent;
  const tuple = element?.kind === "argument" && !element.field("name") ? element.parent : undefined;
  if (tuple?.kind !== "tuple_expression" || tuple.parent?.kind === "constant_pattern") return false;
  // C# infers no name that another element has too.
  const others = tuple.children.filter((other) => other !== element);
  return !others.some((other) => (other.field("name") ?? other.field("value"))?.name === name);
}

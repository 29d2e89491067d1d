// An enum inside a generic type is another type for each set of type arguments, though one `EnumType` stands for all.
import { isExpression } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { contains, type Span } from "../../syntax/span.js";
import type { Binder } from "../binding/binder.js";
import type { TypeDefinition } from "../symbols.js";
import { type Type, UNKNOWN } from "../types.js";

/**
 * The type with each such enum in it given the type arguments that the code at a place uses it with, so that
 * `Box<T>.State` becomes `Box<int>.State`. They are unknown where that code uses several sets.
 */
export function asUsedAt(binder: Binder, type: Type, at: Span): Type {
  if (!type.mentions(isOpenEnum)) return type;
  if (!type.definition || !isOpenEnum(type)) return type.withArgs(type.args.map((arg) => asUsedAt(binder, arg, at)));

  let node: SyntaxNode | undefined = binder.scopes.view.root.nodeAt(at.start);
  for (; node; node = node.parent) {
    if (!contains(node, at)) continue;
    const [first, ...others] = constructionsIn(binder, node, type.definition);
    if (first) return others.every((other) => other.equals(first)) ? first : UNKNOWN;
    if (node.outline) break;
  }
  return type;
}

function isOpenEnum(type: Type): boolean {
  return type.enum !== undefined && type.args.length > 0 && type === type.enum.type;
}

function constructionsIn(binder: Binder, root: SyntaxNode, definition: TypeDefinition): Type[] {
  const types: Type[] = [];
  for (const node of root.descendants()) {
    const type = typeAt(binder, node).withoutNull;
    if (type.definition === definition) types.push(type);
  }
  return types;
}

function typeAt(binder: Binder, node: SyntaxNode): Type {
  if (node.role === "type" || node.parent?.kind === "type_argument_list") return binder.resolveType(node);
  return isExpression(node) ? binder.typeOf(node) : UNKNOWN;
}

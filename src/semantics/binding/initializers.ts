import type { SyntaxNode } from "../../syntax/node.js";
import { type Type, UNKNOWN } from "../types.js";
import type { Binder } from "./binder.js";

/** Whether a node is `new T(…)`, `new(…)` or `new { … }`. */
export function isObjectCreation(node: SyntaxNode): boolean {
  return node.kind.endsWith("object_creation_expression");
}

/** The type that an object creation makes. */
export function createdType(binder: Binder, creation: SyntaxNode): Type {
  if (creation.kind === "implicit_object_creation_expression") return binder.targetTypeOf(creation).withoutNull;
  return binder.resolveType(creation.field("type"));
}

/** The type of the object, collection or array that an initializer fills. */
export function initializedType(binder: Binder, initializer: SyntaxNode): Type {
  const { parent } = initializer;
  if (parent && isObjectCreation(parent)) return createdType(binder, parent);
  switch (parent?.kind) {
    case "assignment_expression":
      return binder.typeOf(parent.field("left"));
    case "initializer_expression": {
      // Nested braces are a row of a multidimensional array, or else the arguments of an `Add` call.
      const outer = initializedType(binder, parent);
      return outer.kind === "array" ? outer : UNKNOWN;
    }
    case "array_creation_expression":
    case "implicit_array_creation_expression":
      return binder.typeOf(parent);
    default:
      return binder.targetTypeOf(initializer);
  }
}

/** For the assignment in `new T { Name = value }` or `Outer = { Name = value }`, the type that has the member. */
export function ownerOfInitializedMember(binder: Binder, assignment: SyntaxNode): Type | undefined {
  const initializer = assignment.parent;
  if (initializer?.kind !== "initializer_expression" || assignment.operator !== "=") return undefined;
  const owner = initializer.parent;
  const isObjectInitializer = owner && (isObjectCreation(owner) || owner.kind === "assignment_expression");
  return isObjectInitializer ? initializedType(binder, initializer) : undefined;
}

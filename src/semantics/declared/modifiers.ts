import { attributesNamed } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Access, Passing } from "../symbols.js";

/** The declared accessibility. Undefined where no modifier gives one. */
export function accessFrom(modifiers: readonly string[]): Access | undefined {
  if (modifiers.includes("public")) return "public";
  const isProtected = modifiers.includes("protected");
  if (modifiers.includes("internal")) return isProtected ? "protected internal" : "internal";
  if (modifiers.includes("private")) return isProtected ? "private protected" : "private";
  return isProtected ? "protected" : undefined;
}

export function modifiersOf(declaration: SyntaxNode): string[] {
  return declaration.children.flatMap((child) => (child.ownKind === "modifier" ? child.text : []));
}

/** How a parameter or an argument is passed. `ref readonly` counts as `in`. */
export function passingOf(node: SyntaxNode): Passing {
  if (node.has("out")) return "out";
  if (node.has("ref")) return node.has("readonly") ? "in" : "ref";
  return node.has("in") ? "in" : "value";
}

export function isMarkedObsolete(declaration: SyntaxNode): boolean {
  return attributesNamed(declaration, "Obsolete").length > 0;
}

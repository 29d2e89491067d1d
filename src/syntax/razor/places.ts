// What the markup around a node does with it.
import type { SyntaxNode } from "../node.js";
import { viewOf } from "../view.js";
import type { Attribute } from "./document.js";

const ASSIGNS = /^@(?:ref|bind(?:-[\w-]+)?)$/;

/** The attribute whose whole value an expression is. */
export function attributeOf(expression: SyntaxNode): Attribute | undefined {
  if (expression.parent?.kind !== "markup_statement") return undefined;
  return viewOf(expression).razor?.embeddedAround(expression)?.attribute;
}

/** Whether a name starts the value of a tag helper's attribute, where the compiler writes `Model.` or an enum first. */
export function hasImpliedReceiver(name: SyntaxNode): boolean {
  const { razor, code } = viewOf(name);
  const embedded = razor?.embeddedAround(name);
  return embedded?.form === "member" && code.skipSpace(embedded.start) === name.start;
}

/** Whether `@bind` or `@ref` assigns to the attribute's value. */
export function assignsTo(attribute: Attribute | undefined): boolean {
  return attribute !== undefined && ASSIGNS.test(attribute.name);
}

/** Whether a block is the content of a section, a component or a tag helper, which is compiled to a lambda. */
export function isRenderedLater(block: SyntaxNode): boolean {
  if (block.kind !== "block") return false;
  return viewOf(block).razor?.layout.fragmentStarts.has(block.start) === true;
}

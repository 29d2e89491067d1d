import type { SyntaxNode } from "../../syntax/node.js";
import type { Attribute, Element } from "../../syntax/razor/document.js";
import { attributeOf } from "../../syntax/razor/places.js";
import type { Binder } from "../binding/binder.js";
import { type Type, UNKNOWN } from "../types.js";
import type { BoundAttribute } from "./bound-attribute.js";
import { componentsOf, mayBeComponent } from "./components.js";
import { tagHelpersOf } from "./tag-helpers.js";

function isInComponent({ scopes }: Binder): boolean {
  return scopes.view.razor?.document.isComponent === true;
}

export function bindAttribute(binder: Binder, attribute: Attribute): BoundAttribute {
  return isInComponent(binder) ? componentsOf(binder).bind(attribute) : tagHelpersOf(binder).bind(attribute);
}

/** Whether an element's content is compiled to a lambda. */
export function hasOwnScope(binder: Binder, element: Element): boolean {
  return isInComponent(binder) ? mayBeComponent(element) : tagHelpersOf(binder).matches(element);
}

/** Whether an expression in markup is written to the page, and not handed to a component or a tag helper. */
export function isRenderedAsText(binder: Binder, expression: SyntaxNode): boolean {
  const attribute = attributeOf(expression);
  if (!attribute) return true;
  if (isInComponent(binder) && mayBeComponent(attribute.element)) return false;
  return bindAttribute(binder, attribute).kind === "text";
}

/** The type of the parameter whose whole value an expression in markup is. */
export function targetTypeInMarkup(binder: Binder, expression: SyntaxNode): Type {
  const attribute = attributeOf(expression);
  return attribute ? bindAttribute(binder, attribute).type : UNKNOWN;
}

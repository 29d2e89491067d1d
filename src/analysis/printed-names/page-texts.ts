// Tells the text that a Razor page shows from what it hands to a browser or a script.
import type { SyntaxNode } from "../../syntax/node.js";
import { contains } from "../../syntax/span.js";
import { viewOf } from "../../syntax/view.js";

const SHOWN_ATTRIBUTE = /^(?:title|alt|placeholder|label|text|caption|message|tooltip|aria-label)$/i;
/** The start tag of an element whose content is code or a form's value, or the end tag of one. */
const DATA_TAG = /<\/?(?:script|style|textarea)\b|<option\b(?![^>]*\bvalue\s*=)|<\/option\b/gi;

/** Whether people read an expression that stands in markup. */
export function isShownOnPage(expression: SyntaxNode): boolean {
  const { razor } = viewOf(expression);
  if (!razor) return false;
  const attribute = razor.layout.attributes.findLast((each) => contains(each, expression));
  if (attribute) return SHOWN_ATTRIBUTE.test(attribute.name);
  const lastTag = razor.document.text.slice(0, expression.start).match(DATA_TAG)?.at(-1);
  return lastTag === undefined || lastTag.startsWith("</");
}

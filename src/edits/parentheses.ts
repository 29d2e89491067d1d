import { obtain } from "../collections.js";
import { chainOperand, isInConditionalChain } from "../syntax/expressions.js";
import { parseExpression } from "../syntax/fragment.js";
import type { SyntaxNode } from "../syntax/node.js";
import { Precedence, precedenceOf, precedenceRequiredAt } from "../syntax/precedence.js";
import { viewOf } from "../syntax/view.js";

const DOTTED_NAME = /^@?\w+(?:\.@?\w+)*$/;
const MAX_TEMPLATES = 500;
const templates = new Map<string, SyntaxNode | undefined>();

function hasBareColon(expression: SyntaxNode): boolean {
  const { code } = viewOf(expression);
  return code.find(":", expression.start, expression.end) < expression.end;
}

/** Whether an expression would be read differently if it stood bare in the place of another. */
export function needsParentheses(expression: SyntaxNode, place: SyntaxNode): boolean {
  const { parent } = place;
  if (precedenceOf(expression) < precedenceRequiredAt(place)) return true;
  if (
    parent?.kind === "cast_expression" &&
    parent.field("type")?.kind !== "predefined_type" &&
    /^[-+*&^[]/.test(expression.text)
  )
    return true;
  // A link of a `?.` chain may give way to another, but a whole chain must not take in what follows it.
  if (parent && chainOperand(parent) === place && isInConditionalChain(expression) && !isInConditionalChain(place))
    return true;
  return (
    hasBareColon(expression) &&
    place.ancestor("interpolation", "argument", "parenthesized_expression")?.kind === "interpolation"
  );
}

/** The text with parentheses if it needs them in that place. What is no expression, such as a type or a pattern, stays as it is. */
export function fitted(text: string, place: SyntaxNode): string {
  const expression = DOTTED_NAME.test(text) ? undefined : parseExpression(text);
  return expression && needsParentheses(expression, place) ? `(${text})` : text;
}

/** Whether the parentheses around a node were there for its sake, and its replacement needs none. */
export function outgrowsParentheses(node: SyntaxNode, text: string): boolean {
  if (node.parent?.kind !== "parenthesized_expression" || !needsParentheses(node, node.parent)) return false;
  const expression = parseExpression(text);
  return (
    expression !== undefined &&
    precedenceOf(expression) === Precedence.primary &&
    !needsParentheses(expression, node.parent)
  );
}

/**
 * Builds an expression from nodes and texts, and puts parentheses around each one that needs them there:
 * ``code`${value} == ${name}` ``. A text that is an operator goes in as it is.
 */
export function code(
  strings: TemplateStringsArray,
  ...parts: readonly (SyntaxNode | string | number | bigint)[]
): string {
  const texts = parts.map((part) => (typeof part === "object" ? part.text : String(part)));
  const join = (fill: (text: string, index: number) => string): string =>
    strings.reduce((all, literal, index) => all + fill(texts[index - 1] ?? "", index - 1) + literal);
  const template = join((text, index) => (/^[^\w"'\u0080-\uffff]*$/.test(text) ? text : `_${index}`));
  if (templates.size > MAX_TEMPLATES) templates.clear();
  const holes = [...(obtain(templates, template, () => parseExpression(template))?.descendants("identifier") ?? [])];
  return join((text, index) => {
    const hole = holes.find(({ name }) => name === `_${index}`);
    return hole ? fitted(text, hole) : text;
  });
}

import { obtain } from "../collections.js";
import { chainOperand, isInConditionalChain } from "../syntax/expressions.js";
import { parseExpression } from "../syntax/fragment.js";
import type { SyntaxNode } from "../syntax/node.js";
import { Precedence, precedenceOf, precedenceRequiredAt } from "../syntax/precedence.js";
import { viewOf } from "../syntax/view.js";

const DOTTED_NAME = /^@?\w+(?:\.@?\w+)*$/;
/** A text with no name, number or literal in it. */
const OPERATOR = /^[^\w"'\u0080-\uffff]*$/;

const MAX_TEMPLATES = 500;
const parsedTemplates = new Map<string, SyntaxNode | undefined>();

/** Whether an expression would be read differently if it stood bare in the place of another. */
export function needsParentheses(expression: SyntaxNode, place: SyntaxNode): boolean {
  return (
    precedenceOf(expression) < precedenceRequiredAt(place) ||
    wouldUndoCast(expression, place) ||
    wouldExtendConditionalAccess(expression, place) ||
    wouldStartFormatClause(expression, place)
  );
}

/** `(T)-x` is a subtraction, and `(T)[x]` an element access, unless `T` is a keyword. */
function wouldUndoCast(expression: SyntaxNode, { parent }: SyntaxNode): boolean {
  if (parent?.kind !== "cast_expression" || parent.field("type")?.kind === "predefined_type") return false;
  return /^[-+*&^[]/.test(expression.text);
}

/** `(a?.b).c` always reads `c`, while `a?.b.c` skips it where `a` is null. */
function wouldExtendConditionalAccess(expression: SyntaxNode, place: SyntaxNode): boolean {
  if (!place.parent || chainOperand(place.parent) !== place) return false;
  return isInConditionalChain(expression) && !isInConditionalChain(place);
}

/** In the braces of an interpolated string, a colon outside brackets starts the format. */
function wouldStartFormatClause(expression: SyntaxNode, place: SyntaxNode): boolean {
  const hasBareColon = viewOf(expression).code.find(":", expression.start, expression.end) < expression.end;
  if (!hasBareColon) return false;
  return place.ancestor("interpolation", "argument", "parenthesized_expression")?.kind === "interpolation";
}

/** The text, in parentheses if it needs them in that place. A type, pattern or other non-expression stays as it is. */
export function fitted(text: string, place: SyntaxNode): string {
  const expression = DOTTED_NAME.test(text) ? undefined : parseExpression(text);
  return expression && needsParentheses(expression, place) ? `(${text})` : text;
}

/** Whether the parentheses around a node were there for its sake, and its replacement needs none. */
export function outgrowsParentheses(node: SyntaxNode, text: string): boolean {
  if (node.parent?.kind !== "parenthesized_expression" || !needsParentheses(node, node.parent)) return false;
  const expression = parseExpression(text);
  if (!expression || precedenceOf(expression) !== Precedence.primary) return false;
  return !needsParentheses(expression, node.parent);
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
  // Parsed with a placeholder for each operand, the template tells what place that operand will stand in.
  const placeholders = texts.map((text, index) => (OPERATOR.test(text) ? text : `_${index}`));
  const identifiers = identifiersIn(interleave(strings, placeholders));
  const operands = texts.map((text, index) => {
    const place = identifiers.find(({ name }) => name === `_${index}`);
    return place ? fitted(text, place) : text;
  });
  return interleave(strings, operands);
}

function interleave(literals: readonly string[], values: readonly string[]): string {
  return String.raw({ raw: literals }, ...values);
}

function identifiersIn(template: string): SyntaxNode[] {
  if (parsedTemplates.size > MAX_TEMPLATES) parsedTemplates.clear();
  const expression = obtain(parsedTemplates, template, () => parseExpression(template));
  return expression ? [...expression.descendants("identifier")] : [];
}

import type { SyntaxNode } from "../node.js";
import { argument, argumentList, subscript } from "./arguments.js";
import { collection, creation, initializer } from "./creations.js";
import { anonymousMethod } from "./functions.js";
import { as, decline, expression, inParentheses, type Reader } from "./reader.js";
import { tryGenericName, type } from "./types.js";

/** The tokens after which `A<B>` is a generic name, and not two comparisons. */
const FOLLOWS_GENERIC_NAME = new Set(["(", ")", "]", "}", ";", ",", "."]);
/** They may be keywords at the start of an operand. */
const CONTEXTUAL = /(?:var|from\s+@?\w+\s+\w+)\b/y;
const CONDITIONAL_ELEMENT = /(?<=\S)\?\[\s*[^\s,\]]/y;
const TEXT = /`+/y;

function matchesAt(pattern: RegExp, text: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(text);
}

function simpleName(reader: Reader): SyntaxNode {
  const name = reader.identifier();
  if (reader.token !== "<") return name;
  const generic = tryGenericName(reader, name);
  if (generic) return FOLLOWS_GENERIC_NAME.has(reader.token) ? generic : decline();
  reader.moveTo(name.end);
  return name;
}

function parenthesized(reader: Reader): SyntaxNode {
  const list = reader.list("tuple_expression", "(", ")", argument);
  const [first, second] = list.ownChildren;
  if (list.ownChildren.some(({ ownTokens }) => ownTokens.length > 0)) decline();
  if (second) return list;
  return first?.ownChildren.length === 1
    ? reader.node("parenthesized_expression", list.start, first.ownChildren)
    : decline();
}

function interpolation(reader: Reader): SyntaxNode {
  const { start, text } = reader;
  reader.expect("{");
  const value = as("value", expression(reader));
  const comma = reader.start;
  const alignment = reader.take(",")
    ? reader.node("interpolation_alignment_clause", comma, [as("value", expression(reader))])
    : undefined;
  let format: SyntaxNode | undefined;
  if (reader.token === ":") {
    reader.end = matchesAt(TEXT, text, reader.end) ? TEXT.lastIndex : decline();
    format = reader.leaf("interpolation_format_clause");
  }
  reader.expect("}");
  return reader.node("interpolation", start, [value, alignment, format]);
}

function interpolatedString(reader: Reader): SyntaxNode {
  const { start, text } = reader;
  const parts: SyntaxNode[] = [];
  if (text[start + 1] !== '"') decline();
  for (reader.moveTo(start + 2); text[reader.previousEnd] !== '"';) {
    const isText = matchesAt(TEXT, text, reader.start);
    if (isText) reader.end = TEXT.lastIndex;
    parts.push(isText ? reader.leaf("string_content") : interpolation(reader));
  }
  reader.moveTo(reader.previousEnd + 1);
  return reader.node("interpolated_string_expression", start, parts.slice());
}

export function primary(reader: Reader): SyntaxNode {
  const { token, start } = reader;
  switch (token) {
    case "name":
      return matchesAt(CONTEXTUAL, reader.text, start) ? decline() : simpleName(reader);
    case "string_literal":
    case "integer_literal":
    case "real_literal":
    case "character_literal":
    case "this":
    case "base":
      return reader.leaf(token);
    case "null":
      return reader.leaf("null_literal");
    case "true":
    case "false":
      return reader.leaf("boolean_literal");
    case "predefined_type":
      return reader.peek() === "." ? reader.leaf(token) : decline();
    case "(":
      return parenthesized(reader);
    case "new":
      return creation(reader);
    case "$":
      return interpolatedString(reader);
    case "[":
      return collection(reader);
    case "{":
      return initializer(reader);
    case "delegate":
      return anonymousMethod(reader);
    case "typeof":
    case "sizeof":
    case "default":
      reader.next();
      return reader.node(
        `${token}_expression`,
        start,
        token === "default" && reader.token !== "(" ? [] : [as("type", inParentheses(reader, type))],
        token,
      );
    case "checked":
    case "unchecked":
      reader.next();
      return reader.node("checked_expression", start, [as("value", inParentheses(reader, expression))], token);
    default:
      return decline();
  }
}

/** The access that starts at a `?`, or undefined where that starts a conditional expression. */
function conditionalAccess({ text, start }: Reader): "?." | "?[" | undefined {
  if (text[start + 1] === ".") return /[\d.]/.test(text.charAt(start + 2)) ? undefined : "?.";
  return matchesAt(CONDITIONAL_ELEMENT, text, start) ? "?[" : undefined;
}

/** An operand with the accesses, calls and postfix operators after it. */
export function postfixed(reader: Reader, operand: SyntaxNode): SyntaxNode {
  const { start } = operand;
  for (let left = operand; ;) {
    const operator = reader.token === "?" ? conditionalAccess(reader) : reader.token;
    if (operator === "?." || operator === "?[") reader.next();
    switch (operator) {
      case ".":
      case "?.":
      case "->":
        reader.next();
        left = reader.node(
          "member_access_expression",
          start,
          [as("expression", left), as("name", simpleName(reader))],
          operator,
        );
        break;
      case "(":
        left = reader.node("invocation_expression", start, [
          as("function", left),
          as("arguments", argumentList(reader)),
        ]);
        break;
      case "[":
      case "?[":
        left = reader.node(
          "element_access_expression",
          start,
          [as("expression", left), as("subscript", subscript(reader))],
          operator,
        );
        break;
      case "!":
      case "++":
      case "--":
        reader.next();
        left = reader.node("postfix_unary_expression", start, [as("value", left)], operator);
        break;
      default:
        return left;
    }
  }
}

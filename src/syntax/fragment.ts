import { mask } from "./mask.js";
import type { SyntaxNode } from "./node.js";
import { parsePiece } from "./piece.js";
import { NO_DEFINES } from "./source-file.js";
import { View } from "./view.js";

/** Parses an expression that stands in no file. Undefined where the text is none. */
export function parseExpression(text: string): SyntaxNode | undefined {
  const view = new View("", text, mask(text, NO_DEFINES));
  const expression = view.fault ? undefined : parsePiece(view, { start: 0, end: text.length }, "expression");
  if (expression) expression.outer = expression.ownRole = undefined;
  return expression;
}

/** Parses a type that stands in no file. */
export function parseType(text: string): SyntaxNode | undefined {
  return parseExpression(`typeof(${text})`)?.field("type");
}

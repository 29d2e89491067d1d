import { mask } from "./mask.js";
import type { SyntaxNode } from "./node.js";
import { parsePiece } from "./piece.js";
import { NO_DEFINES } from "./source-file.js";
import { View } from "./view.js";

/** Parses an expression that stands in no file. Undefined where the text is none. */
export function parseExpression(text: string): SyntaxNode | undefined {
  const view = new View("", text, mask(text, NO_DEFINES));
  if (view.fault) return undefined;
  const expression = parsePiece(view, { start: 0, end: text.length }, "expression");
  if (!expression) return undefined;
  // The statement that it was wrapped in for the parser is no parent of it.
  expression.outer = undefined;
  expression.ownRole = undefined;
  return expression;
}

/** Parses a type that stands in no file. */
export function parseType(text: string): SyntaxNode | undefined {
  return parseExpression(`typeof(${text})`)?.field("type");
}

import type { SyntaxNode } from "../node.js";
import type { MaskedSource, PieceForm } from "../piece.js";
import type { Span } from "../span.js";
import { declaration, enumBody } from "./declarations.js";
import { anyExpression, binary } from "./expressions.js";
import { expression, type Grammar, NOT_ORDINARY, Reader } from "./reader.js";
import { statement } from "./statements.js";

const GRAMMAR: Grammar = { expression: anyExpression, binary, statement };
const RULES: Partial<Record<PieceForm, (reader: Reader) => SyntaxNode>> = {
  member: declaration,
  enumBody,
  statement,
  expression,
};

/**
 * Builds the tree that tree-sitter would give for a piece of ordinary code, in a small part of the time.
 * Undefined for anything else, errors included: it never judges code to be wrong.
 */
export function readDirectly(
  source: MaskedSource,
  range: Span,
  form: PieceForm,
  parts: readonly SyntaxNode[] = [],
): SyntaxNode | undefined {
  const reader = new Reader(GRAMMAR, source, range, parts);
  try {
    const node = RULES[form]?.(reader);
    if (reader.isFinished) return node;
  } catch (error) {
    if (error !== NOT_ORDINARY) throw error;
  }
  for (const part of parts) part.ownRole = undefined;
  return undefined;
}

import type { SyntaxNode } from "./node.js";
import { type Span, spansWithin } from "./span.js";

/** The first statement or declaration in `node` that does not parse, of those that overlap `range`. */
export function firstError(node: SyntaxNode, range: Span = node): SyntaxNode | undefined {
  const parts = spansWithin(node.deferral?.parts() ?? [], { start: range.start - 1, end: range.end + 1 });
  const isInOnePart = range !== node && parts.some((part) => part.start < range.start && range.end < part.end);
  if (!isInOnePart && node.kind === "ERROR") return node;
  for (const part of parts) {
    const error = firstError(part, range === node ? part : range);
    if (error) return error;
  }
  return undefined;
}

/** The member, enum or top-level statement around a piece: what a syntax error in it costs. */
export function memberAround(piece: SyntaxNode): SyntaxNode | undefined {
  for (let node: SyntaxNode | undefined = piece; node; node = node.outer) {
    const { outline } = node;
    if (!outline) continue;
    return outline.kind === "member" ||
      outline.kind === "statement" ||
      (outline.kind === "type" && outline.typeKind === "enum")
      ? node
      : undefined;
  }
  return undefined;
}

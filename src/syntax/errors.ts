import { allPieces, partsOf } from "./deferred.js";
import type { SyntaxNode } from "./node.js";
import type { Outline } from "./outline.js";
import { type Span, spansWithin } from "./span.js";

/** The first statement or declaration in `node` that does not parse. With `range`, only those that touch it count. */
export function firstError(node: SyntaxNode, range?: Span): SyntaxNode | undefined {
  if (range) return firstErrorTouching(node, range);
  const pieces = allPieces(node);
  // One parse that builds no nodes costs less than one for each piece. It cannot clear a piece that has failed already,
  // as whoever looked at that piece has missed its code.
  const hasFailed = pieces.some((piece) => piece.ownKind === "ERROR");
  const unparsed = pieces.filter((piece) => piece.ownKind === "");
  if (!hasFailed && unparsed.length > 0 && node.deferral?.parsesAsWhole()) return undefined;
  return pieces.find((piece) => piece.kind === "ERROR");
}

function firstErrorTouching(node: SyntaxNode, range: Span): SyntaxNode | undefined {
  const touched = spansWithin(partsOf(node), { start: range.start - 1, end: range.end + 1 });
  const isInsideOnePart = touched.some((part) => part.start < range.start && range.end < part.end);
  if (!isInsideOnePart && node.kind === "ERROR") return node;
  for (const part of touched) {
    const error = firstErrorTouching(part, range);
    if (error) return error;
  }
  return undefined;
}

/** The member, enum or top-level statement around a piece: what a syntax error in it costs. */
export function memberAround(piece: SyntaxNode): SyntaxNode | undefined {
  for (let node: SyntaxNode | undefined = piece; node; node = node.outer) {
    if (node.outline) return countsAsMember(node.outline) ? node : undefined;
  }
  return undefined;
}

function countsAsMember(outline: Outline): boolean {
  if (outline.kind === "type") return outline.typeKind === "enum";
  return outline.kind === "member" || outline.kind === "statement";
}

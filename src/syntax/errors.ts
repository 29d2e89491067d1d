import { readDirectly } from "./direct/read.js";
import type { SyntaxNode } from "./node.js";
import { isParserForced } from "./parser.js";
import { type Span, spansWithin } from "./span.js";
import { viewOf } from "./view.js";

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

/** The same for a whole member. Nearly all are sound, which one direct reading shows, with no tree to keep. */
export function errorInMember(member: SyntaxNode): SyntaxNode | undefined {
  const isSound =
    !isParserForced() &&
    readDirectly(viewOf(member), member, member.outline?.kind === "statement" ? "statement" : "member");
  return isSound ? undefined : firstError(member);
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

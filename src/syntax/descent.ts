// Finds the node at a place. In a long chain the way down from the top is long, but the last node found is mostly near.
import type { SyntaxNode } from "./node.js";
import { contains, type Span, spanAt } from "./span.js";

/** Nearly all descents end within this many steps, and leave nothing in memory. */
const UNREMEMBERED_STEPS = 32;

/** For a node that lies that far down, the last node that was found below it. */
const lastFoundBelow = new WeakMap<SyntaxNode, SyntaxNode>();

/** The innermost node from `top` down that holds a range, which is not empty. */
export function descend(top: SyntaxNode, range: Span): SyntaxNode {
  let node = top;
  for (let count = 0; count < UNREMEMBERED_STEPS; count++) {
    const child = childAround(node, range);
    if (!child) return node;
    node = child;
  }
  return node.deferral ? descend(node, range) : descendFromLastFound(node, range);
}

function descendFromLastFound(top: SyntaxNode, range: Span): SyntaxNode {
  let node = lastFoundBelow.get(top) ?? top;
  while (node.outer && !contains(node, range)) node = node.outer;
  for (let child = childAround(node, range); child; child = childAround(node, range)) {
    // The nodes of another piece may be freed before these, so they are not remembered.
    if (child.deferral) return descend(child, range);
    node = child;
  }
  lastFoundBelow.set(top, node);
  return node;
}

function childAround(node: SyntaxNode, range: Span): SyntaxNode | undefined {
  const child = spanAt(node.children, range.start);
  if (!child || child.end < range.end) return undefined;
  const piece = child.pieceAt(range.start);
  return piece.end < range.end ? child : piece;
}

import { spansOf } from "../../semantics/questions/qualified-names.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Span } from "../../syntax/span.js";
import type { View } from "../../syntax/view.js";

export const WORD = /[A-Za-z_]\w*/g;

/** The identifiers that lie in a range, in order. */
export function identifiersIn({ masked, root }: View, range: Span): SyntaxNode[] {
  const nodes = spansOf(WORD, masked, range).map(({ start }) => root.nodeAt(start));
  return nodes.filter(({ kind }) => kind === "identifier");
}

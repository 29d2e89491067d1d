import { allPieces, type Piece } from "../../src/syntax/deferred.js";
import { readDirectly } from "../../src/syntax/direct/read.js";
import type { SyntaxNode } from "../../src/syntax/node.js";
import { parseWithTreeSitter } from "../../src/syntax/piece.js";
import type { View } from "../../src/syntax/view.js";

export interface Comparison {
  piece: SyntaxNode;
  /** Undefined where the piece is left to tree-sitter. */
  direct?: string;
  treeSitter?: string;
}

/** All that a program can see of a tree, down to the pieces inside it. */
function spell(node: SyntaxNode): string {
  const children = node.ownChildren.map(
    (child) => `${child.ownRole ?? ""}:${child.deferral ? `piece@${child.start}` : spell(child)}`,
  );
  return `(${[`${node.ownKind}@${node.start}-${node.end}`, ...node.ownTokens, ...children].join(" ")})`;
}

/** Reads each statement and declaration of a view directly, and those that can be read so with tree-sitter too. */
export function* compareTrees(view: View): Generator<Comparison> {
  for (const piece of allPieces(view.root)) {
    const deferral = piece.deferral as Piece;
    if (!deferral.form || deferral.form === "topLevel") continue;
    const [direct, treeSitter] = [readDirectly, parseWithTreeSitter].map((parse) => () => {
      const tree = parse(view, piece, deferral.form!, deferral.parts());
      return tree && spell(tree);
    });
    const spelled = direct!();
    yield spelled === undefined ? { piece } : { piece, direct: spelled, treeSitter: treeSitter!() ?? "a syntax error" };
  }
}

import { obtain } from "../../collections.js";
import type { Model } from "../../semantics/model.js";
import { allPieces } from "../../syntax/deferred.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { indexFrom } from "../../syntax/span.js";
import type { View } from "../../syntax/view.js";
import type { Transform } from "../transform.js";

/** The own texts of some pieces in one string, so that a trigger searches them all at once. */
interface Digest {
  readonly text: string;
  /** Where the text of each piece ends. */
  readonly ends: readonly number[];
}

/** Stands for a statement or body inside a piece. */
const INNER_PIECE = "{;}";

const globalPatterns = new WeakMap<RegExp, RegExp>();
const digests = new WeakMap<readonly SyntaxNode[], Digest>();

function globalFormOf(pattern: RegExp): RegExp {
  return (
    globalPatterns.get(pattern) ??
    obtain(globalPatterns, pattern, () => new RegExp(pattern.source, `${pattern.flags.replace(/[gy]/g, "")}g`))
  );
}

function digestOf({ masked }: View, pieces: readonly SyntaxNode[]): Digest {
  let text = "";
  const ends = pieces.map((piece) => {
    let { start } = piece;
    for (const part of piece.deferral?.parts() ?? []) {
      text += masked.slice(start, part.start) + INNER_PIECE;
      start = part.end;
    }
    return (text += `${masked.slice(start, piece.end)}\n`).length;
  });
  return { text, ends };
}

function matchingAmong(view: View, pieces: readonly SyntaxNode[], triggers: readonly RegExp[]): SyntaxNode[] {
  const { text, ends } = obtain(digests, pieces, () => digestOf(view, pieces));
  const found = new Set<SyntaxNode>();
  for (const trigger of triggers) {
    const pattern = globalFormOf(trigger);
    pattern.lastIndex = 0;
    for (let match = pattern.exec(text); match && match.index < text.length; match = pattern.exec(text)) {
      const index = indexFrom(ends, match.index + 1);
      found.add(pieces[index]!);
      pattern.lastIndex = ends[index]!;
    }
  }
  return [...found];
}

function matchingAnywhere({ masked, root }: View, triggers: readonly RegExp[]): SyntaxNode[] {
  const found = new Set<SyntaxNode>();
  for (const trigger of triggers) {
    const pattern = globalFormOf(trigger);
    pattern.lastIndex = 0;
    for (let match = pattern.exec(masked); match; match = pattern.exec(masked)) {
      found.add(root.pieceAt(match.index));
      if (match[0] === "") pattern.lastIndex++;
    }
  }
  return [...found];
}

/** The statements and declarations in which a transform can match. A user's pattern may count on the text around its piece, which a digest lacks. */
export function triggeredPieces(
  { view, compilation }: Model,
  { triggers, subject }: Transform,
  isBuiltIn: boolean,
): SyntaxNode[] {
  if (!triggers) return allPieces(view.root);
  const involved = subject && compilation.solution.marksOf(view)?.piecesOf(subject);
  if (!involved) return matchingAnywhere(view, triggers);
  if (involved.length === 0) return [];
  if (isBuiltIn) return matchingAmong(view, involved, triggers);
  const matching = new Set(matchingAnywhere(view, triggers));
  return involved.filter((piece) => matching.has(piece));
}

import { partsOf } from "../../syntax/deferred.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { indexFrom } from "../../syntax/span.js";

/** Stands for a statement or body in the own text of the piece around it. */
const INNER_PIECE = "{;}";
/** No token or form reaches across it. */
const SEPARATOR = " ; ";

/** The own texts of some pieces. They are joined, as one search of all costs far less than a search of each. */
export class PieceTexts {
  private readonly joined: string;
  private readonly starts: number[] = [0];

  constructor(
    masked: string,
    readonly pieces: readonly SyntaxNode[],
  ) {
    const texts = pieces.map((piece) => ownTextOf(masked, piece));
    for (const text of texts) this.starts.push(this.starts.at(-1)! + text.length + SEPARATOR.length);
    this.joined = texts.join(SEPARATOR);
  }

  /** The pieces whose own text matches every one of some global patterns. */
  matching(patterns: readonly RegExp[]): readonly SyntaxNode[] {
    const [first, ...others] = patterns;
    if (!first) return this.pieces;
    const { joined, starts } = this;
    const found: SyntaxNode[] = [];
    first.lastIndex = 0;
    while (first.test(joined)) {
      const index = indexFrom(starts, first.lastIndex) - 1;
      const end = starts[index + 1]!;
      if (matchesAll(others, joined.slice(starts[index], end))) found.push(this.pieces[index]!);
      first.lastIndex = end;
    }
    return found;
  }
}

function matchesAll(patterns: readonly RegExp[], text: string): boolean {
  for (const pattern of patterns) {
    pattern.lastIndex = 0;
    if (!pattern.test(text)) return false;
  }
  return true;
}

function ownTextOf(masked: string, piece: SyntaxNode): string {
  let text = "";
  let from = piece.start;
  for (const part of partsOf(piece)) {
    text += masked.slice(from, part.start) + INNER_PIECE;
    from = part.end;
  }
  return text + masked.slice(from, piece.end);
}

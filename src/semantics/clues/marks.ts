import { obtain } from "../../collections.js";
import { Clue } from "../../metadata/clues.js";
import { allPieces } from "../../syntax/deferred.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { indexFrom, type Span } from "../../syntax/span.js";
import type { View } from "../../syntax/view.js";

/** What code can be about: a value of any enum, a value of an enum with aliases, or an enum's own name or that of a member. */
export type Subject = "enum" | "aliasedEnum" | "enumName";

const CLUES_TO: Readonly<Record<Subject, number>> = {
  enum: Clue.value | Clue.type,
  aliasedEnum: Clue.aliasedValue | Clue.aliasedType,
  enumName: Clue.enumName,
};

export const SUBJECTS = Object.keys(CLUES_TO) as readonly Subject[];

export const isSubject = (value: unknown): value is Subject => SUBJECTS.includes(value as Subject);

/** The places in a view that may have to do with an enum. */
export class Marks {
  private readonly piecesBySubject = new Map<Subject, readonly SyntaxNode[]>();
  readonly offsets: number[] = [];
  readonly clues: number[] = [];
  /** Declarations in which any word may: an enum, or what sees members with no qualifier. */
  readonly ranges: { readonly node: SyntaxNode; readonly clues: number }[] = [];

  constructor(private readonly view: View) {}

  /** The statements and declarations whose own text may involve a subject. */
  piecesOf(subject: Subject): readonly SyntaxNode[] {
    return (
      this.piecesBySubject.get(subject) ??
      obtain(this.piecesBySubject, subject, () => this.findPieces(CLUES_TO[subject]))
    );
  }

  /** The starts of the words that are clues to a subject themselves, and do not merely stand in a range. */
  wordsOf(subject: Subject): number[] {
    return this.offsets.filter((_, index) => this.clues[index]! & CLUES_TO[subject]);
  }

  /** False only where the range certainly has nothing to do with the subject. */
  mayInvolve(subject: Subject, { start, end }: Span): boolean {
    const wanted = CLUES_TO[subject];
    for (
      let index = indexFrom(this.offsets, start);
      index < this.offsets.length && this.offsets[index]! < end;
      index++
    ) {
      if (this.clues[index]! & wanted) return true;
    }
    return this.ranges.some(({ node, clues }) => clues & wanted && node.start < end && start < node.end);
  }

  private findPieces(wanted: number): SyntaxNode[] {
    const pieces = new Set<SyntaxNode>();
    for (const { node, clues } of this.ranges)
      if (clues & wanted && !pieces.has(node)) for (const piece of allPieces(node)) pieces.add(piece);
    let piece = this.view.root;
    for (let index = 0; index < this.offsets.length; index++) {
      if ((this.clues[index]! & wanted) === 0) continue;
      const offset = this.offsets[index]!;
      // The next mark is seldom far from the last. Once a piece is parsed, the way out leads through nodes that are no pieces.
      while (piece.outer && (offset >= piece.end || !piece.deferral)) piece = piece.outer;
      pieces.add((piece = piece.pieceAt(offset)));
    }
    return [...pieces].filter(({ outline, outer }) => outer && outline?.kind !== "namespace");
  }
}

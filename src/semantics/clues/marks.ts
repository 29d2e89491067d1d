import { obtain } from "../../collections.js";
import { Clue } from "../../metadata/clues.js";
import { allPieces } from "../../syntax/deferred.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { indexFrom, type Span } from "../../syntax/span.js";
import type { View } from "../../syntax/view.js";
import type { TypeSources } from "./type-sources.js";

/**
 * What code can be about: a value of any enum, one that is not written like `Suit.Club`, a value of an enum with
 * aliases, or the name of an enum or member.
 */
export type Subject = "enum" | "enumVariable" | "aliasedEnum" | "enumName";

const CLUES_TO: Readonly<Record<Subject, number>> = {
  enum: Clue.value | Clue.type,
  enumVariable: Clue.value | Clue.type,
  aliasedEnum: Clue.aliasedValue | Clue.aliasedType,
  enumName: Clue.enumName,
};

export const SUBJECTS = Object.keys(CLUES_TO) as readonly Subject[];

export const isSubject = (value: unknown): value is Subject => SUBJECTS.includes(value as Subject);

/** Each link of a long chain of calls would otherwise have all the links before it examined. */
const LONGEST_EXAMINED = 400;

export interface MarkedRange {
  readonly node: SyntaxNode;
  readonly clues: number;
}

export function cluesAt(ranges: readonly MarkedRange[], offset: number): number {
  let found = 0;
  for (const { node, clues } of ranges) {
    if (node.start <= offset && offset < node.end) found |= clues;
  }
  return found;
}

/** The places in a view that may have to do with an enum. */
export class Marks {
  /** The starts of the words with clues, in order, and the clues of each. */
  private readonly offsets: number[] = [];
  private readonly clues: number[] = [];
  /** The declarations in which any word may be a clue: an enum, or code that sees members with no qualifier. */
  private readonly ranges: MarkedRange[] = [];
  private readonly piecesByClues = new Map<number, readonly SyntaxNode[]>();

  constructor(
    private readonly view: View,
    private readonly sources: TypeSources,
  ) {}

  addWord(start: number, clues: number): void {
    this.offsets.push(start);
    this.clues.push(clues);
  }

  addRange(node: SyntaxNode, clues: number): void {
    if (clues !== 0) this.ranges.push({ node, clues });
  }

  cluesOfRangesAt(offset: number): number {
    return cluesAt(this.ranges, offset);
  }

  /** The starts of the words that are clues to a subject themselves, and do not merely stand in a range. */
  wordsOf(subject: Subject): number[] {
    const wanted = CLUES_TO[subject];
    return this.offsets.filter((_, index) => this.clues[index]! & wanted);
  }

  /** The statements and declarations whose own text may involve a subject. */
  piecesOf(subject: Subject): readonly SyntaxNode[] {
    return obtain(this.piecesByClues, CLUES_TO[subject], () => this.findPieces(subject));
  }

  /** False only where the range certainly has nothing to do with the subject. */
  mayInvolve(subject: Subject, { start, end }: Span): boolean {
    const { offsets } = this;
    const wanted = CLUES_TO[subject];
    for (let index = indexFrom(offsets, start); index < offsets.length && offsets[index]! < end; index++) {
      if (this.clues[index]! & wanted) return true;
    }
    return this.isInRange(subject, { start, end });
  }

  /** Whether any word in a range may be a clue, as in an enum or under its `using static`. */
  isInRange(subject: Subject, { start, end }: Span): boolean {
    const wanted = CLUES_TO[subject];
    return this.ranges.some(({ node, clues }) => clues & wanted && node.start < end && start < node.end);
  }

  /** The starts of the clues to a subject that may give an expression its type. */
  sourcesOf(subject: Subject, expression: Span): number[] {
    const { offsets, clues } = this;
    const wanted = CLUES_TO[subject];
    const found: number[] = [];
    const end = indexFrom(offsets, expression.end);
    for (let index = indexFrom(offsets, expression.start); index < end; index++) {
      const start = offsets[index]!;
      if ((clues[index]! & wanted) === 0) continue;
      // Taken for a value, the `Suit` of `Suit.Club` is no source.
      const isTakenForValue = subject === "enumVariable" && this.sources.standsAlone(start, expression);
      const taken = isTakenForValue ? clues[index]! & Clue.value : clues[index]!;
      if (this.sources.isSource(start, taken, expression)) found.push(start);
    }
    return found;
  }

  /** False only where the type of an expression certainly has nothing to do with the subject. */
  mayBe(subject: Subject, expression: Span): boolean {
    if (!this.mayInvolve(subject, expression)) return false;
    const isLong = expression.end - expression.start > LONGEST_EXAMINED;
    return isLong || this.isInRange(subject, expression) || this.sourcesOf(subject, expression).length > 0;
  }

  private findPieces(subject: Subject): SyntaxNode[] {
    const pieces = new Set<SyntaxNode>();
    for (const { node, clues } of this.ranges) {
      if ((clues & CLUES_TO[subject]) === 0 || pieces.has(node)) continue;
      for (const piece of allPieces(node)) pieces.add(piece);
    }
    let latest = this.view.root;
    for (const offset of this.wordsOf(subject)) {
      latest = pieceAfter(latest, offset);
      pieces.add(latest);
      // Markup renders the expressions in it.
      if (latest.outer?.ownKind === "markup_statement") pieces.add(latest.outer);
    }
    return [...pieces].filter((piece) => piece !== this.view.root && piece.outline?.kind !== "namespace");
  }
}

/** The piece at an offset, searched from one that starts before it. The next mark is seldom far from the last. */
function pieceAfter(earlier: SyntaxNode, offset: number): SyntaxNode {
  let around = earlier;
  // Once a piece is parsed, the way out leads through nodes that are no pieces.
  while (around.outer && (offset >= around.end || !around.deferral)) around = around.outer;
  return around.pieceAt(offset);
}

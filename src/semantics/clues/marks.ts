import { obtain } from "../../collections.js";
import { Clue } from "../../metadata/clues.js";
import { partitionPoint, type Span } from "../../syntax/span.js";
import type { View } from "../../syntax/view.js";
import { declarationAt } from "../lookup/names.js";

/** What code can be about: a value of any enum, a value of an enum with aliases, or an enum's own name or that of a member. */
export type Subject = "enum" | "aliasedEnum" | "enumName";

const CLUES_TO: Readonly<Record<Subject, number>> = {
  enum: Clue.value | Clue.type,
  aliasedEnum: Clue.aliasedValue | Clue.aliasedType,
  enumName: Clue.enumName,
};

/** The places in a view that may have to do with an enum. */
export class Marks {
  private readonly regionsBySubject = new Map<Subject, Span[]>();
  readonly offsets: number[] = [];
  readonly clues: number[] = [];
  /** Ranges in which any word may: an enum's body, or what sees members with no qualifier. */
  readonly ranges: (Span & { clues: number })[] = [];

  constructor(private readonly view: View) {}

  /** The members and headers that may involve a subject, in order and joined where they touch. */
  regions(subject: Subject): readonly Span[] {
    return obtain(this.regionsBySubject, subject, () => {
      const wanted = CLUES_TO[subject];
      const spans: Span[] = this.ranges.filter(({ clues }) => clues & wanted);
      for (let [index, reached] = [0, 0]; index < this.offsets.length; index++) {
        const offset = this.offsets[index]!;
        if (offset < reached || (this.clues[index]! & wanted) === 0) continue;
        const { start, end, outline } = declarationAt(this.view.root, offset);
        if (!outline || outline.kind === "namespace") continue;
        reached = outline.kind === "type" || outline.kind === "extension" ? (outline.bodies[0]?.start ?? end) : end;
        spans.push({ start, end: reached });
      }
      return joined(spans);
    });
  }

  /** The starts of the words that are clues to a subject themselves, and do not merely stand in a range. */
  wordsOf(subject: Subject): number[] {
    return this.offsets.filter((_, index) => this.clues[index]! & CLUES_TO[subject]);
  }

  /** False only where the range certainly has nothing to do with the subject. */
  mayInvolve(subject: Subject, { start, end }: Span): boolean {
    const wanted = CLUES_TO[subject];
    for (let index = partitionPoint(this.offsets, (at) => at < start); (this.offsets[index] ?? end) < end; index++) {
      if (this.clues[index]! & wanted) return true;
    }
    return this.ranges.some((range) => range.clues & wanted && range.start < end && start < range.end);
  }
}

function joined(spans: Span[]): Span[] {
  const result: { start: number; end: number }[] = [];
  for (const { start, end } of spans.sort((a, b) => a.start - b.start)) {
    const last = result.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else result.push({ start, end });
  }
  return result;
}

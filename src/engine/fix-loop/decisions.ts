import { obtain } from "../../collections.js";
import { partitionPoint, type Span } from "../../syntax/span.js";
import type { Finding } from "../findings.js";

/** Identifies a finding from pass to pass, as findings are placed in the original text. */
export const keyOfPlace = (finding: Finding): string => `${finding.start} ${finding.end} ${keyOfGroup(finding)}`;

const keyOfGroup = ({ transform, path }: Finding): string => `${transform} ${path}`;

/**
 * Remembers which findings may be fixed, so that one that was turned down stays so when a later pass finds it again.
 */
export class Decisions {
  private readonly byPlace = new Map<string, boolean>();
  private readonly refusedByGroup = new Map<string, RangeSet>();

  set(finding: Finding, isAccepted: boolean): void {
    this.byPlace.set(keyOfPlace(finding), isAccepted);
    if (!isAccepted) obtain(this.refusedByGroup, keyOfGroup(finding), () => new RangeSet()).add(finding);
  }

  /** Undefined for a new finding. Other fixes may reshape a refused one, so whatever overlaps one counts as refused. */
  get(finding: Finding): boolean | undefined {
    const decision = this.byPlace.get(keyOfPlace(finding));
    if (decision !== undefined) return decision;
    return this.refusedByGroup.get(keyOfGroup(finding))?.overlaps(finding) ? false : undefined;
  }
}

class RangeSet {
  private readonly ranges: Span[] = [];
  /** The ranges by start, each with the furthest end so far. It is built when it is first needed after a change. */
  private index: Span[] | undefined;

  add(range: Span): void {
    this.ranges.push(range);
    this.index = undefined;
  }

  overlaps({ start, end }: Span): boolean {
    this.index ??= this.buildIndex();
    const last = this.index[partitionPoint(this.index, (entry) => entry.start < end) - 1];
    return last !== undefined && last.end > start;
  }

  private buildIndex(): Span[] {
    const index: Span[] = [];
    for (const { start, end } of this.ranges.toSorted((a, b) => a.start - b.start)) {
      index.push({ start, end: Math.max(end, index.at(-1)?.end ?? 0) });
    }
    return index;
  }
}

import { partitionPoint } from "../../syntax/span.js";

/** A finding's place in the original text. */
export interface Site {
  transform: string;
  path: string;
  start: number;
  end: number;
}

interface Refusals {
  ranges: { start: number; end: number }[];
  /** Sorted by start, each with the furthest end up to it. Rebuilt after a change. */
  index?: { start: number; reach: number }[];
}

/** Remembers which findings may be fixed, so that one that was turned down is not fixed when a later pass finds it again. */
export class Decisions {
  private readonly exact = new Map<string, boolean>();
  private readonly refusals = new Map<string, Refusals>();

  set(site: Site, isAccepted: boolean): void {
    this.exact.set(siteKey(site), isAccepted);
    if (isAccepted) return;
    const ranges = this.refusals.get(groupKey(site))?.ranges ?? [];
    ranges.push(site);
    this.refusals.set(groupKey(site), { ranges });
  }

  /** Undefined for a new finding. Other fixes may have reshaped a refused one, so whatever overlaps one counts as refused. */
  get(site: Site): boolean | undefined {
    const decision = this.exact.get(siteKey(site));
    const refusals = this.refusals.get(groupKey(site));
    if (decision !== undefined || !refusals) return decision;
    let reach = 0;
    refusals.index ??= refusals.ranges
      .toSorted((a, b) => a.start - b.start)
      .map(({ start, end }) => ({ start, reach: (reach = Math.max(reach, end)) }));
    const last = refusals.index[partitionPoint(refusals.index, ({ start }) => start < site.end) - 1];
    return last && last.reach > site.start ? false : undefined;
  }
}

const groupKey = (site: Site): string => `${site.transform} ${site.path}`;
export const siteKey = (site: Site): string => `${site.start} ${site.end} ${groupKey(site)}`;

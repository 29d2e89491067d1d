/** A range of a file's text, in UTF-16 code units. `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Whether one range lies within another. */
export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** The index of the first item for which `isBefore` is false, in a list where all such items come last. */
export function partitionPoint<T>(items: ArrayLike<T>, isBefore: (item: T) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isBefore(items[middle] as T)) low = middle + 1;
    else high = middle;
  }
  return low;
}

// The next two searches are the busiest of all, so they do without the callback of `partitionPoint`.

/** The index of the first of some ascending offsets that is not before this one. */
export function indexFrom(offsets: ArrayLike<number>, offset: number): number {
  let low = 0;
  let high = offsets.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (offsets[middle]! < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The one of some sorted, disjoint spans that holds the offset. */
export function spanAt<T extends Span>(spans: readonly T[], offset: number): T | undefined {
  let low = 0;
  let high = spans.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    const span = spans[middle]!;
    if (span.end <= offset) low = middle + 1;
    else if (span.start > offset) high = middle;
    else return span;
  }
  return undefined;
}

/** Those of some sorted, disjoint spans that overlap `range`. */
export function spansWithin<T extends Span>(spans: readonly T[], range: Span): T[] {
  const first = partitionPoint(spans, ({ end }) => end <= range.start);
  const afterLast = partitionPoint(spans, ({ start }) => start < range.end);
  return spans.slice(first, afterLast);
}

/** What is left of a range without its parts. */
export function rangesAround(parts: readonly Span[], range: Span): Span[] {
  const starts = [range.start, ...parts.map((part) => part.end)];
  return starts.map((start, index) => ({ start, end: parts[index]?.start ?? range.end }));
}

import { MagicString } from "magic-string";
import { partitionPoint } from "../syntax/span.js";

/** Replaces a range of one text. Lists of them are sorted and do not overlap. */
export interface TextEdit {
  start: number;
  end: number;
  text: string;
}

const growthOf = (edit: TextEdit): number => edit.text.length - (edit.end - edit.start);

export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  const result = new MagicString(text);
  for (const edit of edits) {
    if (edit.start === edit.end) result.appendLeft(edit.start, edit.text);
    else result.update(edit.start, edit.end, edit.text);
  }
  return result.toString();
}

/** Where each edit's text lies in the edited text. */
export function editedRanges(edits: readonly TextEdit[]): { start: number; end: number }[] {
  let shift = 0;
  return edits.map((edit) => {
    const start = edit.start + shift;
    shift += growthOf(edit);
    return { start, end: start + edit.text.length };
  });
}

/** The edits to the original that do what `first` and then `second` do. `final` is the text after both. */
export function composeEdits(first: readonly TextEdit[], second: readonly TextEdit[], final: string): TextEdit[] {
  const ranges = [
    ...editedRanges(first).map((range, index) => ({ ...range, before: growthOf(first[index]!), after: 0 })),
    ...second.map((edit) => ({ start: edit.start, end: edit.end, before: 0, after: growthOf(edit) })),
  ].sort((a, b) => a.start - b.start);

  const composed: TextEdit[] = [];
  let before = 0;
  let after = 0;
  for (let index = 0; index < ranges.length;) {
    let end = ranges[index]!.start;
    const [originalStart, finalStart] = [end - before, end + after];
    for (let range = ranges[index]; range !== undefined && range.start <= end; range = ranges[++index]) {
      end = Math.max(end, range.end);
      before += range.before;
      after += range.after;
    }
    composed.push({ start: originalStart, end: end - before, text: final.slice(finalStart, end + after) });
  }
  return composed;
}

/** Maps ranges of an edited text back to the original. A range that reaches into new text takes in all that it replaced. */
export class OriginMap {
  private readonly ranges: { start: number; end: number }[];

  constructor(private readonly edits: readonly TextEdit[]) {
    this.ranges = editedRanges(edits);
  }

  rangeOf(start: number, end: number): { start: number; end: number } {
    const first = partitionPoint(this.ranges, (range) => range.start <= start) - 1;
    const last = partitionPoint(this.ranges, (range) => range.start < end) - 1;
    const from =
      first >= 0 && start < this.ranges[first]!.end ? this.edits[first]!.start : this.offsetAfter(first, start);
    return { start: from, end: Math.max(from, this.offsetAfter(last, end)) };
  }

  private offsetAfter(index: number, offset: number): number {
    return index < 0 ? offset : this.edits[index]!.end + Math.max(0, offset - this.ranges[index]!.end);
  }
}

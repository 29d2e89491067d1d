import { MagicString } from "magic-string";
import { partitionPoint, type Span } from "../syntax/span.js";
import type { TextEdit } from "../workspace/types.js";

export type { TextEdit };

/** The range that an edit replaces, and the range that its text takes up once all edits are made. */
interface PlacedEdit {
  original: Span;
  edited: Span;
}

/** A range of the text between two rounds of edits, and how much each round made it grow. */
interface TouchedRange {
  start: number;
  end: number;
  firstGrowth: number;
  secondGrowth: number;
}

const lengthOf = (span: Span): number => span.end - span.start;
const growthOf = (edit: TextEdit): number => edit.text.length - lengthOf(edit);

export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  const result = new MagicString(text);
  for (const edit of edits) {
    if (edit.start === edit.end) result.appendLeft(edit.start, edit.text);
    else result.update(edit.start, edit.end, edit.text);
  }
  return result.toString();
}

export function placeEdits(edits: readonly TextEdit[]): PlacedEdit[] {
  let shift = 0;
  return edits.map((edit) => {
    const start = edit.start + shift;
    shift += growthOf(edit);
    return { original: edit, edited: { start, end: start + edit.text.length } };
  });
}

/** Where each edit's text lies in the edited text. */
export function editedRanges(edits: readonly TextEdit[]): Span[] {
  return placeEdits(edits).map(({ edited }) => edited);
}

/** The edits to the original that do what `first` and then `second` do. `final` is the text after both. */
export function composeEdits(first: readonly TextEdit[], second: readonly TextEdit[], final: string): TextEdit[] {
  const composed: TextEdit[] = [];
  let firstShift = 0;
  let secondShift = 0;
  for (const range of touchedRanges(first, second)) {
    const originalStart = range.start - firstShift;
    const finalStart = range.start + secondShift;
    firstShift += range.firstGrowth;
    secondShift += range.secondGrowth;
    const text = final.slice(finalStart, range.end + secondShift);
    composed.push({ start: originalStart, end: range.end - firstShift, text });
  }
  return composed;
}

/** What the first round wrote or the second replaces, in order, with ranges that meet joined into one. */
function touchedRanges(first: readonly TextEdit[], second: readonly TextEdit[]): TouchedRange[] {
  const written = placeEdits(first).map(({ original, edited }) => ({
    ...edited,
    firstGrowth: lengthOf(edited) - lengthOf(original),
    secondGrowth: 0,
  }));
  const replaced = second.map((edit) => ({
    start: edit.start,
    end: edit.end,
    firstGrowth: 0,
    secondGrowth: growthOf(edit),
  }));

  const joined: TouchedRange[] = [];
  for (const range of [...written, ...replaced].sort((left, right) => left.start - right.start)) {
    const previous = joined.at(-1);
    if (!previous || previous.end < range.start) {
      joined.push(range);
      continue;
    }
    previous.end = Math.max(previous.end, range.end);
    previous.firstGrowth += range.firstGrowth;
    previous.secondGrowth += range.secondGrowth;
  }
  return joined;
}

/** Maps ranges of an edited text back to the original. One that reaches into new text covers all that it replaced. */
export class OriginMap {
  private readonly edits: readonly PlacedEdit[];

  constructor(edits: readonly TextEdit[]) {
    this.edits = placeEdits(edits);
  }

  rangeOf(start: number, end: number): Span {
    const atStart = this.lastEditWhere(({ edited }) => edited.start <= start);
    const atEnd = this.lastEditWhere(({ edited }) => edited.start < end);
    const startsInNewText = atStart !== undefined && start < atStart.edited.end;
    const originalStart = startsInNewText ? atStart.original.start : originalOffset(start, atStart);
    return { start: originalStart, end: Math.max(originalStart, originalOffset(end, atEnd)) };
  }

  private lastEditWhere(test: (edit: PlacedEdit) => boolean): PlacedEdit | undefined {
    return this.edits[partitionPoint(this.edits, test) - 1];
  }
}

/** Maps an offset back, given the last edit before it. One in that edit's text maps to the end of what it replaced. */
function originalOffset(offset: number, previous: PlacedEdit | undefined): number {
  if (!previous) return offset;
  return previous.original.end + Math.max(0, offset - previous.edited.end);
}

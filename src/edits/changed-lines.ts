import type * as Diff from "diff";
import { lazyLibrary } from "../workspace/support.js";
import { placeEdits, type TextEdit } from "./text-edits.js";

export const diffLibrary = lazyLibrary<typeof Diff>("diff");

/** Past this many differing lines, one edit's lines are shown as replaced whole, which keeps the time linear. */
const MAX_EDIT_LENGTH = 200;

/** Old lines `from` to `to` become new lines `newFrom` to `newTo`; counted from 0, ends excluded. */
export interface LineChange {
  from: number;
  to: number;
  newFrom: number;
  newTo: number;
}

/** Lines as `patch` and git see them: only LF ends one, and it stays with its line. */
export function splitLines(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

/** The lines that differ, with adjacent changes joined. Only lines that an edit touches are compared. */
export function changedLines(before: string, after: string, edits: readonly TextEdit[]): LineChange[] {
  const oldLines = splitLines(before);
  const newLines = splitLines(after);
  const changes: LineChange[] = [];
  for (const region of touchedRegions(before, after, edits)) {
    for (const change of changesWithin(region, oldLines, newLines)) {
      const previous = changes.at(-1);
      if (previous?.to === change.from) extendOver(previous, change);
      else changes.push(change);
    }
  }
  return changes;
}

/** The runs of lines that edits touch. Edits that share a line share a run. */
function touchedRegions(before: string, after: string, edits: readonly TextEdit[]): LineChange[] {
  const oldLineOf = lineCounter(before);
  const newLineOf = lineCounter(after);
  const regions: LineChange[] = [];
  for (const { original, edited } of placeEdits(edits)) {
    const region = {
      from: oldLineOf(original.start),
      to: oldLineOf(original.end) + 1,
      newFrom: newLineOf(edited.start),
      newTo: newLineOf(edited.end) + 1,
    };
    const previous = regions.at(-1);
    if (previous && region.from < previous.to) extendOver(previous, region);
    else regions.push(region);
  }
  return regions;
}

function changesWithin(region: LineChange, oldLines: readonly string[], newLines: readonly string[]): LineChange[] {
  const removed = oldLines.slice(region.from, region.to);
  const added = newLines.slice(region.newFrom, region.newTo);
  const patch = diffLibrary().structuredPatch("", "", removed.join(""), added.join(""), undefined, undefined, {
    context: 0,
    maxEditLength: MAX_EDIT_LENGTH,
  });
  const wholeRegion = { oldStart: 1, oldLines: removed.length, newStart: 1, newLines: added.length };
  return (patch?.hunks ?? [wholeRegion]).map((hunk) => {
    const from = region.from + hunk.oldStart - 1;
    const newFrom = region.newFrom + hunk.newStart - 1;
    return { from, to: from + hunk.oldLines, newFrom, newTo: newFrom + hunk.newLines };
  });
}

function extendOver(change: LineChange, next: LineChange): void {
  change.to = next.to;
  change.newTo = next.newTo;
}

/** Gives the line of each offset, for offsets that never decrease. Unlike in a `LineMap`, a lone CR ends no line. */
function lineCounter(text: string): (offset: number) => number {
  let line = 0;
  let lineEnd = text.indexOf("\n");
  return (offset) => {
    while (lineEnd !== -1 && lineEnd < offset) {
      line++;
      lineEnd = text.indexOf("\n", lineEnd + 1);
    }
    return line;
  };
}

import { createRequire } from "node:module";
import { editedRanges, type TextEdit } from "./text-edits.js";

const CONTEXT_LINES = 3;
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
const splitLines = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

/** Gives the line of each offset, for offsets that never decrease. */
function lineCounter(text: string): (offset: number) => number {
  let line = 0;
  let lineEnd = text.indexOf("\n");
  return (offset) => {
    for (; lineEnd !== -1 && lineEnd < offset; lineEnd = text.indexOf("\n", lineEnd + 1)) line++;
    return line;
  };
}

/** The runs of lines that edits touch. */
function touchedRegions(before: string, after: string, edits: readonly TextEdit[]): LineChange[] {
  const [oldLineOf, newLineOf] = [lineCounter(before), lineCounter(after)];
  const regions: LineChange[] = [];
  for (const [index, range] of editedRanges(edits).entries()) {
    const { start, end } = edits[index]!;
    const region = {
      from: oldLineOf(start),
      to: oldLineOf(end) + 1,
      newFrom: newLineOf(range.start),
      newTo: newLineOf(range.end) + 1,
    };
    const last = regions.at(-1);
    if (last && region.from < last.to) Object.assign(last, { to: region.to, newTo: region.newTo });
    else regions.push(region);
  }
  return regions;
}

function runsOf(oldLines: string[], newLines: string[]): { count: number; added?: boolean; removed?: boolean }[] {
  const whole = [
    { count: oldLines.length, removed: true },
    { count: newLines.length, added: true },
  ];
  if (oldLines.length <= 1 && newLines.length <= 1) return oldLines[0] === newLines[0] ? [] : whole;
  const { diffArrays } = createRequire(import.meta.url)("diff") as typeof import("diff");
  return diffArrays(oldLines, newLines, { maxEditLength: MAX_EDIT_LENGTH }) ?? whole;
}

/** The lines that differ. Only lines that an edit touches are compared. */
export function changedLines(before: string, after: string, edits: readonly TextEdit[]): LineChange[] {
  const [oldLines, newLines] = [splitLines(before), splitLines(after)];
  const changes: LineChange[] = [];
  for (const region of touchedRegions(before, after, edits)) {
    let { from, newFrom } = region;
    for (const run of runsOf(oldLines.slice(from, region.to), newLines.slice(newFrom, region.newTo))) {
      const [to, newTo] = [from + (run.added ? 0 : run.count), newFrom + (run.removed ? 0 : run.count)];
      const last = changes.at(-1);
      if (run.added || run.removed) {
        if (last?.to === from) Object.assign(last, { to, newTo });
        else changes.push({ from, to, newFrom, newTo });
      }
      [from, newFrom] = [to, newTo];
    }
  }
  return changes;
}

function headerName(prefix: string, file: string): string {
  const escape = (character: string): string =>
    `\\${/["\\]/.test(character) ? character : character.charCodeAt(0).toString(8).padStart(3, "0")}`;
  const escaped = file.replace(/["\\]|[^ -~\u0080-\uffff]/g, escape);
  if (escaped !== file) return `"${prefix}${escaped}"`;
  return file.includes(" ") ? `${prefix}${file}\t` : `${prefix}${file}`;
}

/** There is no `diff --git` line: with one, git would take the path from the repository's root and not from the working folder. */
export function diffHeader(file: string, isNew: boolean): string {
  return `--- ${isNew ? "/dev/null" : headerName("a/", file)}\n+++ ${headerName("b/", file)}\n`;
}

/** The hunks of a unified diff. The texts may be any spelling of the files that has the same lines, such as their raw bytes. */
export function diffHunks(before: string, after: string, changes: readonly LineChange[]): string {
  const [oldLines, newLines] = [splitLines(before), splitLines(after)];
  const output: string[] = [];
  const print = (sign: string, lines: string[], from: number, to: number): void => {
    for (const line of lines.slice(from, to))
      output.push(sign, line, line.endsWith("\n") ? "" : "\n\\ No newline at end of file\n");
  };
  const range = (from: number, to: number): string => `${from === to ? from : from + 1},${to - from}`;

  for (let first = 0, last = 0; first < changes.length; first = ++last) {
    while (last + 1 < changes.length && changes[last + 1]!.from - changes[last]!.to <= 2 * CONTEXT_LINES) last++;
    const [head, tail] = [changes[first]!, changes[last]!];
    const [leading, trailing] = [
      Math.min(CONTEXT_LINES, head.from),
      Math.min(CONTEXT_LINES, oldLines.length - tail.to),
    ];
    output.push(
      `@@ -${range(head.from - leading, tail.to + trailing)} +${range(head.newFrom - leading, tail.newTo + trailing)} @@\n`,
    );
    let line = head.from - leading;
    for (const change of changes.slice(first, last + 1)) {
      print(" ", oldLines, line, change.from);
      print("-", oldLines, change.from, change.to);
      print("+", newLines, change.newFrom, change.newTo);
      line = change.to;
    }
    print(" ", oldLines, line, line + trailing);
  }
  return output.join("");
}

export function unifiedDiff(
  file: string,
  before: string | undefined,
  after: string,
  edits: readonly TextEdit[],
): string {
  return (
    diffHeader(file, before === undefined) + diffHunks(before ?? "", after, changedLines(before ?? "", after, edits))
  );
}

import type { StructuredPatchHunk } from "diff";
import { changedLines, diffLibrary, type LineChange, splitLines } from "./changed-lines.js";
import type { TextEdit } from "./text-edits.js";

const CONTEXT_LINES = 3;
const NO_FINAL_LINE_END = "\\ No newline at end of file";

/** Changes that are near enough to share a hunk. */
interface ChangeGroup {
  first: LineChange;
  last: LineChange;
  changes: LineChange[];
}

/** The diff of one file. `before` is undefined for a new file. */
export function unifiedDiff(
  file: string,
  before: string | undefined,
  after: string,
  edits: readonly TextEdit[],
): string {
  const original = before ?? "";
  const changes = changedLines(original, after, edits);
  return diffHeader(file, before === undefined) + diffHunks(original, after, changes);
}

/** Has no `diff --git` line, with which git would start the path at the repository and not the working folder. */
export function diffHeader(file: string, isNew: boolean): string {
  const oldName = isNew ? "/dev/null" : headerName(`a/${file}`);
  return `--- ${oldName}\n+++ ${headerName(`b/${file}`)}\n`;
}

/** The one kind of header that can rename a file. git starts its paths at the repository. */
export function gitDiffHeader(file: string | undefined, newFile: string): string {
  const bare = (name: string): string => headerName(name).replace(/\t$/, "");
  const lines = [`diff --git ${bare(`a/${file ?? newFile}`)} ${bare(`b/${newFile}`)}`];
  if (file === undefined) lines.push("new file mode 100644");
  else if (file !== newFile) lines.push(`rename from ${bare(file)}`, `rename to ${bare(newFile)}`);
  lines.push(`--- ${file === undefined ? "/dev/null" : headerName(`a/${file}`)}`, `+++ ${headerName(`b/${newFile}`)}`);
  return `${lines.join("\n")}\n`;
}

/**
 * `diff` would spell every non-ASCII letter of a name in octal, and leave out the tab that tells `patch` where a name
 * with spaces ends.
 */
function headerName(name: string): string {
  const escaped = name.replace(/["\\]/g, "\\$&").replace(/[^ -~\u0080-\uffff]/g, octalEscape);
  if (escaped !== name) return `"${escaped}"`;
  return name.includes(" ") ? `${name}\t` : name;
}

function octalEscape(character: string): string {
  return `\\${character.charCodeAt(0).toString(8).padStart(3, "0")}`;
}

/**
 * The hunks of a unified diff. The texts may be any spelling of the files with the same lines, such as their raw bytes.
 *
 * `diff` finds the changed lines and prints the hunks, but the context is added here. To add it, `structuredPatch` must
 * compare whole files: that takes time quadratic in the number of edits, and among equal lines it may mark one that no
 * edit touched.
 */
export function diffHunks(before: string, after: string, changes: readonly LineChange[]): string {
  if (changes.length === 0) return "";
  const oldLines = splitLines(before);
  const newLines = splitLines(after);
  const hunks = groupNearby(changes).map((group) => hunkOf(group, oldLines, newLines));
  const { formatPatch, OMIT_HEADERS } = diffLibrary();
  return formatPatch({ oldFileName: "", newFileName: "", oldHeader: "", newHeader: "", hunks }, OMIT_HEADERS);
}

function groupNearby(changes: readonly LineChange[]): ChangeGroup[] {
  const groups: ChangeGroup[] = [];
  for (const change of changes) {
    const group = groups.at(-1);
    if (group && change.from - group.last.to <= 2 * CONTEXT_LINES) {
      group.changes.push(change);
      group.last = change;
    } else {
      groups.push({ first: change, last: change, changes: [change] });
    }
  }
  return groups;
}

function hunkOf(group: ChangeGroup, oldLines: readonly string[], newLines: readonly string[]): StructuredPatchHunk {
  const { first, last, changes } = group;
  const leading = Math.min(CONTEXT_LINES, first.from);
  const trailing = Math.min(CONTEXT_LINES, oldLines.length - last.to);

  const runs: string[][] = [];
  let contextStart = first.from - leading;
  for (const change of changes) {
    runs.push(withSign(" ", oldLines.slice(contextStart, change.from)));
    runs.push(withSign("-", oldLines.slice(change.from, change.to)));
    runs.push(withSign("+", newLines.slice(change.newFrom, change.newTo)));
    contextStart = change.to;
  }
  runs.push(withSign(" ", oldLines.slice(last.to, last.to + trailing)));

  return {
    oldStart: first.from - leading + 1,
    oldLines: leading + (last.to - first.from) + trailing,
    newStart: first.newFrom - leading + 1,
    newLines: leading + (last.newTo - first.newFrom) + trailing,
    lines: runs.flat(),
  };
}

function withSign(sign: " " | "-" | "+", lines: readonly string[]): string[] {
  return lines.flatMap((line) => (line.endsWith("\n") ? [sign + line.slice(0, -1)] : [sign + line, NO_FINAL_LINE_END]));
}

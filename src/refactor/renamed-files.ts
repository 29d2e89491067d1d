import { changedLines } from "../edits/changed-lines.js";
import { diffHunks, gitDiffHeader } from "../edits/unified-diff.js";
import type { FileChange } from "../engine/results.js";
import { relativeName } from "../paths.js";

/** A change that also renames its file. */
export function withNewPath(change: FileChange, newPath: string | undefined, cwd: string): FileChange {
  if (newPath === undefined) return change;
  const { file, before = "", after, edits } = change;
  const hunks = diffHunks(before, after, changedLines(before, after, edits));
  return { ...change, newPath, diff: gitDiffHeader(file, relativeName(cwd, newPath)) + hunks };
}

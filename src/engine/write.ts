import { UsageError } from "../errors.js";
import { writeFiles } from "../workspace/write.js";
import { relativeName } from "../paths.js";
import type { FileProblem, Outcome } from "./results.js";

export interface WriteOptions {
  /** Stops between files. */
  signal?: AbortSignal;
  /** Writes nothing unless every file can be written. */
  allOrNone?: boolean;
}

export interface WriteResult {
  /** Relative to the working folder, with `/`. */
  written: string[];
  /** Files that are as they were, and why. */
  left: FileProblem[];
}

/**
 * Replaces each changed file atomically. One that changed since it was read, or is read-only, is left, with those that
 * depend on it.
 */
export async function write(outcome: Outcome, options: WriteOptions = {}): Promise<WriteResult> {
  const { changes, cwd, root, isInMemory, unstaged = [] } = outcome;
  if (isInMemory) throw new UsageError("A run over `sources` cannot be written.", "Take the new texts from `changes`.");
  // A fix that suits the index may not suit other code on disk.
  if (unstaged.length > 0 && changes.length > 0) {
    throw new UsageError(
      `Nothing was written: --staged plans fixes for git's index, and ${unstaged[0]} has changes that are not staged.`,
      "Stage or stash them first, or fix the working tree with --changed --write.",
    );
  }
  const files = changes.map(({ path, newPath, beforeBytes, afterBytes, dependsOn }) => ({
    path,
    newPath,
    before: beforeBytes,
    after: afterBytes,
    dependsOn,
  }));
  const { written, left } = await writeFiles(files, { ...options, root });
  return {
    written: written.map((path) => relativeName(cwd, path)).sort(),
    left: left.map(({ path, reason }) => ({ file: relativeName(cwd, path), reason })),
  };
}

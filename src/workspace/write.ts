import { basename } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { causeOf } from "../errors.js";
import { closeJournal, openJournal } from "./journal.js";
import {
  discard,
  obstacleTo,
  publish,
  renameWhenFree,
  type Replacement,
  restore,
  stage,
  type StagedFile,
  withTemporaryPath,
} from "./replace.js";
import type { LeftFile } from "./types.js";
import { dependencyGroups } from "./write-order.js";

export interface PlannedFile extends Replacement {
  /** The planned files without whose changes this one would not compile. */
  dependsOn: readonly string[];
}

export interface WriteFilesOptions {
  signal?: AbortSignal;
  /** Write nothing unless every file can be written. */
  allOrNone?: boolean;
  /** Where to keep a journal, by which the next run recovers from a kill. */
  root?: string;
}

export interface WriteFilesResult {
  written: string[];
  left: LeftFile[];
}

type Group = readonly (PlannedFile & StagedFile)[];

const INTERRUPTED = "was not written, because the run was interrupted";

/**
 * Checks every file, then replaces them one by one, each after those that it depends on.
 * Files that depend on each other are all staged before the first is replaced, and an abort does not part them.
 */
export async function writeFiles(
  files: readonly PlannedFile[],
  { signal, allOrNone = false, root }: WriteFilesOptions = {},
): Promise<WriteFilesResult> {
  const unwritten = new UnwrittenFiles();
  for (const file of files) {
    const reason = obstacleTo(file);
    if (reason !== undefined) unwritten.addFailure({ path: file.path, reason });
  }

  const ordered = dependencyGroups(files.map(withTemporaryPath));
  const groups = allOrNone ? [ordered.flat()] : ordered;
  let journal: string | undefined;
  try {
    const writable = groups.filter((group) => !unwritten.blockerOf(group));
    journal = root === undefined ? undefined : openJournal(root, writable, allOrNone);
  } catch (error) {
    // Without a journal, a kill could leave half of a refactor. Fixes that stand alone are still worth writing.
    const reason = `could not be written: ${causeOf(error)}`;
    for (const { path } of allOrNone ? files : []) unwritten.addFailure({ path, reason });
  }

  const written = await writeGroups(groups, unwritten, signal);
  if (journal !== undefined) closeJournal(journal);
  return { written, left: files.flatMap(({ path }) => unwritten.explain(path) ?? []) };
}

async function writeGroups(
  groups: readonly Group[],
  unwritten: UnwrittenFiles,
  signal: AbortSignal | undefined,
): Promise<string[]> {
  const written: string[] = [];
  for (const group of groups) {
    const blocker = unwritten.blockerOf(group);
    if (blocker) {
      unwritten.addBlocked(group, blocker);
      continue;
    }
    const { replaced, failure } = await writeGroup(group, signal);
    for (const { path, newPath } of replaced) written.push(newPath ?? path);
    if (!failure) continue;
    const untouched = group.filter((file) => !replaced.includes(file));
    unwritten.addFailure(failure);
    unwritten.addBlocked(untouched, failure);
  }
  return written;
}

/** The files that are left, each with the failure that is the cause: its own, or that of a file that it needs. */
class UnwrittenFiles {
  private readonly causes = new Map<string, LeftFile>();

  addFailure(failure: LeftFile): void {
    this.causes.set(failure.path, failure);
  }

  addBlocked(files: readonly PlannedFile[], cause: LeftFile): void {
    for (const { path } of files) {
      if (!this.causes.has(path)) this.causes.set(path, cause);
    }
  }

  /** The failure that keeps a group from being written, if there is one. */
  blockerOf(group: readonly PlannedFile[]): LeftFile | undefined {
    const needed = group.flatMap((file) => [file.path, ...file.dependsOn]);
    return needed.map((path) => this.causes.get(path)).find((cause) => cause !== undefined);
  }

  explain(path: string): LeftFile | undefined {
    const cause = this.causes.get(path);
    if (!cause) return undefined;
    if (cause.path === path || cause.reason === INTERRUPTED) return { path, reason: cause.reason };
    return { path, reason: `depends on ${basename(cause.path)}, which ${cause.reason}` };
  }
}

interface GroupResult {
  /** The files that now have their new contents. After a failure, only those that could not be reverted. */
  replaced: readonly PlannedFile[];
  failure?: LeftFile;
}

/** Takes back a change that was published. False if that failed too, and the new contents stay. */
function revert(file: StagedFile, isMoved: boolean): boolean {
  try {
    if (isMoved) renameWhenFree(file.newPath!, file.realPath);
    restore(file);
    return true;
  } catch {
    return false;
  }
}

async function writeGroup(group: Group, signal: AbortSignal | undefined): Promise<GroupResult> {
  const staged: StagedFile[] = [];
  const moved = new Set<StagedFile>();
  let publishedCount = 0;
  let currentPath = "";
  try {
    for (const file of group) {
      currentPath = file.path;
      // A handler of SIGINT can run only between turns of the event loop.
      await nextTurn();
      if (signal?.aborted) return { replaced: [], failure: { path: file.path, reason: INTERRUPTED } };
      stage(file);
      staged.push(file);
    }
    // An editor may have saved a file while the earlier ones were being written.
    for (const file of group) {
      const reason = obstacleTo(file);
      if (reason !== undefined) return { replaced: [], failure: { path: file.path, reason } };
    }
    for (const file of staged) {
      currentPath = file.path;
      publish(file);
      publishedCount++;
      if (file.newPath === undefined) continue;
      renameWhenFree(file.realPath, file.newPath);
      moved.add(file);
    }
    return { replaced: group };
  } catch (error) {
    // Even the last step can fail: on Windows, a file that another program holds open cannot be renamed over.
    const replaced = group.slice(0, publishedCount).filter((file) => !revert(file, moved.has(file)));
    return { replaced, failure: { path: currentPath, reason: `could not be written: ${causeOf(error)}` } };
  } finally {
    staged.forEach(discard);
  }
}

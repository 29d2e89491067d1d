import { basename } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { discard, type Replacement, obstacleTo, publish, revert, stage, type StagedFile } from "./replace.js";
import { causeOf } from "./support.js";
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
}

export interface WriteFilesResult {
  written: string[];
  left: LeftFile[];
}

const INTERRUPTED = "was not written, because the run was interrupted";

/**
 * Checks every file, then replaces them one by one, each after those that it depends on.
 * Files that depend on each other are all staged before the first is replaced, and an abort does not part them.
 */
export async function writeFiles(
  files: readonly PlannedFile[],
  { signal, allOrNone = false }: WriteFilesOptions = {},
): Promise<WriteFilesResult> {
  const reasons = new Map<string, string>();
  for (const file of files) {
    const obstacle = obstacleTo(file);
    if (obstacle !== undefined) reasons.set(file.path, obstacle);
  }
  const ordered = dependencyGroups(files);
  const written: string[] = [];
  // For each file that is left, the one whose own trouble is the cause.
  const culprits = new Map([...reasons.keys()].map((file) => [file, file]));

  for (const group of allOrNone ? [ordered.flat()] : ordered) {
    const needed = group.flatMap((file) => [file.path, ...file.dependsOn]);
    let culprit = needed.map((file) => culprits.get(file)).find((file) => file !== undefined);
    if (culprit === undefined) {
      const failure = await writeGroup(group, written, signal);
      if (!failure) continue;
      reasons.set(failure.path, failure.reason);
      culprit = failure.path;
    }
    const done = new Set(written.slice(-group.length));
    const reason =
      reasons.get(culprit) === INTERRUPTED
        ? INTERRUPTED
        : `depends on ${basename(culprit)}, which ${reasons.get(culprit)}`;
    for (const { path } of group.filter((file) => !done.has(file.path) && !reasons.has(file.path)))
      reasons.set(path, reason);
    for (const { path } of group) if (!done.has(path) && !culprits.has(path)) culprits.set(path, culprit);
  }
  return {
    written,
    left: files.flatMap(({ path }) => (reasons.has(path) ? [{ path, reason: reasons.get(path) ?? "" }] : [])),
  };
}

/** Returns the file at which it had to stop, if any. */
async function writeGroup(
  group: readonly PlannedFile[],
  written: string[],
  signal: AbortSignal | undefined,
): Promise<LeftFile | undefined> {
  const staged: StagedFile[] = [];
  const writtenBefore = written.length;
  let path = "";
  try {
    for (const file of group) {
      path = file.path;
      // A handler of SIGINT can run only between turns of the event loop.
      await nextTurn();
      if (signal?.aborted) return { path, reason: INTERRUPTED };
      staged.push(stage(file));
    }
    // An editor may have saved a file while the earlier ones were being written.
    for (const file of group) {
      const reason = obstacleTo(file);
      if (reason !== undefined) return { path: file.path, reason };
    }
    for (const file of staged) {
      path = file.path;
      publish(file);
      written.push(path);
    }
    return undefined;
  } catch (error) {
    // On Windows a file that another program holds open refuses only the rename.
    const published = group.slice(0, written.splice(writtenBefore).length);
    written.push(...published.filter((file) => !revert(file)).map((file) => file.path));
    return { path, reason: `could not be written: ${causeOf(error)}` };
  } finally {
    staged.forEach(discard);
  }
}

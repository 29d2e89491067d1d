import { addTo } from "../../collections.js";
import type { Fix } from "../../edits/edit.js";
import { editedRanges } from "../../edits/text-edits.js";
import { isSourceFile } from "../../paths.js";
import type { Solution } from "../../semantics/solution.js";
import { firstError } from "../../syntax/errors.js";
import { MalformedSource } from "../../syntax/malformed.js";
import { SourceFile } from "../../syntax/source-file.js";
import { type Overlay, pathsOf, type Revision } from "./overlay.js";

/**
 * How often one file is parsed again to tell its bad fixes from its good ones. Those still in doubt then count as bad.
 */
const MAX_TRIALS = 200;

export interface Rejection {
  path: string;
  /** Why the file's encoding cannot take the edits. Undefined where the result does not parse. */
  encodingFault: string | undefined;
}

export interface Verdict<T> {
  /**
   * These can be applied together. An item that is neither sound nor rejected fails only beside others, and can wait.
   */
  sound: T[];
  rejected: Map<T, Rejection>;
}

/** Tries fixes that do not conflict on the overlay, whose texts the solution must have. */
export function verify<T extends { fix: Fix }>(items: readonly T[], overlay: Overlay, solution: Solution): Verdict<T> {
  const itemsByPath = new Map<string, T[]>();
  for (const item of items) {
    for (const path of pathsOf(item.fix)) addTo(itemsByPath, path, item);
  }
  const sound = new Set(items);
  const rejected = new Map<T, Rejection>();

  // A file is queued again when it loses a fix, so the set changes during the loop.
  const queue = new Set(itemsByPath.keys());
  for (const path of queue) {
    queue.delete(path);
    const revisionBy = (group: T[]): Revision | undefined =>
      overlay.preview(
        group.map(({ fix }) => fix),
        path,
      )[0];
    const group = itemsByPath.get(path)!.filter((item) => sound.has(item));
    const revision = revisionBy(group);
    const encodingFault = revision && overlay.encodingFaultOf(revision);
    if (!encodingFault && !parsesWorse(revision, solution)) continue;

    const culprits = encodingFault ? group : bisect(group, (part) => parsesWorse(revisionBy(part), solution));
    for (const item of culprits) rejected.set(item, { path, encodingFault });
    // With no culprit, the fixes fail only together, and the later half waits for the next pass.
    const dropped = culprits.length > 0 ? culprits : group.slice(group.length >> 1);
    for (const item of dropped) {
      sound.delete(item);
      for (const affected of pathsOf(item.fix)) queue.add(affected);
    }
  }
  return { sound: [...sound], rejected };
}

/**
 * Whether a revision has a syntax error where it was edited, or a broken structure in more `#if` branches than before.
 */
function parsesWorse(revision: Revision | undefined, solution: Solution): boolean {
  if (!revision || !isSourceFile(revision.path)) return false;
  try {
    const original = solution.file(revision.path);
    const edited = original?.withText(revision.text) ?? new SourceFile(revision.path, revision.text);
    if (countBrokenViews(edited) > countBrokenViews(original)) return true;
    const ranges = editedRanges(revision.step);
    return edited.views().some(({ root }) => ranges.some((range) => firstError(root, range)));
  } catch (error) {
    if (error instanceof MalformedSource) return true;
    throw error;
  }
}

function countBrokenViews(file: SourceFile | undefined): number {
  return file ? file.coveringDefines().length - file.views().length : 0;
}

/** The items that fail alone, in a list that fails as a whole. */
function bisect<T>(items: T[], fails: (items: T[]) => boolean): T[] {
  let trials = 0;
  function search(group: T[]): T[] {
    if (group.length === 1 || trials >= MAX_TRIALS) return group;
    trials += 2;
    const middle = group.length >> 1;
    return [group.slice(0, middle), group.slice(middle)].filter(fails).flatMap(search);
  }
  return search(items);
}

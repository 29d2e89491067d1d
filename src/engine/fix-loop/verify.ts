import { addTo } from "../../collections.js";
import type { Analyzer } from "../checking/analyzer.js";
import { type Overlay, pathsOf, type Revision } from "./overlay.js";
import type { Fix } from "../../edits/edit.js";
import { editedRanges } from "../../edits/text-edits.js";

/** How often one file is parsed again to tell its bad fixes from its good ones. Past that, those still in doubt count as bad. */
const MAX_TRIALS = 200;

export interface Rejection {
  path: string;
  /** Why the file's encoding cannot take the edits. Undefined where the result does not parse. */
  encodingFault: string | undefined;
}

export interface Verdict<T> {
  sound: T[];
  rejected: Map<T, Rejection>;
  /** Sound alone, but not with the others. */
  deferred: T[];
}

function parsesWorse(analyzer: Analyzer, revision: Revision | undefined): boolean {
  return (
    revision !== undefined &&
    /\.cs$/i.test(revision.path) &&
    analyzer.parsesWorse(revision.path, revision.text, editedRanges(revision.step))
  );
}

/** The items that fail alone, in a list that fails as a whole. */
function culpritsAmong<T>(items: T[], fails: (items: T[]) => boolean): T[] {
  let trials = 0;
  const search = (group: T[]): T[] => {
    if (group.length === 1 || trials >= MAX_TRIALS) return group;
    trials += 2;
    const middle = group.length >> 1;
    return [group.slice(0, middle), group.slice(middle)].filter(fails).flatMap(search);
  };
  return search(items);
}

/** Tries fixes that do not conflict on the overlay, whose texts `analyzer` must have. The sound ones can be applied together. */
export function verify<T extends { fix: Fix }>(items: readonly T[], overlay: Overlay, analyzer: Analyzer): Verdict<T> {
  const byPath = new Map<string, T[]>();
  for (const item of items) for (const path of pathsOf(item.fix)) addTo(byPath, path, item);
  const sound = new Set(items);
  const rejected = new Map<T, Rejection>();
  const unchecked = new Set(byPath.keys());

  for (const path of unchecked) {
    unchecked.delete(path);
    const revisionBy = (group: T[]): Revision | undefined =>
      overlay.preview(
        group.map(({ fix }) => fix),
        path,
      )[0];
    const group = byPath.get(path)!.filter((item) => sound.has(item));
    const revision = revisionBy(group);
    const encodingFault = revision && overlay.encodingFaultOf(revision);
    if (!encodingFault && !parsesWorse(analyzer, revision)) continue;

    const culprits = encodingFault ? group : culpritsAmong(group, (part) => parsesWorse(analyzer, revisionBy(part)));
    for (const item of culprits) rejected.set(item, { path, encodingFault });
    for (const item of culprits.length > 0 ? culprits : group.slice(group.length >> 1)) {
      sound.delete(item);
      for (const other of pathsOf(item.fix)) unchecked.add(other);
    }
  }
  return { sound: [...sound], rejected, deferred: items.filter((item) => !sound.has(item) && !rejected.has(item)) };
}

import type { FileSystem } from "../file-system.js";
import { childOf, isWithin } from "../support.js";
import { isTooBroad } from "./root.js";
import { isLinkedWorktree, isSkippedFolder } from "./skipped-folders.js";

export interface Visitor {
  /** `seenAs` is the path by which the walk reached an entry, and `real` has the links resolved. */
  file(real: string, seenAs: string): void;
  /** Whether to walk this folder. */
  enters(real: string, seenAs: string): boolean;
  brokenLink?(link: string): void;
  /** Set where the walk expands a glob of a project. */
  isForProject?: boolean;
}

/**
 * Visits the files below a real folder, build output aside. Each real folder is entered once.
 *
 * globby expands the globs on the command line, but cannot do this walk. It must know what to skip before it starts,
 * while here that depends on what is met: a nested repository's answer, or a project file beside `Obj`. Its `gitignore`
 * option drops tracked files that match a pattern, and it follows a circle of links round and round.
 */
export function walk(disk: FileSystem, start: string, visitor: Visitor): void {
  const entered = new Set<string>();
  const links: { link: string; seenAs: string }[] = [];

  function enter(folder: string, folderSeenAs: string): void {
    if (entered.has(folder)) return;
    if (folder !== start && isLinkedWorktree(disk, folder)) return;
    entered.add(folder);
    for (const [name, kind] of disk.list(folder)) {
      if (kind !== "file" && isSkippedFolder(disk, folder, name, visitor.isForProject ?? false)) continue;
      const real = childOf(folder, name);
      const seenAs = folder === folderSeenAs ? real : childOf(folderSeenAs, name);
      if (kind === "file") visitor.file(real, seenAs);
      else if (kind === "link") links.push({ link: real, seenAs });
      else if (visitor.enters(real, seenAs)) enter(real, seenAs);
    }
  }

  function follow(link: string, seenAs: string): void {
    const target = disk.find(link);
    if (!target) {
      visitor.brokenLink?.(link);
    } else if (!target.isFolder) {
      visitor.file(target.path, seenAs);
    } else {
      const leadsTooFar = isWithin(target.path, start) || isTooBroad(disk, target.path);
      if (!leadsTooFar && visitor.enters(target.path, seenAs)) enter(target.path, seenAs);
    }
  }

  enter(start, start);
  // Links come last, so that a folder that also has a path without links is seen by that one.
  for (const { link, seenAs } of links) follow(link, seenAs);
}

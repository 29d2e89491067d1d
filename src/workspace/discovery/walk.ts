import type { FileSystem } from "../file-system.js";
import { childOf, isProjectFile, isWithin } from "../support.js";
import { isTooBroad } from "./root.js";

export interface Visitor {
  /** `seenAs` is the path by which the walk reached an entry, and `real` has the links resolved. */
  file(real: string, seenAs: string): void;
  enters(real: string, seenAs: string): boolean;
  brokenLink?(link: string): void;
}

const NEVER_SOURCE = new Set(["bin", "obj", "node_modules", ".git", ".hg", ".svn", ".vs"]);

/** `Obj` may well be a namespace, so another case counts only beside a project file. */
function isNeverSource(disk: FileSystem, parent: string, name: string): boolean {
  return NEVER_SOURCE.has(name) || (/^(bin|obj)$/i.test(name) && [...disk.list(parent).keys()].some(isProjectFile));
}

/** Visits the files below a real folder, build output aside. Each real folder is entered once, by its own name if it has one there. */
export function walk(disk: FileSystem, start: string, visitor: Visitor): void {
  const entered = new Set<string>();
  const links: { link: string; seenAs: string }[] = [];
  const enter = (folder: string, folderSeenAs: string): void => {
    if (entered.has(folder)) return;
    entered.add(folder);
    for (const [name, kind] of disk.list(folder)) {
      const real = childOf(folder, name);
      const seenAs = folder === folderSeenAs ? real : childOf(folderSeenAs, name);
      if (kind === "file") visitor.file(real, seenAs);
      else if (isNeverSource(disk, folder, name)) continue;
      else if (kind === "link") links.push({ link: real, seenAs });
      else if (visitor.enters(real, seenAs)) enter(real, seenAs);
    }
  };
  enter(start, start);
  for (const { link, seenAs } of links) {
    const target = disk.find(link);
    if (!target) visitor.brokenLink?.(link);
    else if (!target.isFolder) visitor.file(target.path, seenAs);
    else if (!isWithin(target.path, start) && !isTooBroad(disk, target.path) && visitor.enters(target.path, seenAs))
      enter(target.path, seenAs);
  }
}

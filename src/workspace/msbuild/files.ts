import path from "node:path";
import { isTooBroad } from "../discovery/root.js";
import { walk } from "../discovery/walk.js";
import { type FileSystem, findIgnoringCase } from "../file-system.js";
import { escapeRegExp, memoize, withForwardSlashes } from "../support.js";
import { resolvePath, unescape } from "./scope.js";

export interface FoundFile {
  /** The absolute path by which the project names it. */
  name: string;
  real: string;
}

const hasWildcard = (spec: string): boolean => /[*?]/.test(spec);
const WILDCARDS: Readonly<Record<string, string>> = { "**/": "(?:.*/)?", "**": ".*", "*.*": "[^/]*", "*": "[^/]*", "?": "[^/]" };

/** Tests absolute paths against paths and globs that start from `folder`. Case is ignored, as on Windows. */
export function pathMatcher(folder: string, specs: readonly string[]): (file: string) => boolean {
  const literals = new Set(specs.filter((spec) => !hasWildcard(spec)).map((spec) => resolvePath(folder, unescape(spec)).toLowerCase()));
  const globs = specs.filter(hasWildcard).map((spec) => {
    const glob = withForwardSlashes(resolvePath(folder, spec)).replace(/(\*\*\/)+/g, "**/");
    return glob.replace(/\*\*\/?|\*\.\*$|[*?]|[^*?]+/g, (part) => WILDCARDS[part] ?? escapeRegExp(unescape(part)));
  });
  const pattern = globs.length > 0 ? new RegExp(`^(?:${globs.join("|")})$`, "is") : undefined;
  return (file) => (literals.size > 0 && literals.has(file.toLowerCase())) || pattern?.test(withForwardSlashes(file)) === true;
}

export type FileFinder = (folder: string, spec: string) => readonly FoundFile[];

/** Finds the existing files that a path or a glob stands for. A glob enters neither build output nor, from above, a folder such as home. */
export function fileFinder(disk: FileSystem): FileFinder {
  const find = memoize((absolute: string): FoundFile[] => {
    const wildcard = absolute.search(/[*?]/);
    if (wildcard < 0) {
      const entry = findIgnoringCase(disk, unescape(absolute));
      return entry?.isFolder === false ? [{ name: unescape(absolute), real: entry.path }] : [];
    }
    const base = path.dirname(absolute.slice(0, wildcard + 1));
    const start = findIgnoringCase(disk, unescape(base));
    if (!start?.isFolder) return [];
    const glob = path.relative(base, absolute);
    const matches = pathMatcher(start.path, [glob]);
    const isDeep = /\*\*|[\\/]/.test(glob) && !isTooBroad(disk, start.path);
    const found: FoundFile[] = [];
    walk(disk, start.path, { file: (real, name) => void (matches(name) && found.push({ name, real })), enters: () => isDeep });
    return found;
  });
  return (folder, spec) => find(resolvePath(folder, spec));
}

import { isTooBroad } from "../discovery/root.js";
import { walk } from "../discovery/walk.js";
import { entryIgnoringCase, type FileSystem, findIgnoringCase } from "../file-system.js";
import { childOf, escapeRegExp, isCSharpFile, memoize, withForwardSlashes } from "../support.js";
import { resolvePath, unescape } from "./scope.js";

export interface FoundFile {
  /** The absolute path by which the project names it. */
  name: string;
  real: string;
}

export const ALL_SOURCES = "**/*.cs";

const hasWildcard = (spec: string): boolean => /[*?]/.test(spec);
const WILDCARDS: Readonly<Record<string, string>> = {
  "**/": "(?:.*/)?",
  "**": ".*",
  "*.*": "[^/]*",
  "*": "[^/]*",
  "?": "[^/]",
};

/** Tests absolute paths against paths and globs that start from `folder`. Case is ignored, as on Windows. */
export function pathMatcher(folder: string, specs: readonly string[]): (file: string) => boolean {
  const literals = new Set(
    specs.filter((spec) => !hasWildcard(spec)).map((spec) => resolvePath(folder, unescape(spec)).toLowerCase()),
  );
  const globs = specs.filter(hasWildcard).map((spec) => {
    // The folder's own name is no glob, whatever is in it.
    const escaped = folder.replace(/[%*?]/g, (character) => `%${character.charCodeAt(0).toString(16)}`);
    const absolute = withForwardSlashes(resolvePath(escaped, spec)).replace(/(\*\*\/)+/g, "**/");
    return absolute.replace(/\*\*\/?|\*\.\*$|[*?]|[^*?]+/g, (part) => WILDCARDS[part] ?? escapeRegExp(unescape(part)));
  });
  const pattern = globs.length > 0 ? new RegExp(`^(?:${globs.join("|")})$`, "is") : undefined;
  return (file) =>
    (literals.size > 0 && literals.has(file.toLowerCase())) || pattern?.test(withForwardSlashes(file)) === true;
}

export type FileFinder = (folder: string, spec: string) => readonly FoundFile[];

/** Finds the existing files that a path or a glob stands for. A glob enters neither build output nor, from above, a folder such as home. */
export function fileFinder(disk: FileSystem): FileFinder {
  const finderIn = memoize((folder: string) => {
    // A legacy project lists thousands of files in a few folders.
    const parentOf = memoize((spec: string) => {
      const name = resolvePath(folder, spec);
      return { name, entry: findIgnoringCase(disk, name) };
    });
    return memoize((spec: string): FoundFile[] => {
      const wildcard = spec.search(/[*?]/);
      const literal = wildcard < 0 ? spec : spec.slice(0, wildcard);
      const cut = Math.max(literal.lastIndexOf("/"), literal.lastIndexOf("\\")) + 1;
      const parent = parentOf(unescape(spec.slice(0, cut)));
      if (!parent.entry?.isFolder) return [];
      if (wildcard >= 0) return glob(disk, parent.entry.path, spec.slice(cut).replaceAll("\\", "/"));
      const name = unescape(spec.slice(cut));
      const entry = entryIgnoringCase(disk, parent.entry.path, name);
      return entry?.isFolder === false ? [{ name: childOf(parent.name, name), real: entry.path }] : [];
    });
  });
  return (folder, spec) => finderIn(folder)(spec);
}

function glob(disk: FileSystem, start: string, pattern: string): FoundFile[] {
  const matches = pattern === ALL_SOURCES ? isCSharpFile : pathMatcher(start, [pattern]);
  const isDeep = /\*\*|\//.test(pattern) && !isTooBroad(disk, start);
  const found: FoundFile[] = [];
  walk(disk, start, { file: (real, name) => void (matches(name) && found.push({ name, real })), enters: () => isDeep });
  return found;
}

import { isTooBroad } from "../discovery/root.js";
import { walk } from "../discovery/walk.js";
import { entryIgnoringCase, type FileSystem, findIgnoringCase } from "../file-system.js";
import { childOf, escapeRegExp, isCSharpFile, memoize, withForwardSlashes } from "../support.js";
import { hasWildcard, resolvePath, unescape } from "./scope.js";

export interface FoundFile {
  /** The absolute path by which the project names it. */
  name: string;
  real: string;
}

export const ALL_SOURCES = "**/*.cs";

const GLOB_TOKEN = /\*\*\/?|\*\.\*$|[*?]|[^*?]+/g;
const WILDCARDS: Readonly<Record<string, string>> = {
  "**/": "(?:.*/)?",
  "**": ".*",
  "*.*": "[^/]*",
  "*": "[^/]*",
  "?": "[^/]",
};

/** Tests absolute paths against paths and globs that start from `folder`. Case is ignored, as on Windows. */
export function pathMatcher(folder: string, specs: readonly string[]): (file: string) => boolean {
  const paths = specs.filter((spec) => !hasWildcard(spec));
  const literals = new Set(paths.map((spec) => resolvePath(folder, unescape(spec)).toLowerCase()));
  const globs = specs.filter(hasWildcard).map((spec) => globToRegExpSource(folder, spec));
  const pattern = globs.length > 0 ? new RegExp(`^(?:${globs.join("|")})$`, "is") : undefined;
  return (file) => {
    if (literals.size > 0 && literals.has(file.toLowerCase())) return true;
    return pattern?.test(withForwardSlashes(file)) ?? false;
  };
}

/**
 * MSBuild's globs are not those of globby and picomatch: brackets and braces are plain characters, `%2A` is an escape,
 * and `*.*` also matches a name with no dot.
 */
function globToRegExpSource(folder: string, spec: string): string {
  // The folder's own name is no glob, whatever is in it.
  const escapedFolder = folder.replace(/[%*?]/g, (character) => `%${character.charCodeAt(0).toString(16)}`);
  const absolute = withForwardSlashes(resolvePath(escapedFolder, spec));
  const simplified = absolute.replace(/(\*\*\/)+/g, "**/");
  return simplified.replace(GLOB_TOKEN, (token) => WILDCARDS[token] ?? escapeRegExp(unescape(token)));
}

export type FileFinder = (folder: string, spec: string) => readonly FoundFile[];

/** Finds the existing files that a path or a glob stands for. */
export function fileFinder(disk: FileSystem): FileFinder {
  const finders = memoize((folder: string) => finderIn(disk, folder));
  return (folder, spec) => finders(folder)(spec);
}

function finderIn(disk: FileSystem, folder: string): (spec: string) => readonly FoundFile[] {
  // A legacy project lists thousands of files in a few folders.
  const findFolder = memoize((spec: string) => {
    const name = resolvePath(folder, unescape(spec));
    return { name, entry: findIgnoringCase(disk, name) };
  });
  return memoize((spec: string): FoundFile[] => {
    const cut = lengthOfFixedFolder(spec);
    const parent = findFolder(spec.slice(0, cut));
    const rest = spec.slice(cut);
    if (!parent.entry?.isFolder) return [];
    if (hasWildcard(rest)) return glob(disk, parent.entry.path, rest.replaceAll("\\", "/"));

    const name = unescape(rest);
    const entry = entryIgnoringCase(disk, parent.entry.path, name);
    if (!entry || entry.isFolder) return [];
    return [{ name: childOf(parent.name, name), real: entry.path }];
  });
}

/** The length of the leading folders that hold no wildcard, with their last slash. */
function lengthOfFixedFolder(spec: string): number {
  const wildcard = spec.search(/[*?]/);
  const literal = wildcard < 0 ? spec : spec.slice(0, wildcard);
  return Math.max(literal.lastIndexOf("/"), literal.lastIndexOf("\\")) + 1;
}

/** A glob enters no build output. One that starts in a folder such as home enters no folder at all. */
function glob(disk: FileSystem, start: string, pattern: string): FoundFile[] {
  const matches = pattern === ALL_SOURCES ? isCSharpFile : pathMatcher(start, [pattern]);
  const isDeep = /\*\*|\//.test(pattern) && !isTooBroad(disk, start);
  const found: FoundFile[] = [];
  walk(disk, start, {
    file(real, name) {
      if (matches(name)) found.push({ name, real });
    },
    enters: () => isDeep,
    isForProject: true,
  });
  return found;
}

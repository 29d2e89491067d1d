import path from "node:path";
import type Picomatch from "picomatch";
import { UsageError } from "../../errors.js";
import type { Entry, FileSystem } from "../file-system.js";
import { foldersUpFrom, isWithin, lazyLibrary, relativePath, withForwardSlashes } from "../support.js";

const picomatch = lazyLibrary<typeof Picomatch>("picomatch");

/** What one path on the command line stands for. */
export interface Argument {
  /** The real folder that it is in, or is. */
  folder: string;
  entries: readonly Entry[];
  /** The matches of a glob are dropped if git ignores them. A path that was named outright is not. */
  isGlob: boolean;
}

/** A path that exists is taken literally, whatever brackets or stars it has. */
export async function resolveArgument(disk: FileSystem, cwd: string, given: string): Promise<Argument> {
  const absolute = path.resolve(cwd, given);
  const entry = disk.find(absolute);
  if (entry) {
    const folder = entry.isFolder ? entry.path : path.dirname(entry.path);
    return { folder, entries: [entry], isGlob: false };
  }

  // The part that exists is no pattern either, so only the rest goes to globby.
  const existing = foldersUpFrom(absolute).find((candidate) => disk.find(candidate)) ?? cwd;
  const pattern = relativePath(existing, absolute);
  const base = disk.find(existing);
  if (!base?.isFolder || !picomatch().scan(pattern).isGlob) throw new UsageError(`${given}: no such file or folder.`);

  const matches = await expandGlob(pattern, base.path);
  if (matches.length === 0) throw new UsageError(`${given}: no such file or folder, and as a glob it matches nothing.`);
  const entries = matches.flatMap((match) => disk.find(path.resolve(base.path, match)) ?? []);
  return { folder: base.path, entries, isGlob: true };
}

async function expandGlob(pattern: string, folder: string): Promise<string[]> {
  const { globby } = await import("globby");
  return globby(pattern, {
    cwd: folder,
    dot: true,
    onlyFiles: false,
    expandDirectories: false,
    caseSensitiveMatch: false,
    followSymbolicLinks: false,
    suppressErrors: true,
    ignore: ["**/node_modules/**", "**/.git/**"],
  });
}

/** Makes a function that gives the first `--exclude` pattern that covers a file. */
export function exclusionTest(
  patterns: readonly string[],
  cwd: string,
  root: string,
): (file: string) => string | undefined {
  const given = patterns.filter((pattern) => pattern !== "");
  const exclusions = given.map((pattern) => ({ pattern, covers: coverageOf(pattern, cwd, root) }));
  return (file) => exclusions.find(({ covers }) => covers(file))?.pattern;
}

/**
 * A pattern is a path or a glob, from the working folder or the root. One with no slash matches a name at any depth,
 * and one that matches a folder covers all below it.
 */
function coverageOf(pattern: string, cwd: string, root: string): (file: string) => boolean {
  // A backslash separates folders, unless it escapes a bracket.
  const withSlashes = pattern.replace(/\\(?![[\](){}])/g, "/");
  const glob = withSlashes.replace(/(?<=.)\/+$/, "");
  const anywhere = glob.includes("/") ? glob : `**/${glob}`;
  const matches = picomatch()([anywhere, `${anywhere}/**`], { dot: true, nocase: true });
  const literal = path.resolve(cwd, glob);
  return (file) => {
    if (isWithin(literal, file)) return true;
    if (path.isAbsolute(glob)) return matches(withForwardSlashes(file));
    return matches(relativePath(cwd, file)) || matches(relativePath(root, file));
  };
}

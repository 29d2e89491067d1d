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
  /** What a glob matches was not named, so it is dropped if git ignores it. */
  isGlob: boolean;
}

/** A path that exists is taken literally, whatever brackets or stars it has. */
export async function resolveArgument(disk: FileSystem, cwd: string, given: string): Promise<Argument> {
  const absolute = path.resolve(cwd, given);
  const entry = disk.find(absolute);
  if (entry) return { folder: entry.isFolder ? entry.path : path.dirname(entry.path), entries: [entry], isGlob: false };

  const existing = foldersUpFrom(absolute).find((candidate) => disk.find(candidate)) ?? cwd;
  const pattern = relativePath(existing, absolute);
  const base = disk.find(existing);
  if (!base?.isFolder || !picomatch().scan(pattern).isGlob) throw new UsageError(`${given}: no such file or folder.`);
  const { globby } = await import("globby");
  const matches = await globby(pattern, {
    cwd: base.path,
    dot: true,
    onlyFiles: false,
    expandDirectories: false,
    caseSensitiveMatch: false,
    followSymbolicLinks: false,
    suppressErrors: true,
    ignore: ["**/node_modules/**", "**/.git/**"],
  });
  if (matches.length === 0) throw new UsageError(`${given}: no such file or folder, and as a glob it matches nothing.`);
  return {
    folder: base.path,
    entries: matches.flatMap((match) => disk.find(path.resolve(base.path, match)) ?? []),
    isGlob: true,
  };
}

/**
 * Finds the `--exclude` pattern that covers a file. A pattern is a path or a glob, from the working folder or the root.
 * One with no slash matches a name at any depth, and one that matches a folder covers all below it.
 */
export function exclusionTest(
  patterns: readonly string[],
  cwd: string,
  root: string,
): (file: string) => string | undefined {
  const tests = patterns
    .filter((pattern) => pattern !== "")
    .map((pattern) => {
      const glob = pattern.replace(/\\(?![[\](){}])/g, "/").replace(/(?<=.)\/+$/, "");
      const anywhere = glob.includes("/") ? glob : `**/${glob}`;
      const matches = picomatch()([anywhere, `${anywhere}/**`], { dot: true, nocase: true });
      const literal = path.resolve(cwd, glob);
      const spellings = (file: string): string[] =>
        path.isAbsolute(glob) ? [withForwardSlashes(file)] : [relativePath(cwd, file), relativePath(root, file)];
      return {
        pattern,
        covers: (file: string) => isWithin(literal, file) || spellings(file).some((name) => matches(name)),
      };
    });
  return (file) => tests.find(({ covers }) => covers(file))?.pattern;
}

import path from "node:path";
import type createIgnore from "ignore";
import type { FileSystem } from "../file-system.js";
import { isWithin, lazyLibrary, memoize, relativePath } from "../support.js";
import { decode } from "../text/decode.js";
import { ignoredPaths } from "./git.js";

export type IgnoreTest = (file: string, isFolder: boolean) => boolean;

interface Rules {
  /** Git's own answer, which also knows the tracked files and the user's global patterns. */
  fromGit?: ReadonlySet<string>;
  /** The pattern files in force, innermost first. */
  patterns: readonly { folder: string; matcher: createIgnore.Ignore }[];
}

const NO_RULES: Rules = { patterns: [] };
const ignore = lazyLibrary<typeof createIgnore>("ignore");

/**
 * Tells whether git ignores an entry of a folder that is being walked. It asks git in a repository, and reads `.gitignore` elsewhere.
 * Outer rules end at an ignored folder: a walk gets there only when the user named it.
 */
export function gitIgnoreTest(disk: FileSystem, roots: readonly string[], canRunGit: boolean): IgnoreTest {
  const patternsIn = (folder: string, name: string): Rules["patterns"] => {
    const content = disk.read(path.join(folder, name));
    return content.ok ? [{ folder, matcher: ignore()({ ignorecase: false }).add(decode(content.bytes).text) }] : [];
  };
  const outerRules = (folder: string): Rules => {
    if (disk.list(folder).has(".git")) {
      const fromGit = canRunGit ? ignoredPaths(folder) : undefined;
      return fromGit ? { fromGit, patterns: [] } : { patterns: patternsIn(folder, ".git/info/exclude") };
    }
    const isBelowRoot = roots.some((root) => root !== folder && isWithin(root, folder));
    return isBelowRoot && !isIgnored(folder, true) ? rulesIn(path.dirname(folder)) : NO_RULES;
  };
  const rulesIn = memoize((folder: string): Rules => {
    const outer = outerRules(folder);
    if (outer.fromGit || !disk.list(folder).has(".gitignore")) return outer;
    return { patterns: [...patternsIn(folder, ".gitignore"), ...outer.patterns] };
  });
  const isIgnored: IgnoreTest = (file, isFolder) => {
    const { fromGit, patterns } = rulesIn(path.dirname(file));
    if (fromGit) return fromGit.has(file);
    for (const { folder, matcher } of patterns) {
      const { ignored, unignored } = matcher.test(relativePath(folder, file) + (isFolder ? "/" : ""));
      if (ignored || unignored) return ignored;
    }
    return false;
  };
  return isIgnored;
}

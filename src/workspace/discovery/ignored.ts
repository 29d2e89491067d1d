import path from "node:path";
import type createIgnore from "ignore";
import type { FileSystem } from "../file-system.js";
import { isWithin, lazyLibrary, memoize, relativePath } from "../support.js";
import { decode } from "../text/decode.js";
import { ignoredPaths } from "./git.js";

/** A `.gitignore` or `.git/info/exclude`, with the folder that its patterns start from. */
interface PatternFile {
  folder: string;
  matcher: createIgnore.Ignore;
}

interface Rules {
  /** Git's own answer, which also knows the tracked files and the user's global patterns. */
  fromGit?: ReadonlySet<string>;
  /** The pattern files in force, innermost first. */
  patterns: readonly PatternFile[];
}

const NO_RULES: Rules = { patterns: [] };
const ignore = lazyLibrary<typeof createIgnore>("ignore");

/** Tells what git ignores. It asks git in a repository, and reads `.gitignore` files where git cannot answer. */
export class GitIgnore {
  constructor(
    private readonly disk: FileSystem,
    private readonly roots: readonly string[],
    private readonly canRunGit: boolean,
  ) {}

  /** Answers for an entry of a folder that is being walked, so it does not ask whether that folder is ignored. */
  isIgnored(file: string, isFolder: boolean): boolean {
    const { fromGit, patterns } = this.rulesIn(path.dirname(file));
    if (fromGit) return fromGit.has(file);
    for (const { folder, matcher } of patterns) {
      const { ignored, unignored } = matcher.test(relativePath(folder, file) + (isFolder ? "/" : ""));
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  private readonly rulesIn = memoize((folder: string): Rules => {
    const entries = this.disk.list(folder);
    const outer = entries.has(".git") ? this.repositoryRules(folder) : this.inheritedRules(folder);
    if (outer.fromGit || !entries.has(".gitignore")) return outer;
    return { patterns: [...this.readPatterns(folder, ".gitignore"), ...outer.patterns] };
  });

  private repositoryRules(repository: string): Rules {
    const fromGit = this.canRunGit ? ignoredPaths(repository) : undefined;
    if (fromGit) return { fromGit, patterns: [] };
    return { patterns: this.readPatterns(repository, ".git/info/exclude") };
  }

  private inheritedRules(folder: string): Rules {
    const isBelowRoot = this.roots.some((root) => root !== folder && isWithin(root, folder));
    // A walk is in an ignored folder only if the user named it, and then its files are wanted.
    if (!isBelowRoot || this.isIgnored(folder, true)) return NO_RULES;
    return this.rulesIn(path.dirname(folder));
  }

  private readPatterns(folder: string, name: string): PatternFile[] {
    const content = this.disk.read(path.join(folder, name));
    if (!content.ok) return [];
    const matcher = ignore()({ ignorecase: false }).add(decode(content.bytes).text);
    return [{ folder, matcher }];
  }
}

// What will be committed, for `--staged`: the disk, with git's index in place of each file that differs from it.
import fs from "node:fs";
import path from "node:path";
import { obtain } from "../collections.js";
import { UsageError } from "../errors.js";
import { isSourceFile, relativeName } from "../paths.js";
import { enclosingRepository, git } from "./discovery/git.js";
import { type BytesResult, type EntryKind, type FileSystem } from "./file-system.js";
import { childOf, foldersUpFrom, isWithin, memoize } from "./support.js";

/** How a repository's index differs from its working tree. It is plain data, so that it can cross to another thread. */
export interface StagedState {
  readonly repository: string;
  /** The files that the commit will add or change. */
  readonly changed: readonly string[];
  /** The id of the staged content of each file that is different on disk, or is not there. */
  readonly blobs: ReadonlyMap<string, string>;
  /** The files and folders on disk that are not in the index. Those that git ignores are not among them. */
  readonly untracked: ReadonlySet<string>;
}

/** An entry of `git diff --raw -z`: the old mode and id, the status, and the path. */
const RAW_ENTRY = /:(\d+) \d+ (\w+) \w+ (\w)\0([^\0]+)\0/g;
/**
 * An entry of `git ls-files --stage -v -z` that git does not compare with the disk: assume-unchanged or skip-worktree.
 */
const UNWATCHED_ENTRY = /^[a-zS] 100\d+ (\w+) 0\t(.+)$/s;
const DIFF = ["diff", "-z", "--no-renames", "--no-ext-diff", "--no-relative", "--ignore-submodules=all"];
const BUILD_FILE = /\.(?:csproj|props|targets|editorconfig|xaml)$/i;

/** `folder` is any folder of the repository. */
export function readStagedState(disk: FileSystem, folder: string): StagedState {
  const repository = enclosingRepository(disk, folder);
  if (!repository) {
    throw new UsageError(`--staged: ${folder} is not in a git repository.`, "Leave out --staged, or name the files.");
  }
  const indexFile = indexFileOf(repository);
  const ask = (...args: string[]): string => {
    const result = git({ repository, indexFile }, ...args);
    if (!result.ok) throw new UsageError(`--staged: git failed in ${repository}: ${result.cause}`);
    return result.output;
  };
  const entriesOf = (output: string): string[] => output.split("\0").filter((entry) => entry !== "");
  const pathOf = (name: string): string => path.resolve(repository, name);

  const [unmerged] = entriesOf(ask(...DIFF, "--name-only", "--diff-filter=U"));
  if (unmerged !== undefined) {
    throw new UsageError(`--staged: ${unmerged} has a merge conflict.`, "Resolve it, and stage it with git add.");
  }
  const blobs = new Map<string, string>();
  const untracked = new Set(entriesOf(ask("ls-files", "-z", "--others", "--exclude-standard")).map(pathOf));
  for (const [, mode, id, status, name] of ask(...DIFF, "--raw", "--no-abbrev").matchAll(RAW_ENTRY)) {
    // `git add --intent-to-add` stages nothing.
    if (status === "A") untracked.add(pathOf(name!));
    else if (mode!.startsWith("100")) blobs.set(pathOf(name!), id!);
  }
  for (const entry of entriesOf(ask("ls-files", "-z", "--stage", "-v"))) {
    const [, id, name] = UNWATCHED_ENTRY.exec(entry) ?? [];
    // What a sparse checkout leaves out stays unseen, as in any other run. To read it could start a download.
    if (id && name && disk.find(pathOf(name))) blobs.set(pathOf(name), id);
  }
  const changed = entriesOf(ask(...DIFF, "--cached", "--name-only", "--diff-filter=d")).map(pathOf);
  return { repository, changed, blobs, untracked };
}

/** In a hook, `git commit --all` and `git commit <file>` name an index of their own. It may be another repository's. */
function indexFileOf(repository: string): string | undefined {
  const given = process.env.GIT_INDEX_FILE;
  const file = given && path.resolve(repository, given);
  if (!file || !fs.existsSync(file)) return undefined;
  const folder = fs.realpathSync.native(path.dirname(file));
  if (!fs.existsSync(childOf(folder, "HEAD"))) return file;
  const own = git(repository, "rev-parse", "--absolute-git-dir");
  return own.ok && fs.realpathSync.native(own.output.trim()) === folder ? file : undefined;
}

/** The files on disk that differ from the index, and that can change what the code means. */
export function unstagedCode({ blobs, untracked }: StagedState): string[] {
  return [...blobs.keys(), ...untracked].filter((file) => isSourceFile(file) || BUILD_FILE.test(file)).sort();
}

/** Files that git ignores stay visible, as a restore leaves the list of a project's packages among them. */
export function stagedFileSystem(disk: FileSystem, state: StagedState): FileSystem {
  const { blobs, untracked } = state;
  const stagedEntries = entriesByFolder(state);
  const list = memoize((folder: string): ReadonlyMap<string, EntryKind> => {
    const tracked = [...disk.list(folder)].filter(([name]) => !untracked.has(childOf(folder, name)));
    return new Map([...tracked, ...(stagedEntries.get(folder) ?? [])]);
  });
  return {
    ...disk,
    list,
    find(file) {
      if (blobs.has(file) || stagedEntries.has(file)) return { path: file, isFolder: !blobs.has(file) };
      const entry = disk.find(file);
      return entry && !untracked.has(file) && !untracked.has(entry.path) ? entry : undefined;
    },
    read(file) {
      const id = blobs.get(file);
      if (id !== undefined) return readBlob(state.repository, file, id);
      return untracked.has(file) ? { ok: false, reason: "is not staged", isFailure: true } : disk.read(file);
    },
  };
}

/** The staged files, and the folders above them, which may be gone from the disk too. */
function entriesByFolder({ repository, blobs }: StagedState): Map<string, Map<string, EntryKind>> {
  const folders = new Map<string, Map<string, EntryKind>>();
  for (const file of blobs.keys()) {
    const steps = foldersUpFrom(file).filter((step) => step !== repository && isWithin(repository, step));
    for (const step of steps) {
      const entries = obtain(folders, path.dirname(step), () => new Map<string, EntryKind>());
      entries.set(path.basename(step), step === file ? "file" : "folder");
    }
  }
  return folders;
}

/**
 * The filters give the line ends and the encoding that a checkout would, like those of the files that are read from
 * disk.
 */
function readBlob(repository: string, file: string, id: string): BytesResult {
  const result = git(repository, "cat-file", "--filters", `--path=${relativeName(repository, file)}`, id);
  if (result.ok) return { ok: true, bytes: result.bytes };
  return { ok: false, reason: `cannot be read from git's index: ${result.cause}`, isFailure: true };
}

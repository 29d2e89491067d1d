import { spawnSync } from "node:child_process";
import path from "node:path";
import { causeOf, UsageError } from "../../errors.js";
import type { FileSystem } from "../file-system.js";
import { childOf, foldersUpFrom, isCSharpFile, relativePath, unique } from "../support.js";
import { isLinkedWorktree } from "./skipped-folders.js";

type GitResult = { ok: true; output: string; bytes: Buffer } | { ok: false; cause: string };

/** A git hook sets these for its own repository, and they would override the folder that we ask about. */
const REPOSITORY_VARIABLES = {
  GIT_DIR: undefined,
  GIT_WORK_TREE: undefined,
  GIT_INDEX_FILE: undefined,
  GIT_COMMON_DIR: undefined,
};

const UNTRACKED = ["ls-files", "-z", "--others", "--exclude-standard"];

interface GitPlace {
  repository: string;
  /** The text on git's standard input. */
  input?: string;
  /** An index to use in place of the repository's usual one. */
  indexFile?: string | undefined;
}

/** Runs git in a repository. */
export function git(place: string | GitPlace, ...args: string[]): GitResult {
  const { repository, input = "", indexFile }: GitPlace = typeof place === "string" ? { repository: place } : place;
  const run = spawnSync("git", ["-c", "core.fsmonitor=", "--no-optional-locks", ...args], {
    cwd: repository,
    // The ceiling keeps git from answering for an outer repository when this `.git` is not a valid one.
    env: {
      ...process.env,
      ...REPOSITORY_VARIABLES,
      GIT_INDEX_FILE: indexFile,
      GIT_CEILING_DIRECTORIES: path.dirname(repository),
    },
    input,
    maxBuffer: Infinity,
  });
  if (run.error) return { ok: false, cause: `git could not be run (${causeOf(run.error)})` };
  if (run.status !== 0) return { ok: false, cause: causeOf(run.stderr.toString()).replace(/^fatal: /, "") };
  return { ok: true, output: run.stdout.toString(), bytes: run.stdout };
}

/** The absolute paths in the output of a command that was given `-z`. */
function pathsIn(repository: string, output: string): string[] {
  const names = output.split("\0").filter((name) => name !== "");
  return names.map((name) => path.resolve(repository, name));
}

export function enclosingRepository(disk: FileSystem, folder: string): string | undefined {
  return foldersUpFrom(folder).find((candidate) => disk.find(childOf(candidate, ".git")));
}

/** The topmost untracked files and folders that git ignores, or `undefined` where git cannot say. */
export function ignoredPaths(repository: string): ReadonlySet<string> | undefined {
  const result = git(repository, "ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory");
  return result.ok ? new Set(pathsIn(repository, result.output)) : undefined;
}

/** The files that differ from where `ref` and `HEAD` parted, whether committed, staged, unstaged or untracked. */
export function changedPaths(disk: FileSystem, repository: string, ref: string): string[] {
  const commit = resolveCommit(repository, ref);
  if (commit === undefined && ref === "HEAD") return changedWithSubmodules(disk, repository, undefined);
  if (commit === undefined) {
    throw new UsageError(
      `--changed: "${ref}" is not a commit in ${repository}.`,
      "Give a branch, tag or commit, and put paths before --changed. In a shallow clone, fetch the ref first.",
    );
  }

  // A shallow clone may lack the merge base. The ref itself then serves, which may select more files than needed.
  const mergeBase = git(repository, "merge-base", commit, "HEAD");
  return changedWithSubmodules(disk, repository, mergeBase.ok ? mergeBase.output.trim() : commit);
}

/** With no base, as before the first commit, every file is new. */
function changedWithSubmodules(disk: FileSystem, repository: string, base: string | undefined): string[] {
  const paths =
    base === undefined
      ? listPaths(repository, "--changed", [...UNTRACKED, "--cached"])
      : changedPathsSince(repository, base, "--changed");
  return unique(paths).flatMap((changed) => {
    // Git names a submodule or a nested repository as a whole.
    const isRepository = !isCSharpFile(changed) && disk.find(childOf(changed, ".git")) !== undefined;
    if (!isRepository) return changed;
    if (isLinkedWorktree(disk, changed)) return [];
    return changedWithSubmodules(disk, changed, base && recordedCommit(repository, base, changed));
  });
}

/** The commit that a submodule was at in `base`. Undefined if it was not there, or its clone lacks that commit. */
function recordedCommit(repository: string, base: string, submodule: string): string | undefined {
  const entry = `${base}:${relativePath(repository, submodule)}`;
  const recorded = git(repository, "rev-parse", "--verify", "--quiet", entry);
  return recorded.ok ? resolveCommit(submodule, recorded.output.trim()) : undefined;
}

/** The files that differ from a commit. `flag` is the one that asked, for error messages. */
export function changedPathsSince(repository: string, base: string, flag: string): string[] {
  const untracked = listPaths(repository, flag, UNTRACKED);
  const diff = ["diff", "-z", "--name-only", "--no-renames", "--no-ext-diff", "--ignore-submodules=none"];
  const inWorkTree = listPaths(repository, flag, [...diff, base, "--"]);
  const inIndex = listPaths(repository, flag, [...diff, "--cached", base, "--"]);
  return [...untracked, ...inWorkTree, ...inIndex];
}

function listPaths(repository: string, flag: string, args: readonly string[]): string[] {
  const result = git(repository, ...args);
  if (!result.ok) throw new UsageError(`${flag}: git failed in ${repository}: ${result.cause}`);
  return pathsIn(repository, result.output);
}

export function resolveCommit(repository: string, ref: string): string | undefined {
  // Git would take it for an option.
  if (ref.startsWith("-")) return undefined;
  const result = git(repository, "rev-parse", "--verify", "--quiet", `${ref}^{commit}`);
  if (!result.ok) return undefined;
  const hash = result.output.trim();
  return /^[0-9a-f]+$/.test(hash) ? hash : undefined;
}

import path from "node:path";
import { type FileSystem, readText } from "../file-system.js";
import { childOf, foldersUpFrom } from "../support.js";
import { isUnityCache, isUnityProject } from "../unity/layout.js";

const NEVER_SOURCE = new Set(["node_modules", ".git", ".hg", ".svn", ".vs"]);
const ANY_PROJECT_FILE = /\.\w*proj$/i;
/** What a restore or a build leaves directly in `obj` or `bin`. */
const BUILD_OUTPUT = /^(project\.assets\.json|Debug|Release)$/;
const LINK_TO_WORKTREE = /^gitdir: .*(?<![\\/]modules)[\\/]worktrees[\\/][^\\/]+$/;

/**
 * Whether a folder holds output, caches or another checkout, and so no sources.
 * `isForProject` says that a project's glob has led here, even if no project file lies above.
 */
export function isSkippedFolder(disk: FileSystem, parent: string, name: string, isForProject: boolean): boolean {
  if (NEVER_SOURCE.has(name) || isUnityCache(disk, parent, name)) return true;
  return /^(bin|obj)$/i.test(name) && isBuildOutput(disk, parent, name, isForProject);
}

/** Deeper in a project, `obj` may well hold a loader of .obj files, which MSBuild compiles like any other. */
function isBuildOutput(disk: FileSystem, parent: string, name: string, isForProject: boolean): boolean {
  if (hasEntry(disk, parent, ANY_PROJECT_FILE)) return true;
  // No tool spells them `Obj` or `Bin` away from a project file.
  if (name !== name.toLowerCase()) return false;
  if (path.basename(parent) === "artifacts" || hasEntry(disk, childOf(parent, name), BUILD_OUTPUT)) return true;
  const isProjectFolder = (folder: string): boolean =>
    hasEntry(disk, folder, ANY_PROJECT_FILE) || (folder !== parent && isUnityProject(disk, folder));
  return !isForProject && !foldersUpFrom(parent).some(isProjectFolder);
}

function hasEntry(disk: FileSystem, folder: string, pattern: RegExp): boolean {
  return [...disk.list(folder).keys()].some((name) => pattern.test(name));
}

/** Whether `git worktree add` made this folder. It holds a second copy of the code, where a submodule holds more. */
export function isLinkedWorktree(disk: FileSystem, folder: string): boolean {
  if (disk.list(folder).get(".git") !== "file") return false;
  return LINK_TO_WORKTREE.test(readText(disk, childOf(folder, ".git")).trim());
}

/** Whether a file lies below a `bin` or `obj`, and yet not where a build or a restore puts what it generates. */
export function isSourceBesideOutput(disk: FileSystem, file: string): boolean {
  const [, folder, below = ""] = /^(.*[\\/](?:bin|obj))[\\/](.*)$/is.exec(file) ?? [];
  if (folder === undefined || disk.list(folder).has("project.assets.json")) return false;
  return !below.split(path.sep).some((name) => BUILD_OUTPUT.test(name));
}

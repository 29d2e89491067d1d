import type { FileSystem } from "../file-system.js";
import { foldersUpFrom, isProjectFile, isSolutionFile, isWithin } from "../support.js";
import { isUnityProject } from "../unity/layout.js";
import { enclosingRepository } from "./git.js";

/** Whether this is the home or temp folder, or one above them. Such a folder is searched only if the user names it. */
export function isTooBroad(disk: FileSystem, folder: string): boolean {
  return disk.sharedFolders.some((shared) => isWithin(folder, shared));
}

/** The folder whose declarations the code in `folder` may use. */
export function rootOf(disk: FileSystem, folder: string, cwd: string): string {
  const repository = enclosingRepository(disk, folder);
  if (repository !== undefined && !isTooBroad(disk, repository)) return repository;
  const candidates = foldersUpFrom(folder).filter((candidate) => !isTooBroad(disk, candidate));
  const outermostWithBuildFile = candidates.findLast((candidate) => hasBuildFile(disk, candidate));
  if (outermostWithBuildFile !== undefined) return outermostWithBuildFile;
  return candidates.includes(cwd) ? cwd : folder;
}

function hasBuildFile(disk: FileSystem, folder: string): boolean {
  if (isUnityProject(disk, folder)) return true;
  const entries = [...disk.list(folder)];
  return entries.some(([name, kind]) => kind !== "folder" && (isSolutionFile(name) || isProjectFile(name)));
}

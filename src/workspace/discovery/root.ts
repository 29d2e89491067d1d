import type { FileSystem } from "../file-system.js";
import { foldersUpFrom, isProjectFile, isSolutionFile, isWithin } from "../support.js";
import { enclosingRepository } from "./git.js";

/** Whether the folder holds all sorts of unrelated things, so that it is searched only when the user names it. */
export function isTooBroad(disk: FileSystem, folder: string): boolean {
  return disk.sharedFolders.some((shared) => isWithin(folder, shared));
}

/** The folder whose declarations the code in `folder` may use. */
export function rootOf(disk: FileSystem, folder: string, cwd: string): string {
  const repository = enclosingRepository(disk, folder);
  if (repository !== undefined && !isTooBroad(disk, repository)) return repository;
  const candidates = foldersUpFrom(folder).filter((candidate) => !isTooBroad(disk, candidate));
  const hasBuildFile = (candidate: string): boolean =>
    [...disk.list(candidate)].some(
      ([name, kind]) => kind !== "folder" && (isSolutionFile(name) || isProjectFile(name)),
    );
  return candidates.findLast(hasBuildFile) ?? (candidates.includes(cwd) ? cwd : folder);
}

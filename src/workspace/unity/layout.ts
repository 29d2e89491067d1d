import path from "node:path";
import type { FileSystem } from "../file-system.js";
import { childOf, foldersUpFrom } from "../support.js";

export const VERSION_FILE = "ProjectSettings/ProjectVersion.txt";

/** The folders that the editor fills, and may empty at any time. */
const CACHES = new Set(["Library", "Temp", "Logs"]);

export function isUnityProject(disk: FileSystem, folder: string): boolean {
  return (
    disk.list(folder).has("ProjectSettings") && disk.list(childOf(folder, "ProjectSettings")).has("ProjectVersion.txt")
  );
}

export function isUnityCache(disk: FileSystem, parent: string, name: string): boolean {
  return CACHES.has(name) && isUnityProject(disk, parent);
}

export function isInUnityCache(disk: FileSystem, file: string): boolean {
  if (![...CACHES].some((name) => file.includes(path.sep + name + path.sep))) return false;
  return foldersUpFrom(file).some((folder) => isUnityCache(disk, path.dirname(folder), path.basename(folder)));
}

/** Whether Unity skips a file or folder of this name when it imports assets. */
export function isHiddenAsset(name: string): boolean {
  return name.startsWith(".") || name.endsWith("~");
}

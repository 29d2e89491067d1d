import fs from "node:fs";
import path from "node:path";
import { causeOf, childOf, foldersUpFrom, memoize } from "./support.js";

const MAX_FILE_MEGABYTES = 32;

export interface Entry {
  /** The real path, with no symbolic link in it. */
  path: string;
  isFolder: boolean;
}

export type EntryKind = "file" | "folder" | "link";

export type BytesResult = { ok: true; bytes: Buffer } | { ok: false; reason: string; isFailure: boolean };

/** The few things the workspace asks of a disk, so that it also runs on sources in memory. */
export interface FileSystem {
  /** The entries of a folder by name; none if it cannot be listed. */
  list(folder: string): ReadonlyMap<string, EntryKind>;
  /** The regular file or folder that a path leads to. */
  find(file: string): Entry | undefined;
  read(file: string): BytesResult;
  /** Why each folder that exists could not be listed. */
  readonly unlistable: ReadonlyMap<string, string>;
}

export function diskFileSystem(): FileSystem {
  const unlistable = new Map<string, string>();
  const list = memoize((folder: string) => {
    const entries = new Map<string, EntryKind>();
    try {
      for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
        if (entry.isFile()) entries.set(entry.name, "file");
        else if (entry.isDirectory()) entries.set(entry.name, "folder");
        else if (entry.isSymbolicLink()) entries.set(entry.name, "link");
      }
    } catch (error) {
      if (findOnDisk(folder)?.isFolder) unlistable.set(folder, causeOf(error));
    }
    return entries;
  });
  return { list, find: memoize(findOnDisk), read: readFromDisk, unlistable };
}

function findOnDisk(file: string): Entry | undefined {
  try {
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    if (!stats?.isFile() && !stats?.isDirectory()) return undefined;
    return { path: fs.realpathSync.native(file), isFolder: stats.isDirectory() };
  } catch {
    return undefined;
  }
}

function readFromDisk(file: string): BytesResult {
  try {
    const stats = fs.statSync(file);
    if (!stats.isFile()) return unreadable("not a regular file");
    if (stats.size > MAX_FILE_MEGABYTES * 2 ** 20) {
      return { ok: false, reason: `is larger than the limit of ${MAX_FILE_MEGABYTES} MB`, isFailure: false };
    }
    return { ok: true, bytes: fs.readFileSync(file) };
  } catch (error) {
    return unreadable(causeOf(error));
  }
}

function unreadable(cause: string): BytesResult {
  return { ok: false, reason: `cannot be read: ${cause}`, isFailure: true };
}

/** `texts` maps absolute paths to contents, which are stored as UTF-8. */
export function memoryFileSystem(texts: ReadonlyMap<string, string>): FileSystem {
  const folders = new Map<string, Map<string, EntryKind>>();
  for (const file of texts.keys()) {
    let child = file;
    for (const folder of foldersUpFrom(path.dirname(file))) {
      const entries = folders.get(folder) ?? new Map<string, EntryKind>();
      folders.set(folder, entries.set(path.basename(child), child === file ? "file" : "folder"));
      child = folder;
    }
  }
  return {
    list: (folder) => folders.get(folder) ?? new Map(),
    find: (file) => (texts.has(file) || folders.has(file) ? { path: file, isFolder: folders.has(file) } : undefined),
    read(file) {
      const text = texts.get(file);
      return text === undefined ? unreadable("no such file or directory") : { ok: true, bytes: Buffer.from(text) };
    },
    unlistable: new Map(),
  };
}

/** What a name in a real folder leads to. Only a link costs a system call. */
export function entryIn(disk: FileSystem, folder: string, name: string): Entry | undefined {
  const kind = disk.list(folder).get(name);
  if (kind === undefined) return undefined;
  return kind === "link" ? disk.find(childOf(folder, name)) : { path: childOf(folder, name), isFolder: kind === "folder" };
}

/** Finds an absolute path as Windows would, because project files written there often have the case wrong. */
export function findIgnoringCase(disk: FileSystem, file: string): Entry | undefined {
  const parent = path.dirname(file);
  if (parent === file) return disk.find(file);
  const folder = disk.find(parent) ?? findIgnoringCase(disk, parent);
  if (!folder?.isFolder) return undefined;
  const name = path.basename(file);
  const exact = entryIn(disk, folder.path, name);
  if (exact) return exact;
  const lowerName = name.toLowerCase();
  const actual = [...disk.list(folder.path).keys()].find((other) => other.toLowerCase() === lowerName);
  return actual === undefined ? undefined : entryIn(disk, folder.path, actual);
}

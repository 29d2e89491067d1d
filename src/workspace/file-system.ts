import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { causeOf } from "../errors.js";
import { obtain } from "../collections.js";
import { childOf, foldersUpFrom, memoize } from "./support.js";
import { decode } from "./text/decode.js";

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
  /** The next call overwrites the bytes, so copy any that must be kept. */
  read(file: string): BytesResult;
  /** Why each folder that exists could not be listed. */
  readonly unlistable: ReadonlyMap<string, string>;
  /** The home and temp folders, as real paths. */
  readonly sharedFolders: readonly string[];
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
  const homeAndTemp = [os.homedir(), os.tmpdir(), "/tmp", "/var/tmp"];
  const sharedFolders = homeAndTemp.map((folder) => findOnDisk(folder)?.path ?? folder);
  return { list, find: memoize(findOnDisk), read: readFromDisk, unlistable, sharedFolders };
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

/** Every file is read into this one buffer, as most are decoded and their bytes dropped at once. */
let scratch = Buffer.alloc(0);

function readFromDisk(file: string): BytesResult {
  let descriptor: number | undefined;
  try {
    // Without the flag, to open a named pipe would wait for ever.
    descriptor = fs.openSync(file, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    const stats = fs.fstatSync(descriptor);
    if (!stats.isFile()) return unreadable("not a regular file");
    if (stats.size > MAX_FILE_MEGABYTES * 2 ** 20) {
      return { ok: false, reason: `is larger than the limit of ${MAX_FILE_MEGABYTES} MB`, isFailure: false };
    }
    return { ok: true, bytes: readIntoScratch(descriptor, stats.size) };
  } catch (error) {
    return unreadable(causeOf(error));
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

function readIntoScratch(descriptor: number, size: number): Buffer {
  if (scratch.length < size) scratch = Buffer.allocUnsafeSlow(2 * size);
  let length = 0;
  while (length < size) {
    const count = fs.readSync(descriptor, scratch, length, size - length, null);
    if (count === 0) break;
    length += count;
  }
  return scratch.subarray(0, length);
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
      const entries = obtain(folders, folder, () => new Map<string, EntryKind>());
      entries.set(path.basename(child), child === file ? "file" : "folder");
      child = folder;
    }
  }
  return {
    list: (folder) => folders.get(folder) ?? new Map(),
    find(file) {
      const isFolder = folders.has(file);
      return isFolder || texts.has(file) ? { path: file, isFolder } : undefined;
    },
    read(file) {
      const text = texts.get(file);
      return text === undefined ? unreadable("no such file or directory") : { ok: true, bytes: Buffer.from(text) };
    },
    unlistable: new Map(),
    sharedFolders: [],
  };
}

/** The text of a settings file, which is empty if there is none. */
export function readText(disk: FileSystem, file: string): string {
  const content = disk.read(file);
  return content.ok ? decode(content.bytes).text : "";
}

/** What a name in a real folder leads to. Only a link costs a system call. */
export function entryIn(disk: FileSystem, folder: string, name: string): Entry | undefined {
  const kind = disk.list(folder).get(name);
  if (kind === undefined) return undefined;
  const file = childOf(folder, name);
  return kind === "link" ? disk.find(file) : { path: file, isFolder: kind === "folder" };
}

/** Finds an absolute path as Windows would, because project files written there often have the case wrong. */
export function findIgnoringCase(disk: FileSystem, file: string): Entry | undefined {
  const parent = path.dirname(file);
  if (parent === file) return disk.find(file);
  const folder = disk.find(parent) ?? findIgnoringCase(disk, parent);
  return folder?.isFolder ? entryIgnoringCase(disk, folder.path, path.basename(file)) : undefined;
}

export function entryIgnoringCase(disk: FileSystem, folder: string, name: string): Entry | undefined {
  const exact = entryIn(disk, folder, name);
  if (exact) return exact;
  const lowerName = name.toLowerCase();
  const actual = [...disk.list(folder).keys()].find((other) => other.toLowerCase() === lowerName);
  return actual === undefined ? undefined : entryIn(disk, folder, actual);
}

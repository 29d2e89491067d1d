import fs from "node:fs";
import path from "node:path";
import { causeOf } from "./support.js";

/** The bytes that a file has, and those that it is to get. */
export interface Replacement {
  path: string;
  /** `undefined` for a new file. */
  before: Uint8Array | undefined;
  after: Uint8Array;
}

/** New contents, complete on disk beside the file that they will replace. */
export interface StagedFile {
  path: string;
  realPath: string;
  temporaryPath: string;
}

/** Why the file must be left as it is, if it must. */
export function obstacleTo({ path: file, before }: Replacement): string | undefined {
  try {
    if (before === undefined) return fs.lstatSync(file, { throwIfNoEntry: false }) ? "already exists" : undefined;
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    if (!stats) return "was deleted since it was read";
    const isUnchanged = stats.isFile() && stats.size === before.length && fs.readFileSync(file).equals(before);
    if (!isUnchanged) return "changed since it was read";
    // Root may write anything, and a rename needs only the folder's permission, so the file's mode is checked here.
    if ((stats.mode & 0o222) === 0) return "is read-only";
    fs.accessSync(file, fs.constants.W_OK);
    fs.accessSync(path.dirname(fs.realpathSync(file)), fs.constants.W_OK);
    return undefined;
  } catch (error) {
    return `cannot be written: ${causeOf(error)}`;
  }
}

/** Writes the new contents to a temporary file beside the real one. */
export function stage({ path: file, before, after }: Replacement): StagedFile {
  const realPath = before === undefined ? file : fs.realpathSync(file);
  const original = before === undefined ? undefined : fs.statSync(realPath);
  if (!original) fs.mkdirSync(path.dirname(file), { recursive: true });
  const temporaryPath = path.join(path.dirname(realPath), `.enumshift-${Math.random().toString(36).slice(2)}.tmp`);
  const staged = { path: file, realPath, temporaryPath };
  const descriptor = fs.openSync(temporaryPath, "wx", original ? 0o600 : 0o666);
  try {
    try {
      fs.writeFileSync(descriptor, after);
      if (original) copyOwnerAndMode(descriptor, original);
      // Some file systems report a full disk only now.
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
  } catch (error) {
    discard(staged);
    throw error;
  }
  return staged;
}

function copyOwnerAndMode(descriptor: number, original: fs.Stats): void {
  for (const owner of [original.uid, -1]) {
    try {
      fs.fchownSync(descriptor, owner, original.gid);
      break;
    } catch {
      // Only root may give a file away; others can often still keep its group.
    }
  }
  const mode = original.mode & 0o7777;
  if ((fs.fstatSync(descriptor).mode & 0o7777) !== mode) fs.fchmodSync(descriptor, mode);
}

/** Puts the new contents in the file's place, in one atomic step. */
export function publish({ temporaryPath, realPath }: StagedFile): void {
  fs.renameSync(temporaryPath, realPath);
}

/** Takes back a change that was published. False if that failed too, and the new contents stay. */
export function revert({ path: file, before, after }: Replacement): boolean {
  let staged: StagedFile | undefined;
  try {
    if (before === undefined) {
      fs.rmSync(file);
    } else {
      staged = stage({ path: file, before: after, after: before });
      publish(staged);
    }
    return true;
  } catch {
    if (staged) discard(staged);
    return false;
  }
}

/** Does nothing once the file is published. */
export function discard({ temporaryPath }: StagedFile): void {
  fs.rmSync(temporaryPath, { force: true });
}

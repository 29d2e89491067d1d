import fs from "node:fs";
import path from "node:path";
import { causeOf } from "../errors.js";

/** The bytes that a file has, and those that it is to get. */
export interface Replacement {
  path: string;
  /** `undefined` for a new file. */
  before: Uint8Array | undefined;
  after: Uint8Array;
  /** The path that it is to have afterwards, in the same folder. */
  newPath?: string | undefined;
}

/** A replacement, with the temporary file beside the real one in which its new contents wait. */
export interface StagedFile extends Replacement {
  realPath: string;
  temporaryPath: string;
}

export const TEMPORARY_NAME = /^\.enumshift-\w+\.tmp$/;

/** How Windows says that another program, such as a virus scanner or an indexer, has a file open. */
const LOCK_ERRORS: ReadonlySet<string | undefined> = new Set(["EPERM", "EBUSY", "EACCES"]);
/** The pauses between attempts, in milliseconds. */
const RETRY_DELAYS = [10, 20, 40, 80, 160, 320, 640, 1280];

/** Why the file must be left as it is, if it must. */
export function obstacleTo({ path: file, before, newPath }: Replacement): string | undefined {
  try {
    if (before === undefined) return fs.lstatSync(file, { throwIfNoEntry: false }) ? "already exists" : undefined;
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    if (!stats) return "was deleted since it was read";
    const isUnchanged = stats.isFile() && stats.size === before.length && fs.readFileSync(file).equals(before);
    if (!isUnchanged) return "changed since it was read";
    // Root may write anything, and a rename needs only the folder's permission, so the file's mode is checked here.
    if ((stats.mode & 0o222) === 0) return "is read-only";
    if (newPath !== undefined && isTaken(newPath)) return `cannot be renamed, as ${path.basename(newPath)} exists`;
    fs.accessSync(file, fs.constants.W_OK);
    fs.accessSync(path.dirname(fs.realpathSync(file)), fs.constants.W_OK);
    return undefined;
  } catch (error) {
    return `cannot be written: ${causeOf(error)}`;
  }
}

/** Goes by the listing, as a file system that ignores case would find the very file that is being renamed. */
function isTaken(file: string): boolean {
  return fs.readdirSync(path.dirname(file)).includes(path.basename(file));
}

/** Chooses the temporary file of a replacement, and writes nothing yet. */
export function withTemporaryPath<File extends Replacement>(file: File): File & StagedFile {
  const realPath = fs.existsSync(file.path) ? fs.realpathSync(file.path) : file.path;
  const temporaryPath = path.join(path.dirname(realPath), `.enumshift-${Math.random().toString(36).slice(2)}.tmp`);
  return { ...file, realPath, temporaryPath };
}

/** Writes the new contents to the temporary file. */
export function stage(staged: StagedFile): void {
  const { realPath, temporaryPath, before, after } = staged;
  const original = before === undefined ? undefined : fs.statSync(realPath);
  if (!original) fs.mkdirSync(path.dirname(realPath), { recursive: true });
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

/** Renames a file. On Windows it waits for a lock to pass: scanners open each new file for a moment. */
export function renameWhenFree(from: string, to: string): void {
  for (const delay of process.platform === "win32" ? RETRY_DELAYS : []) {
    try {
      fs.renameSync(from, to);
      return;
    } catch (error) {
      if (!LOCK_ERRORS.has((error as NodeJS.ErrnoException).code)) throw error;
    }
    // The wait blocks, so that nothing runs between the files of a group.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, delay);
  }
  fs.renameSync(from, to);
}

/** Puts the new contents in the file's place, in one atomic step. */
export function publish({ temporaryPath, realPath }: Pick<StagedFile, "temporaryPath" | "realPath">): void {
  renameWhenFree(temporaryPath, realPath);
}

/** Gives a published file its old contents back, by way of the same temporary file. */
export function restore(file: Omit<StagedFile, "after">): void {
  discard(file);
  if (file.before === undefined) {
    fs.rmSync(file.realPath);
    return;
  }
  stage({ ...file, after: file.before });
  publish(file);
}

/** Does nothing once the file is published. */
export function discard({ temporaryPath }: Pick<StagedFile, "temporaryPath">): void {
  fs.rmSync(temporaryPath, { force: true });
}

// A journal says what a write is about to do. It exists only during the write, so one that is found later marks a kill.
import { createHash, randomBytes } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { isInside, relativeName } from "../paths.js";
import type { StagedFile } from "./replace.js";
import { foldersUpFrom } from "./support.js";

export const JOURNAL_EXTENSION = ".journal";
export const JOURNAL_NAME = /^\.enumshift-(?<pid>\d+)-[0-9a-f]+\.journal$/;

/** One file of a write. Its paths are relative to the journal's folder. */
export interface JournalEntry {
  readonly file: string;
  readonly temporary: string;
  readonly movedTo?: string | undefined;
  /** In base64; null for a new file. Left out where the file never needs to be undone. */
  readonly before?: string | null | undefined;
  readonly afterHash: string;
}

export interface JournalContent {
  readonly version: 1;
  readonly host: string;
  /** When the writing process started, where the system tells. Process ids are used again. */
  readonly started: string | undefined;
  /** Whether even a write that got to its end is undone. A command that is repeated then does its work once. */
  readonly allOrNone: boolean;
  /** The files that must change together, each group in the order of writing. */
  readonly groups: readonly (readonly JournalEntry[])[];
}

export function hashOf(bytes: Uint8Array): string {
  return createHash("sha256").update(bytes).digest("hex");
}

/** The state and start time of a process, on Linux. */
function statusOf(pid: number): { state?: string; started?: string } {
  try {
    const line = fs.readFileSync(`/proc/${pid}/stat`, "latin1");
    const fields = line.slice(line.lastIndexOf(")") + 2).split(" ");
    return { state: fields[0], started: fields[19] };
  } catch {
    return {};
  }
}

/** The journals of the writes that this process has under way. */
const openJournals = new Set<string>();

/** Whether the write of a journal is still going on. `content` is undefined for one that is not written in full. */
export function isUnderWay(journal: string, content: JournalContent | undefined): boolean {
  const pid = Number(JOURNAL_NAME.exec(path.basename(journal))?.groups?.pid);
  if (pid === process.pid) return openJournals.has(journal);
  if (content && content.host !== os.hostname()) return false;
  const { state, started } = statusOf(pid);
  if (state !== undefined) return state !== "Z" && (!content || content.started === started);
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

function entryOf(folder: string, file: StagedFile, mayBeUndone: boolean): JournalEntry {
  const before = file.before ? Buffer.from(file.before).toString("base64") : null;
  return {
    file: relativeName(folder, file.realPath),
    temporary: relativeName(folder, file.temporaryPath),
    movedTo: file.newPath && relativeName(folder, file.newPath),
    before: mayBeUndone ? before : undefined,
    afterHash: hashOf(file.after),
  };
}

/** The root if it will do, as every later run looks there, and otherwise the nearest folder that holds all files. */
function folderFor(root: string, files: readonly StagedFile[]): string | undefined {
  const [first] = files;
  const candidates = first ? [root, ...foldersUpFrom(path.dirname(first.realPath))] : [];
  return candidates.find((folder) => files.every(({ realPath }) => isInside(folder, realPath)) && isWritable(folder));
}

function isWritable(folder: string): boolean {
  try {
    fs.accessSync(folder, fs.constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** Records a write before it starts. Returns the journal's path, or undefined where no folder can hold one. */
export function openJournal(
  root: string,
  groups: readonly (readonly StagedFile[])[],
  allOrNone: boolean,
): string | undefined {
  const folder = folderFor(root, groups.flat());
  if (folder === undefined) return undefined;
  const content: JournalContent = {
    version: 1,
    host: os.hostname(),
    started: statusOf(process.pid).started,
    allOrNone,
    groups: groups.map((group) => group.map((file) => entryOf(folder, file, allOrNone || group.length > 1))),
  };
  const journal = path.join(folder, `.enumshift-${process.pid}-${randomBytes(4).toString("hex")}${JOURNAL_EXTENSION}`);
  openJournals.add(journal);
  try {
    // It holds source code, which the files' own modes may keep from other users.
    fs.writeFileSync(journal, JSON.stringify(content), { flag: "wx", mode: 0o600, flush: true });
  } catch (error) {
    closeJournal(journal);
    throw error;
  }
  return journal;
}

/** Once the journal is gone, the write counts as done. */
export function closeJournal(journal: string): void {
  fs.rmSync(journal, { force: true });
  openJournals.delete(journal);
}

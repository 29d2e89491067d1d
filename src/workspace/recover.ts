// Deals with a write that was killed. It is undone, so that the command can simply be given again.
import fs from "node:fs";
import path from "node:path";
import { causeOf, UsageError } from "../errors.js";
import { isInside, relativeName } from "../paths.js";
import { closeJournal, hashOf, isUnderWay, JOURNAL_EXTENSION, JOURNAL_NAME } from "./journal.js";
import type { JournalContent, JournalEntry } from "./journal.js";
import { discard, publish, renameWhenFree, restore, type StagedFile, TEMPORARY_NAME } from "./replace.js";
import { foldersUpFrom, unique } from "./support.js";
import type { Workspace } from "./types.js";

/** A file of a killed write, as it is now. */
interface FileState extends Omit<StagedFile, "after"> {
  /** `edited` is neither the old contents nor the new: someone has worked on it since. */
  readonly contents: "old" | "new" | "edited";
  readonly isMoved: boolean;
  /** Whether its new contents are still waiting, complete, in the temporary file. */
  readonly isStaged: boolean;
}

type Remedy = "none" | "undo" | "finish" | "conflict";

const NOTICES: Readonly<Record<Exclude<Remedy, "conflict">, string>> = {
  none: "An earlier run was killed while it wrote. It left no change half made, and its temporary files are removed.",
  undo: "An earlier run was killed while it wrote. The change that it had begun is undone; run that command again.",
  finish:
    "An earlier run was killed while it wrote. Files that it wrote have been edited since, so its change is now " +
    "finished; do not run that command again.",
};

function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch {
    return [];
  }
}

function bytesOf(file: string): Buffer | undefined {
  return fs.existsSync(file) ? fs.readFileSync(file) : undefined;
}

/** The journals in and above the root. Those of other users are not ours to act on. */
function journalsAround(workspace: Workspace): string[] {
  const above = foldersUpFrom(workspace.root).flatMap((folder) => {
    return namesIn(folder).map((name) => path.join(folder, name));
  });
  const journals = [...above, ...workspace.otherFiles([JOURNAL_EXTENSION])].filter((file) =>
    JOURNAL_NAME.test(path.basename(file)),
  );
  const isOwn = (file: string): boolean => {
    const owner = fs.statSync(file, { throwIfNoEntry: false })?.uid;
    return owner !== undefined && (owner === (process.getuid?.() ?? owner) || isInside(workspace.root, file));
  };
  return unique(journals).filter(isOwn);
}

/** Undefined for a journal that was cut short. Nothing else is written until it is complete. */
function readJournal(journal: string): JournalContent | undefined {
  const text = bytesOf(journal)?.toString() ?? "";
  try {
    return JSON.parse(text) as JournalContent;
  } catch {
    return undefined;
  }
}

/** A journal can arrive with a checkout like any other file, so it may reach only the work tree around it. */
function resolveWithin(folder: string, name: string): string {
  const file = path.resolve(folder, name);
  const existing = foldersUpFrom(file).find((each) => fs.existsSync(each)) ?? file;
  const real = path.join(fs.realpathSync.native(existing), path.relative(existing, file));
  const isInGitFolder = /(?:^|\/)\.git(?:\/|$)/i.test(relativeName(folder, real));
  if (!isInside(folder, real) || isInGitFolder) throw new Error(`it names ${name}, which is no source file`);
  return file;
}

function stateOf(folder: string, entry: JournalEntry): FileState {
  const realPath = resolveWithin(folder, entry.file);
  const temporaryPath = resolveWithin(folder, entry.temporary);
  if (!TEMPORARY_NAME.test(path.basename(temporaryPath))) throw new Error(`${entry.temporary} is no temporary file`);
  const newPath = entry.movedTo === undefined ? undefined : resolveWithin(folder, entry.movedTo);
  // The listing tells two names apart that differ only in case, on any file system.
  const isListed = (file: string): boolean => namesIn(path.dirname(file)).includes(path.basename(file));
  const isMoved = newPath !== undefined && isListed(newPath) && !isListed(realPath);

  const isNew = (bytes: Buffer | undefined): boolean => bytes !== undefined && hashOf(bytes) === entry.afterHash;
  const before = typeof entry.before === "string" ? Buffer.from(entry.before, "base64") : undefined;
  const present = bytesOf(isMoved ? newPath : realPath);
  const isOld = present && before ? present.equals(before) : present === before;
  const unlessNew = isOld ? "old" : "edited";
  const contents = isNew(present) ? "new" : unlessNew;
  const isStaged = isNew(bytesOf(temporaryPath));
  return { path: realPath, realPath, temporaryPath, newPath, before, contents, isMoved, isStaged };
}

const lacksMove = ({ newPath, isMoved }: FileState): boolean => newPath !== undefined && !isMoved;
const wasReplacedAndEdited = ({ contents, isStaged }: FileState): boolean => contents === "edited" && !isStaged;

function remedyFor(group: readonly FileState[], allOrNone: boolean): Remedy {
  // The files are staged in order, and then replaced in order.
  const hasGapAtStart = !group[0]?.isStaged && group.at(-1)?.isStaged;
  const hasBegun = hasGapAtStart || group.some(({ contents }) => contents === "new");
  const isComplete = group.every(({ contents, isStaged }) => contents !== "old" && !isStaged);
  if (!hasBegun || (isComplete && !allOrNone)) return "none";
  if (!group.some(wasReplacedAndEdited)) return "undo";
  return group.every(({ contents, isStaged }) => isStaged === (contents === "old")) ? "finish" : "conflict";
}

function undo(file: FileState): void {
  if (file.isMoved) renameWhenFree(file.newPath!, file.realPath);
  if (file.contents === "new") restore(file);
}

function finish(file: FileState): void {
  if (file.isStaged) publish(file);
  if (lacksMove(file)) renameWhenFree(file.realPath, file.newPath!);
}

function conflictIn(group: readonly FileState[], journal: string, cwd: string): UsageError {
  const namesOf = (files: readonly FileState[]): string => files.map((file) => relativeName(cwd, file.path)).join(", ");
  const edited = namesOf(group.filter(({ contents }) => contents === "edited"));
  return new UsageError(
    `An earlier run was killed while it wrote, and its change can be neither undone nor finished, ` +
      `as these files have been edited since: ${edited}.`,
    `Restore them and run again. Or complete the change by hand, and delete ${relativeName(cwd, journal)} ` +
      `and the .enumshift-*.tmp files.`,
  );
}

/** Returns a notice, or undefined where the write is still going on. Recovery that is itself killed can be repeated. */
function recover(journal: string, cwd: string): string | undefined {
  const content = readJournal(journal);
  if (isUnderWay(journal, content)) return undefined;
  if (content && content.version !== 1) throw new Error("it is not of a version that this enumshift reads");

  const groups = (content?.groups ?? []).map((group) => group.map((entry) => stateOf(path.dirname(journal), entry)));
  let notice = NOTICES.none;
  for (const group of groups) {
    const remedy = remedyFor(group, content?.allOrNone === true);
    if (remedy === "conflict") throw conflictIn(group, journal, cwd);
    if (remedy === "undo") group.toReversed().forEach(undo);
    if (remedy === "finish") group.forEach(finish);
    if (remedy !== "none") notice = NOTICES[remedy];
    group.forEach(discard);
  }
  closeJournal(journal);
  return notice;
}

/** Undoes or finishes each killed write around a workspace. Where it returns notices, the workspace is out of date. */
export function recoverKilledWrites(workspace: Workspace, cwd: string): string[] {
  return journalsAround(workspace).flatMap((journal) => {
    try {
      return recover(journal, cwd) ?? [];
    } catch (error) {
      if (error instanceof UsageError) throw error;
      throw new UsageError(
        `${relativeName(cwd, journal)} records a write that was killed, and that cannot be undone: ${causeOf(error)}.`,
        "Remove the cause and run again. Or check the files by hand, and delete it.",
      );
    }
  });
}

/** Whether a killed write was finished. A refactor that follows may well be the same one, given again. */
export function tellsOfFinishedWrite(notice: string): boolean {
  return notice === NOTICES.finish;
}

import { isInside, relativeName, reportFolder } from "../paths.js";
import type { FileChange, Outcome } from "../engine/results.js";
import { changedLines } from "../edits/changed-lines.js";
import { diffHeader, diffHunks, gitDiffHeader } from "../edits/unified-diff.js";
import { type Colors, joinLines, printable } from "./terminal.js";

const FILE_HEADER = /^(---|\+\+\+|diff --git) ("?[ab]\/|\/dev\/null)|^rename (from|to) /;

/** A patch for `git apply` and `patch -p1`. Each file's lines are in its own encoding. */
export function formatPatch({ changes, cwd, root }: Outcome): { patch: Buffer; notices: string[] } {
  const omissions = unpatchable(changes);
  const notices: string[] = [];
  const parts: Buffer[] = [];
  const renamesFile = changes.some(({ newPath }) => newPath !== undefined);
  const start = renamesFile ? reportFolder({ cwd, root }) : cwd;
  // Neither tool follows `..`, so the paths must start from a folder that holds every file.
  const base = [start, root].find((folder) => changes.every(({ path }) => isInside(folder, path))) ?? cwd;
  for (const change of changes) {
    const reason = omissions.get(change.path);
    if (reason === undefined) parts.push(patchOf(change, headerOf(change, base, renamesFile)));
    else notices.push(`${change.file} is not in the diff, because ${reason}. --write changes it.`);
  }
  if (base !== cwd) notices.push(`The diff's paths start from ${base}; apply it there.`);
  return { patch: Buffer.concat(parts), notices };
}

/** The paths that a patch cannot carry, with the reasons: UTF-16 and UTF-32 files, and those that need one of them. */
function unpatchable(changes: readonly FileChange[]): Map<string, string> {
  const reasons = new Map<string, string>();
  for (const { path, afterBytes } of changes) {
    // Source text holds no NUL, so a zero byte is part of a wide character.
    if (afterBytes.includes(0)) reasons.set(path, "a patch cannot change a UTF-16 or UTF-32 file");
  }
  // The loop also visits the keys that it adds, so it reaches indirect dependents.
  for (const omitted of reasons.keys()) {
    for (const { path, dependsOn } of changes) {
      if (!reasons.has(path) && dependsOn.includes(omitted)) reasons.set(path, "it depends on a UTF-16 or UTF-32 file");
    }
  }
  return reasons;
}

/** Where one file needs git's header, all get it, so that their paths start from the same folder. */
function headerOf({ path, newPath = path, before }: FileChange, base: string, isGit: boolean): string {
  const file = relativeName(base, path);
  if (!isGit) return diffHeader(file, before === undefined);
  return gitDiffHeader(before === undefined ? undefined : file, relativeName(base, newPath));
}

function patchOf({ before, after, edits, beforeBytes, afterBytes }: FileChange, header: string): Buffer {
  const changes = changedLines(before ?? "", after, edits);
  const hunks = diffHunks(byteString(beforeBytes), byteString(afterBytes), changes);
  return Buffer.concat([Buffer.from(header), Buffer.from(hunks, "latin1")]);
}

/** One character for each byte, so that any encoding passes through unchanged. */
function byteString(bytes: Uint8Array | undefined): string {
  return bytes ? Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1") : "";
}

/** A diff for people to read. */
export function paintDiff(diff: string, colors: Colors): string {
  const lines = diff.split("\n").slice(0, -1);
  const painted = lines.flatMap((line) => {
    const style = styleOf(line, colors);
    return splitAtCarriageReturns(line).map((part) => style(printable(part)));
  });
  return joinLines(painted);
}

function styleOf(line: string, colors: Colors): (text: string) => string {
  if (FILE_HEADER.test(line)) return colors.bold;
  if (line.startsWith("+")) return colors.green;
  if (line.startsWith("-")) return colors.red;
  if (line.startsWith("@")) return colors.cyan;
  return (text) => text;
}

/** To a diff, a file whose lines end in CR alone is one line. This gives each real line that line's sign. */
function splitAtCarriageReturns(line: string): string[] {
  const sign = line.charAt(0);
  const [first = "", ...rest] = line.replace(/\r$/, "").split("\r");
  return [first, ...rest.map((part) => sign + part)];
}

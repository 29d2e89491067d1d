import { isInside, relativeName } from "../paths.js";
import type { FileChange, Outcome } from "../engine/results.js";
import { changedLines, diffHeader, diffHunks } from "../edits/unified-diff.js";
import { type Colors, joinLines, printable } from "./terminal.js";

const rawText = (bytes: Uint8Array | undefined): string =>
  bytes ? Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1") : "";

/** Source text holds no NUL, so a zero byte is half of a wide character. */
const isWide = ({ afterBytes }: FileChange): boolean => afterBytes.includes(0);

/** The changes that a patch cannot carry, with the reasons: those of UTF-16 files, and those that need one of them. */
function unpatchable(changes: readonly FileChange[]): Map<string, string> {
  const reasons = new Map(
    changes.filter(isWide).map(({ path }) => [path, "a patch cannot change a UTF-16 or UTF-32 file"]),
  );
  for (const path of reasons.keys()) {
    for (const change of changes)
      if (!reasons.has(change.path) && change.dependsOn.includes(path))
        reasons.set(change.path, "it depends on a UTF-16 or UTF-32 file");
  }
  return reasons;
}

/** A patch for `git apply` and `patch -p1`. Each file's lines are in its own encoding. */
export function formatPatch({ changes, cwd, root }: Outcome): { patch: Buffer; notices: string[] } {
  const left = unpatchable(changes);
  const notices = changes.flatMap(({ file, path }) =>
    left.has(path) ? `${file} is not in the diff, because ${left.get(path)}. --write changes it.` : [],
  );
  // Neither tool follows `..`.
  const base = [cwd, root].find((folder) => changes.every(({ path }) => isInside(folder, path))) ?? cwd;
  if (base !== cwd) notices.push(`The diff's paths start from ${base}; apply it there.`);
  const parts = changes
    .filter(({ path }) => !left.has(path))
    .flatMap(({ path, before, after, edits, beforeBytes, afterBytes }) => [
      Buffer.from(diffHeader(relativeName(base, path), before === undefined)),
      Buffer.from(
        diffHunks(rawText(beforeBytes), rawText(afterBytes), changedLines(before ?? "", after, edits)),
        "latin1",
      ),
    ]);
  return { patch: Buffer.concat(parts), notices };
}

/** A diff for people to read. */
export function paintDiff(diff: string, colors: Colors): string {
  const styles: Record<string, (text: string) => string> = { "+": colors.green, "-": colors.red, "@": colors.cyan };
  const lines = diff.split("\n").slice(0, -1);
  return joinLines(
    lines.flatMap((line) => {
      const style = /^(---|\+\+\+) ("?[ab]\/|\/dev\/null)/.test(line)
        ? colors.bold
        : (styles[line.charAt(0)] ?? String);
      // To a diff, a file whose lines end in CR alone is one line.
      return line
        .replace(/\r$/, "")
        .split("\r")
        .map((part, index) => style(printable(index === 0 ? part : line.charAt(0) + part)));
    }),
  );
}

// The code that a refactor cannot look at, and that may therefore hold references.
import { filesReadInPart, whyUnread } from "../analysis/branches.js";
import { findWords } from "../analysis/references/words.js";
import type { Session } from "../engine/session.js";
import { limitsReachedIn } from "../semantics/limits.js";
import type { Solution } from "../semantics/solution.js";
import { LimitExceeded } from "../syntax/malformed.js";
import { NO_DEFINES } from "../syntax/source-file.js";
import type { LeftFile, Workspace } from "../workspace/types.js";

export function sourcePathsOf({ projects }: Workspace): string[] {
  return [...new Set(projects.flatMap(({ files }) => files))].sort();
}

/** Whether a file that is no source text, such as a half-merged one, has one of the words all the same. */
function holdsWord(workspace: Workspace, path: string, words: readonly string[]): boolean {
  const content = workspace.read(path);
  const bytes = workspace.originalBytes(path);
  if (content.ok || !bytes) return true;
  // Without its zero bytes, ASCII in UTF-16 reads as it does in UTF-8.
  const text = content.brokenText ?? Buffer.from(bytes).toString().replaceAll("\0", "");
  return words.length > 0 && findWords(text, words).length > 0;
}

/**
 * The source files that have no text. Each is recorded as skipped; those that may hold one of the words are returned.
 */
export function unreadSources({ workspace, overlay, outcome }: Session, words: readonly string[]): LeftFile[] {
  return sourcePathsOf(workspace).flatMap((path) => {
    const content = workspace.read(path);
    if (content.ok) return [];
    outcome.skipped.push({ file: overlay.nameOf(path), reason: content.reason });
    return holdsWord(workspace, path, words) ? { path, reason: content.reason } : [];
  });
}

/** The source files that hold one of the words, and that are past a limit on what is read. */
export function sourcesPastLimits(solution: Solution, words: readonly string[]): LeftFile[] {
  return solution.allFiles().flatMap((file) => {
    const { fault } = file.view(NO_DEFINES);
    const matters = fault instanceof LimitExceeded && findWords(file.text, words).length > 0;
    return matters ? { path: file.path, reason: whyUnread(file, fault) } : [];
  });
}

/**
 * The files of which a question went unanswered: those that hold one of the words, and those in which a limit was
 * reached, as a value may pass through a file that never names it. None if there are no words.
 */
export function sourcesReadInPart(
  { solution }: Session,
  words: readonly string[],
): (LeftFile & { isLimit?: boolean })[] {
  if (words.length === 0) return [];
  const holdsAny = (path: string): boolean => findWords(solution.textOf(path) ?? "", words).length > 0;
  const files = [...filesReadInPart(solution)].map(([path, reason]) => ({ path, reason }));
  const limits = limitsReachedIn(solution).map(({ path, line, message }) => ({
    path,
    reason: `reaches a limit at line ${line}: ${message}`,
  }));
  const limited = [...sourcesPastLimits(solution, words), ...limits].map((file) => ({ ...file, isLimit: true }));
  return [...files.filter(({ path }) => holdsAny(path)), ...limited];
}

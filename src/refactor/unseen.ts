// The code that a refactor cannot look at, and that may therefore hold references.
import { filesReadInPart } from "../analysis/branches.js";
import { findWords } from "../analysis/references/words.js";
import type { Session } from "../engine/session.js";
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

/** The source files that have no text. Each is recorded as skipped; those that may hold one of the words are returned. */
export function unreadSources({ workspace, overlay, outcome }: Session, words: readonly string[]): LeftFile[] {
  return sourcePathsOf(workspace).flatMap((path) => {
    const content = workspace.read(path);
    if (content.ok) return [];
    outcome.skipped.push({ file: overlay.nameOf(path), reason: content.reason });
    return holdsWord(workspace, path, words) ? { path, reason: content.reason } : [];
  });
}

/** The files that hold one of the words, and of which a question went unanswered. */
export function sourcesReadInPart({ solution }: Session, words: readonly string[]): LeftFile[] {
  const holdsAny = (path: string): boolean =>
    words.length > 0 && findWords(solution.textOf(path) ?? "", words).length > 0;
  return [...filesReadInPart(solution)].filter(([path]) => holdsAny(path)).map(([path, reason]) => ({ path, reason }));
}

import type { RazorFile } from "../../syntax/razor/razor-file.js";
import { NO_DEFINES } from "../../syntax/source-file.js";
import { contains, type Span } from "../../syntax/span.js";
import type { Edit } from "../edit.js";

/** White space, and the characters with which Razor marks C#. */
const NOT_RENDERED = /[\s@()]/g;

/** Whether edits have turned no C# into text, and have changed no markup but that of statements which they delete. */
export function keepsMarkup(before: RazorFile, after: RazorFile, edits: readonly Edit[]): boolean {
  const breaksFile = after.mask(NO_DEFINES).fault && !before.mask(NO_DEFINES).fault;
  const deletions = edits.filter(({ text }) => text.trim() === "");
  const kept = before.layout.runs.filter((run) => !deletions.some((deletion) => contains(deletion, run)));
  return !breaksFile && markupOf(before, kept) === markupOf(after, after.layout.runs);
}

function markupOf({ document, layout }: RazorFile, runs: readonly Span[]): string {
  let markup = "";
  for (const { start, end } of runs) {
    for (let at = start; at < end; at++) {
      if (!layout.isCode(at)) markup += document.text.charAt(at);
    }
  }
  return markup.replace(NOT_RENDERED, "");
}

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
  if (breaksFile) return false;
  const markup = markupOf(
    before,
    kept,
    edits.filter((edit) => replacesParameterText(before, edit)),
  );
  return markup === markupOf(after, after.layout.runs);
}

/** Whether an edit puts a name for the whole text that a component's parameter is given, as its type changes. */
function replacesParameterText({ layout }: RazorFile, edit: Edit): boolean {
  const attribute = layout.attributes.find(({ start, end }) => start === edit.start && end === edit.end);
  return attribute?.children.length === 0 && !layout.isCode(attribute.start) && /^\p{Lu}/u.test(attribute.element.name);
}

function markupOf({ document, layout }: RazorFile, runs: readonly Span[], replaced: readonly Edit[] = []): string {
  let markup = "";
  for (const { start, end } of runs) {
    for (let at = start; at < end; at++) {
      const edit = replaced.find(({ start, end }) => start <= at && at < end);
      if (edit) markup += at === edit.start ? edit.text : "";
      else if (!layout.isCode(at)) markup += document.text.charAt(at);
    }
  }
  return markup.replace(NOT_RENDERED, "");
}

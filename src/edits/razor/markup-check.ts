import type { RazorFile } from "../../syntax/razor/razor-file.js";
import { NO_DEFINES } from "../../syntax/source-file.js";

/** White space, and the characters with which Razor marks C#. */
const NOT_RENDERED = /[\s@()]/g;

/** Whether an edited file still has the same markup: no C# has become text, and no text has moved or gone. */
export function keepsMarkup(before: RazorFile, after: RazorFile): boolean {
  const breaksFile = after.mask(NO_DEFINES).fault && !before.mask(NO_DEFINES).fault;
  return !breaksFile && markupOf(before) === markupOf(after);
}

function markupOf({ document, layout }: RazorFile): string {
  let markup = "";
  for (const { start, end } of layout.runs) {
    for (let at = start; at < end; at++) {
      if (!layout.isCode(at)) markup += document.text.charAt(at);
    }
  }
  return markup.replace(NOT_RENDERED, "");
}

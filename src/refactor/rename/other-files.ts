import { findWords, followsQualifier } from "../../analysis/references/words.js";
import type { Report } from "../../engine/transform.js";
import type { Span } from "../../syntax/span.js";
import { manualChange, possibleChange } from "../reports.js";
import type { Target } from "./target.js";

/** Files that can name a member, and that a rename does not edit. */
export const OTHER_EXTENSIONS = [".razor", ".cshtml", ".aspx", ".ascx", ".xaml", ".axaml", ".vb", ".fs", ".json"];

/** How far from a word the quotes of its string are looked for. */
const MAX_LIST_LENGTH = 200;

/** Whether a word is a whole JSON string, or one of a list of flags in one. */
function isWholeString(text: string, { start, end }: Span): boolean {
  const before = text.slice(Math.max(0, start - MAX_LIST_LENGTH), start);
  const after = text.slice(end, end + MAX_LIST_LENGTH);
  return /"(?:\w+, ?)*$/.test(before) && /^(?:, ?\w+)*"/.test(after);
}

/** The old name as a word of a file that is not C#. */
export function reportOtherFile(path: string, text: string, { label, enumName, oldName }: Target): Report[] {
  const isJson = /\.json$/i.test(path);
  const ignoresCase = isJson || /\.vb$/i.test(path);
  return findWords(text, [oldName], { ignoresCase }).flatMap((word) => {
    if (followsQualifier(text, word, enumName)) {
      return manualChange(word, `This names ${label} in a file that is not C#. Change it by hand.`);
    }
    if (isJson && !isWholeString(text, word)) return [];
    return possibleChange(word, `This may name ${label}, in a file that is not C#.`);
  });
}

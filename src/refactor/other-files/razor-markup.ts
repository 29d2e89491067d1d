// The C# of a Razor file is a source. Its markup can still hold a member's name as data, for a form or a script.
import { filesWithWord, findWords } from "../../analysis/references/words.js";
import { isInMarkup } from "../../semantics/razor/unread-words.js";
import type { Solution } from "../../semantics/solution.js";
import type { RazorFile } from "../../syntax/razor/razor-file.js";
import { contains, type Span } from "../../syntax/span.js";
import type { Subject } from "../subject.js";
import type { Mention } from "./file-kind.js";

const DATA_ATTRIBUTE = /^(?:value|asp-route-.+|data-.+)$/;
const QUOTED = /^(["'`]).*\1$/;

export function mentionsInRazorMarkup(solution: Solution, { memberName }: Subject): (Mention & { path: string })[] {
  if (memberName === undefined) return [];
  return filesWithWord(solution, [memberName]).flatMap((file) => {
    const { path, text, razor } = file;
    if (!razor) return [];
    const words = findWords(text, [memberName]).filter((word) => isInMarkup(file, word) && isData(razor, word));
    return words.map((word) => ({ ...word, path, certainty: "possible" as const }));
  });
}

/** Whether a word is all of a value that a form or a link sends, or all of a string in a script. */
function isData({ document: { text }, layout }: RazorFile, word: Span): boolean {
  if (!QUOTED.test(text.slice(word.start - 1, word.end + 1))) return false;
  const attribute = layout.attributes.find((each) => contains(each, word));
  if (attribute) return DATA_ATTRIBUTE.test(attribute.name);
  return text.lastIndexOf("<script", word.start) > text.lastIndexOf("</script", word.start);
}

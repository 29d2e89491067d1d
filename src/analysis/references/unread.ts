import { isInMarkup, mayBeCodeInMarkup } from "../../semantics/razor/unread-words.js";
import type { Solution } from "../../semantics/solution.js";
import type { SourceFile } from "../../syntax/source-file.js";
import { contains, type Span } from "../../syntax/span.js";
import type { ReferenceFacts } from "./reference.js";
import type { Search } from "./search.js";
import { findWords, followsQualifier } from "./words.js";

/** A mask has this in the place of each character of a string. */
export const STRING_MASK = "`";

function isCode(file: SourceFile, word: Span): boolean {
  if (file.views().some(({ masked }) => masked[word.start] === STRING_MASK)) return false;
  const holdsWord = (span: Span): boolean => contains(span, word);
  return !file.comments().some(holdsWord) && !file.directives.some(holdsWord);
}

/** A view whose structure is broken shows no code at all, so it may be the one that compiles the word. */
function mayBeCompiled(file: SourceFile, word: Span): boolean {
  const hasBrokenView = file.views().length < file.coveringDefines().length;
  return hasBrokenView || file.views().some(({ masked }) => masked[word.start] !== " ");
}

/** The symbol's names in code that no reading has seen: it does not parse, or no choice of symbols selects it. */
export function unreadReferences(
  solution: Solution,
  file: SourceFile,
  search: Search,
  seen: readonly Span[],
): ReferenceFacts[] {
  const { text } = file;
  const { qualifier } = search;
  const seenEnds = new Set(seen.map(({ end }) => end));
  const references: ReferenceFacts[] = [];
  for (const word of findWords(text, search.words)) {
    if (seenEnds.has(word.end) || !isCode(file, word)) continue;
    const isQualified = qualifier !== undefined && followsQualifier(text, word, qualifier);
    const hasOtherQualifier = qualifier !== undefined && !isQualified && text[word.start - 1] === ".";
    if (hasOtherQualifier) continue;
    if (isInMarkup(file, word)) {
      const mayBeCode = mayBeCodeInMarkup(solution, file, word, isQualified ? undefined : qualifier);
      if (mayBeCode) references.push({ ...word, form: "unparsed", certainty: "unbound", isDeclaration: false });
      continue;
    }

    const isCompiled = mayBeCompiled(file, word);
    references.push({
      ...word,
      form: isCompiled ? "unparsed" : "inactive",
      certainty: isCompiled && isQualified ? "likely" : "unbound",
      isDeclaration: false,
    });
  }
  return references;
}

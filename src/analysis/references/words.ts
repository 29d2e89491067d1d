import type { Solution } from "../../semantics/solution.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type { Span } from "../../syntax/span.js";

/** How far before a word its qualifier is looked for. */
const LOOK_BACK = 200;

/** The files whose text has any of these words, if only in a comment or as a part of another. */
export function filesWithWord(solution: Solution, words: readonly string[]): SourceFile[] {
  return solution.allFiles().filter(({ text }) => words.some((word) => text.includes(word)));
}

/** Where a text of any language has one of these names as a whole word. */
export function findWords(text: string, names: readonly string[], { ignoresCase = false } = {}): Span[] {
  // A name holds no character that is special in a pattern.
  const pattern = new RegExp(
    `(?<![\\p{L}\\p{N}_])(?:${names.join("|")})(?![\\p{L}\\p{N}_])`,
    ignoresCase ? "giu" : "gu",
  );
  return [...text.matchAll(pattern)].map((match) => ({ start: match.index, end: match.index + match[0].length }));
}

/** Whether `qualifier.` stands before a word. Case is ignored, as Visual Basic does. */
export function followsQualifier(text: string, word: Span, qualifier: string): boolean {
  const before = text.slice(Math.max(0, word.start - LOOK_BACK), word.start);
  return new RegExp(`\\b${qualifier}\\s*\\.\\s*@?$`, "i").test(before);
}

import type { Code } from "../../syntax/code.js";
import type { Words } from "./splitter.js";

/** The first character of the token after the word that starts here. */
export const charAfterWord = (code: Code, start: number): string => code.text.charAt(code.afterWord(start));

/** The last character of the token before the word that starts here. The word's own `@` does not count. */
export function charBefore(code: Code, start: number): string {
  const tokenStart = code.text[start - 1] === "@" ? start - 1 : start;
  return code.text.charAt(code.skipSpaceBack(tokenStart) - 1);
}

/** The word that only white space parts from this offset, or else "". */
export const previousWord = (code: Code, start: number): string => code.wordBefore(code.skipSpaceBack(start));

/** Whether none of `chars` stands between two offsets, outside of brackets. */
export const hasNoneOf = (code: Code, chars: string, from: number, to: number): boolean =>
  code.find(chars, from, to) === to;

/** The index of the first word at or after an offset, searching on from the index `from`. */
export function wordFrom({ starts }: Words, from: number, offset: number): number {
  let index = from;
  while (index < starts.length && starts[index]! < offset) index++;
  return index;
}

/** Whether the word that starts here is called. After another word it is being declared or constructed. */
export function isCalled(code: Code, start: number): boolean {
  return code.text[code.wordEnd(start)] === "(" && !code.isWordChar(code.skipSpaceBack(start) - 1);
}

import type { Code } from "../../syntax/code.js";
import { AFTER_BRACE, ARROW, type Words } from "./words.js";

const NONE: readonly never[] = [];
const LONGEST_TYPE = 40;
const LONGEST_TUPLE = 400;

export const charAfterWord = (code: Code, start: number): string => code.text.charAt(code.afterWord(start));
export const charBefore = (code: Code, start: number): string =>
  code.text.charAt(code.skipSpaceBack(code.text[start - 1] === "@" ? start - 1 : start) - 1);

/** The index of the first word at or after an offset, searching on from `index`. */
export function wordFrom({ starts }: Words, index: number, offset: number): number {
  while (index < starts.length && starts[index]! < offset) index++;
  return index;
}

/** The first word after `index` that follows a type with nothing but space between, as a declared name does. */
function firstDeclarator(code: Code, { hashes, starts }: Words, index: number): number | undefined {
  for (let next = index + 1; next < Math.min(starts.length, index + LONGEST_TYPE); next++) {
    if (hashes[next] === ARROW || hashes[next] === AFTER_BRACE) return undefined;
    const gap = code.text
      .slice(code.wordEnd(starts[next - 1]!), starts[next])
      .replace("@", "")
      .trim();
    if (gap === "" || /^[,\s<>[\]?)*]*[>\]?)*]$/.test(gap)) return next;
    if (!/^(?:\.|::|<[\s(]*|[\s>[\],?)]*,[\s(]*|>\s*\.)$/.test(gap)) return undefined;
  }
  return undefined;
}

/** The indexes of the words that may be declared with a type that the word at `index` is a part of. It may list too many. */
export function declaratorsAfter(code: Code, words: Words, index: number): readonly number[] {
  const { starts } = words;
  const start = starts[index]!;
  const isCast = charAfterWord(code, start) === ")" && charBefore(code, start) === "(";
  const first = isCast ? undefined : firstDeclarator(code, words, index);
  if (first === undefined) return NONE;
  const found = [first];
  const afterName = code.afterWord(starts[first]!);
  if (!"=,)".includes(code.text.charAt(afterName)) || code.text[afterName + 1] === ">") return found;
  let at = code.find(",;)", afterName, code.text.length);
  for (let next = first; code.text[at] === ","; at = code.find(",;)", at + 1, code.text.length)) {
    next = wordFrom(words, next, at);
    const follower = charAfterWord(code, starts[next] ?? 0);
    if ("=;".includes(follower) || (follower === "," && !code.text.slice(afterName, at).includes("<")))
      found.push(next);
  }
  // The names in a tuple type are followed by the name that it declares.
  const isTupleElement =
    code.text[at] === ")" && at - start < LONGEST_TUPLE && /[\w>[?,)]/.test(code.text.charAt(code.skipSpace(at + 1)));
  return isTupleElement ? [...found, ...declaratorsAfter(code, words, wordFrom(words, first, at) - 1)] : found;
}

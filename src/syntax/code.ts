import { type Mask, maskName } from "./mask.js";
import { indexFrom, type Span } from "./span.js";

const IS_WORD_CHAR = new Uint8Array(256).map((_, char) => (/[\w@]/.test(String.fromCharCode(char)) ? 1 : 0));

/** Past this size a range is searched through an index, so that many searches in it stay linear. */
const INDEXED_RANGE = 30_000;

/** The name that an identifier's spelling stands for. */
export function nameOf(spelling: string): string {
  const bare = spelling.charCodeAt(0) === 64 ? spelling.slice(1) : spelling;
  if (!bare.includes("\\")) return bare;
  return bare.replace(/\\u([\da-fA-F]{4})/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}

/** Steps through a mask by words and brackets, with no parser. It never reads past an end: after one such read V8 keeps the loop slow. */
export class Code {
  readonly text: string;
  private wordIndex: Map<string, number[]> | undefined;
  private longSearches = 0;

  constructor(private readonly mask: Mask) {
    this.text = mask.code;
  }

  isWordChar(at: number): boolean {
    return at >= 0 && at < this.text.length && IS_WORD_CHAR[this.text.charCodeAt(at)] === 1;
  }

  /** The first offset from `at` on that is not white space. */
  skipSpace(at: number): number {
    const { text } = this;
    while (at < text.length && text.charCodeAt(at) <= 32) at++;
    return at;
  }

  /** The end of the last token before `at`. */
  skipSpaceBack(at: number): number {
    const { text } = this;
    while (at > 0 && at <= text.length && text.charCodeAt(at - 1) <= 32) at--;
    return at;
  }

  wordEnd(at: number): number {
    const { text } = this;
    while (at < text.length && IS_WORD_CHAR[text.charCodeAt(at)] === 1) at++;
    return at;
  }

  wordAt(at: number): string {
    return this.text.slice(at, this.wordEnd(at));
  }

  wordBefore(end: number): string {
    const { text } = this;
    let start = end;
    while (start > 0 && start <= text.length && IS_WORD_CHAR[text.charCodeAt(start - 1)] === 1) start--;
    return text.slice(start, end);
  }

  /** The start of the token after the word at `at`. */
  afterWord(at: number): number {
    return this.skipSpace(this.wordEnd(at));
  }

  /** The end of the bracketed group that opens at `at`, or `at + 1` where none does. */
  groupEnd(at: number): number {
    const { text } = this;
    const first = at < text.length ? text.charCodeAt(at) : 0;
    if (first === 123) return (this.mask.braceCloses[indexFrom(this.mask.braceOpens, at)] ?? at) + 1;
    if (first !== 40 && first !== 91) return at + 1;
    for (let depth = 0; at < text.length; at++) {
      const char = text.charCodeAt(at);
      if (char === 40 || char === 91) depth++;
      else if ((char === 41 || char === 93) && --depth === 0) return at + 1;
    }
    return at;
  }

  /** The end of the `<…>` list that opens at `at`, or `at + 1` where it is none. */
  angleEnd(at: number): number {
    for (let [next, depth] = [at, 0]; next < this.text.length; next = this.groupEnd(next)) {
      const char = this.text[next];
      if (char === "<") depth++;
      else if (char === ">" && --depth === 0) return next + 1;
      else if (char === ";" || char === "{" || char === "}" || char === "=") break;
    }
    return at + 1;
  }

  /** The offset of the first of `chars`, which are punctuation, outside any bracket, or `limit`. */
  find(chars: string, at: number, limit: number): number {
    const { text } = this;
    while (at < limit) {
      const char = text.charCodeAt(at);
      if (char <= 32 || IS_WORD_CHAR[char] === 1) at++;
      else if (chars.includes(text.charAt(at))) break;
      else at = this.groupEnd(at);
    }
    return Math.min(at, limit);
  }

  /** The end of the first `;` outside any bracket, or `limit`. */
  semicolonEnd(at: number, limit: number): number {
    const { text } = this;
    while (at < limit) {
      const char = text.charCodeAt(at);
      if (char === 59) return at + 1;
      at = char === 123 || char === 40 ? this.groupEnd(at) : at + 1;
    }
    return limit;
  }

  /** Where a name stands as a whole word in the range, its `@` left out. Names that differ only past ASCII match each other. */
  occurrences(name: string, { start, end }: Span): number[] {
    const word = maskName(name);
    if (end - start > INDEXED_RANGE && ++this.longSearches > 200) {
      const all = this.indexedWords().get(word) ?? [];
      return all.slice(indexFrom(all, start), indexFrom(all, end));
    }
    const range = this.text.slice(start, end);
    const found: number[] = [];
    for (let index = range.indexOf(word); index >= 0 && word !== ""; index = range.indexOf(word, index + word.length)) {
      const at = start + index;
      if (!this.isWordChar(at + word.length) && (!this.isWordChar(at - 1) || this.text[at - 1] === "@")) found.push(at);
    }
    return found;
  }

  private indexedWords(): Map<string, number[]> {
    if (this.wordIndex) return this.wordIndex;
    this.wordIndex = new Map();
    for (const match of this.text.matchAll(/\w+/g)) {
      const offsets = this.wordIndex.get(match[0]);
      if (offsets) offsets.push(match.index);
      else this.wordIndex.set(match[0], [match.index]);
    }
    return this.wordIndex;
  }
}

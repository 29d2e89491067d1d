import { addTo } from "../collections.js";
import { Char } from "./chars.js";
import { type Mask, maskName } from "./mask.js";
import { indexFrom, type Span } from "./span.js";

/** A file's text, which has the names, and its mask, which has the structure. */
export interface MaskedSource {
  readonly text: string;
  readonly masked: string;
  readonly code: Code;
}

const IS_WORD_CHAR = new Uint8Array(256).map((_, char) => (/[\w@]/.test(String.fromCharCode(char)) ? 1 : 0));

/** After this many searches of ranges this long, a file's words are indexed, so that searching stays linear. */
const SEARCHES_BEFORE_INDEX = 200;
const LONG_RANGE = 30_000;

const UNUSUAL_SPELLING = /[\\\u0080-\uffff]/;
const UNICODE_ESCAPE = /\\u[\da-fA-F]{4}|\\U000[\da-fA-F]{5}/g;

/**
 * The name that an identifier's spelling stands for: with no `@` or formatting characters, and with escapes decoded.
 */
export function nameOf(spelling: string): string {
  const bare = spelling.charCodeAt(0) === Char.At ? spelling.slice(1) : spelling;
  if (!UNUSUAL_SPELLING.test(bare)) return bare;
  const decoded = bare.replace(UNICODE_ESCAPE, (escape) => String.fromCodePoint(parseInt(escape.slice(2), 16)));
  return decoded.replace(/\p{Cf}/gu, "");
}

/**
 * Steps through a mask by words and brackets, with no parser.
 * Its loops check their bounds before they read, because one read past the end makes V8 deoptimize the loop for good.
 */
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
    while (at < text.length && text.charCodeAt(at) <= Char.Space) at++;
    return at;
  }

  /** The end of the last token before `at`. */
  skipSpaceBack(at: number): number {
    const { text } = this;
    while (at > 0 && at <= text.length && text.charCodeAt(at - 1) <= Char.Space) at--;
    return at;
  }

  /** The start of the word that ends at `end`. */
  wordStart(end: number): number {
    let start = end;
    while (this.isWordChar(start - 1)) start--;
    return start;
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
    return this.text.slice(this.wordStart(end), end);
  }

  /** The start of the token after the word at `at`. */
  afterWord(at: number): number {
    return this.skipSpace(this.wordEnd(at));
  }

  /** The start of the token after the bracketed group that opens at `at`. */
  afterGroup(at: number): number {
    return this.skipSpace(this.groupEnd(at));
  }

  /** The end of the bracketed group that opens at `at`, or `at + 1` where none does. */
  groupEnd(at: number): number {
    const char = at < this.text.length ? this.text.charCodeAt(at) : Char.Null;
    if (char === Char.OpenBrace) return this.closingBrace(at) + 1;
    if (char === Char.OpenParen || char === Char.OpenBracket) return this.endByCounting(at);
    return at + 1;
  }

  /** The start of the bracketed group that closes at `close`. Undefined if that is `reach` or more characters back. */
  openingOf(close: number, reach: number): number | undefined {
    const { text } = this;
    let depth = 0;
    for (let at = close; at >= 0 && at > close - reach; at--) {
      const char = text.charCodeAt(at);
      if (char === Char.CloseParen || char === Char.CloseBracket || char === Char.CloseBrace) depth++;
      else if (char === Char.OpenParen || char === Char.OpenBracket || char === Char.OpenBrace) depth--;
      if (depth === 0) return at;
    }
    return undefined;
  }

  /** In a Razor file, the end of the run of markup that starts at `at`, if one does. */
  markupEnd(at: number): number | undefined {
    return this.mask.razor?.runAt(at)?.end;
  }

  private closingBrace(open: number): number {
    const { braceOpens, braceCloses } = this.mask;
    return braceCloses[indexFrom(braceOpens, open)] ?? open;
  }

  /** The mask has checked that brackets match, so parentheses and square brackets can share one count. */
  private endByCounting(open: number): number {
    const { text } = this;
    let depth = 0;
    for (let at = open; at < text.length; at++) {
      const char = text.charCodeAt(at);
      if (char === Char.OpenParen || char === Char.OpenBracket) {
        depth++;
      } else if (char === Char.CloseParen || char === Char.CloseBracket) {
        depth--;
        if (depth === 0) return at + 1;
      }
    }
    return text.length;
  }

  /** The end of the `<…>` list that opens at `open`, or `open + 1` where it is none. */
  angleEnd(open: number): number {
    let depth = 0;
    for (let at = open; at < this.text.length; at = this.groupEnd(at)) {
      const char = this.text[at];
      if (char === ";" || char === "{" || char === "}" || char === "=") break;
      if (char === "<") depth++;
      if (char !== ">") continue;
      depth--;
      if (depth === 0) return at + 1;
    }
    return open + 1;
  }

  /** The offset of the first of `chars`, which are punctuation, outside any bracket, or `limit`. */
  find(chars: string, at: number, limit: number): number {
    const { text } = this;
    while (at < limit) {
      const char = text.charCodeAt(at);
      const isPunctuation = char > Char.Space && IS_WORD_CHAR[char] !== 1;
      if (isPunctuation && chars.includes(text.charAt(at))) return at;
      at = isPunctuation ? this.groupEnd(at) : at + 1;
    }
    return limit;
  }

  /** The end of the first `;` outside any bracket, or `limit`. */
  semicolonEnd(at: number, limit: number): number {
    const { text } = this;
    while (at < limit) {
      const char = text.charCodeAt(at);
      if (char === Char.Semicolon) return at + 1;
      at = char === Char.OpenBrace || char === Char.OpenParen ? this.groupEnd(at) : at + 1;
    }
    return limit;
  }

  /**
   * Where a name stands as a whole word in the range, its `@` left out.
   * Names that differ only in characters outside ASCII match each other.
   */
  occurrences(name: string, range: Span): number[] {
    const word = maskName(name);
    if (word === "") return [];
    const isLong = range.end - range.start > LONG_RANGE;
    if (isLong) this.longSearches++;
    return isLong && this.longSearches > SEARCHES_BEFORE_INDEX ? this.lookUp(word, range) : this.scanFor(word, range);
  }

  private scanFor(word: string, { start, end }: Span): number[] {
    const searched = this.text.slice(start, end);
    const found: number[] = [];
    for (let index = searched.indexOf(word); index >= 0; index = searched.indexOf(word, index + word.length)) {
      const at = start + index;
      const startsWord = !this.isWordChar(at - 1) || this.text[at - 1] === "@";
      if (startsWord && !this.isWordChar(at + word.length)) found.push(at);
    }
    return found;
  }

  private lookUp(word: string, { start, end }: Span): number[] {
    this.wordIndex ??= indexWords(this.text);
    const offsets = this.wordIndex.get(word) ?? [];
    return offsets.slice(indexFrom(offsets, start), indexFrom(offsets, end));
  }
}

function indexWords(text: string): Map<string, number[]> {
  const offsetsByWord = new Map<string, number[]>();
  for (const match of text.matchAll(/\w+/g)) addTo(offsetsByWord, match[0], match.index);
  return offsetsByWord;
}

import type { Defines } from "./conditions.js";
import { MalformedSource, MAX_NESTING, tooDeep } from "./malformed.js";
import { type Branch, type Directive, Preprocessor } from "./preprocessor.js";

/**
 * A file's code alone, for one choice of `#if` symbols. It is ASCII, and as long as the text, so offsets carry over.
 * Comments, directives and unselected branches are spaces. Every kind of string is `"…"` or `$"…{hole}…"`, filled with backticks.
 */
export interface Mask {
  readonly code: string;
  /** The offset of each `{`, in order, and that of its `}`. */
  readonly braceOpens: readonly number[];
  readonly braceCloses: readonly number[];
  /** A start and an end for each comment. */
  readonly commentBounds: readonly number[];
  readonly directives: readonly Directive[];
  readonly branches: readonly Branch[];
  /** The first fault, if any. The rest of the mask is then of no use, but for its branches. */
  readonly fault: MalformedSource | undefined;
}

const LF = 10,
  CR = 13,
  SPACE = 32,
  QUOTE = 34,
  HASH = 35,
  DOLLAR = 36,
  APOSTROPHE = 39,
  OPEN_PAREN = 40,
  CLOSE_PAREN = 41;
const STAR = 42,
  SLASH = 47,
  COLON = 58,
  AT = 64,
  OPEN_BRACKET = 91,
  BACKSLASH = 92,
  CLOSE_BRACKET = 93,
  UNDERSCORE = 95;
const FILLER = 96,
  LETTER_N = 110,
  OPEN_BRACE = 123,
  CLOSE_BRACE = 125;

/** These stand in the bytes for each character past Latin-1, and after the last. */
const WIDE = 255,
  END = 0;

const byteSet = (chars: string): Uint8Array =>
  new Uint8Array(256).map((_, byte) =>
    byte >= 128 || byte === END || chars.includes(String.fromCharCode(byte)) ? 1 : 0,
  );
const NEEDS_ATTENTION = byteSet("\"#$'()/:@[\\]{}\v\f\x1a");
const MAY_END_LINE = byteSet("\r\n");
const MATTERS_IN_STRING = byteSet('"{\\\r\n');

const LINE_END = /[\r\n\u0085\u2028\u2029]/g;
const NEXT_DIRECTIVE = /[\r\n][^\S\r\n]*#/g;
const WIDE_CHAR = /[\u0100-\uffff]/g;

let scratch = Buffer.alloc(0);

/** A byte for each character, which is much quicker to step through. The next call reuses the buffer. */
function bytesOf(text: string): Buffer {
  if (scratch.length <= text.length) scratch = Buffer.alloc(2 * text.length + 1);
  scratch[scratch.write(text, "latin1")] = END;
  while (WIDE_CHAR.test(text)) scratch[WIDE_CHAR.lastIndex - 1] = WIDE;
  return scratch;
}

function nextOf(wanted: Uint8Array, bytes: Buffer, at: number): number {
  while (wanted[bytes[at]!] === 0) at++;
  return at;
}

export function mask(text: string, defines: Defines): Mask {
  return new Masker(text, defines).run();
}

/** How a name appears in a mask. */
export function maskName(name: string): string {
  return name.replace(/[\u0080-\uffff]/g, "_");
}

class Masker {
  private readonly out: Buffer;
  private readonly preprocessor: Preprocessor;
  private readonly braceOpens: number[] = [];
  private readonly braceCloses: number[] = [];
  private readonly commentBounds: number[] = [];
  private readonly openBrackets: number[] = [];
  private readonly openBraceIndexes: number[] = [];
  private fault: MalformedSource | undefined;

  constructor(
    private readonly text: string,
    defines: Defines,
  ) {
    this.out = bytesOf(text);
    this.preprocessor = new Preprocessor(defines);
  }

  run(): Mask {
    try {
      this.code(0, -1);
      this.preprocessor.finish();
      const unclosed = this.openBrackets.at(-1);
      if (unclosed !== undefined) this.complain(`'${this.text[unclosed]}' is never closed`, unclosed);
    } catch (error) {
      if (!(error instanceof MalformedSource)) throw error;
      this.fault ??= error;
    }
    const { braceOpens, braceCloses, commentBounds, fault } = this;
    const { directives, branches } = this.preprocessor;
    return {
      code: this.out.toString("latin1", 0, this.text.length),
      braceOpens,
      braceCloses,
      commentBounds,
      directives,
      branches,
      fault,
    };
  }

  /** Reading goes on after such a fault, since another choice of symbols may avoid it and the branches must be known. */
  private complain(message: string, offset: number): void {
    this.fault ??= new MalformedSource(message, offset);
  }

  /** Reads code to the end of the file or, in an interpolation at `holeDepth` open brackets, to its `:` or `}`. */
  private code(start: number, holeDepth: number): number {
    const { text, out } = this;
    let at = start;
    while ((at = nextOf(NEEDS_ATTENTION, out, at)) < text.length) {
      const char = out[at]!;
      if (char >= 128) {
        out[at] = /[\s\u0085]/.test(text.charAt(at)) ? SPACE : UNDERSCORE;
        at++;
      } else if ((char === COLON || char === CLOSE_BRACE) && this.openBrackets.length === holeDepth) break;
      else at = this.special(char, at);
    }
    return at;
  }

  private special(char: number, at: number): number {
    switch (char) {
      case OPEN_PAREN:
      case OPEN_BRACKET:
      case OPEN_BRACE:
        this.open(at, char);
        return at + 1;
      case CLOSE_PAREN:
        return this.close(at, OPEN_PAREN);
      case CLOSE_BRACKET:
        return this.close(at, OPEN_BRACKET);
      case CLOSE_BRACE:
        return this.close(at, OPEN_BRACE);
      case SLASH:
        return this.comment(at);
      case QUOTE:
      case DOLLAR:
      case AT:
        return this.string(at);
      case APOSTROPHE:
        return this.character(at);
      case HASH:
        return this.directives(at);
      case COLON:
      case END:
        return at + 1;
      default:
        this.out[at] = char === BACKSLASH ? UNDERSCORE : SPACE;
        return at + 1;
    }
  }

  private open(at: number, char: number): void {
    if (this.openBrackets.push(at) > MAX_NESTING) throw tooDeep(at);
    if (char !== OPEN_BRACE) return;
    this.openBraceIndexes.push(this.braceOpens.push(at) - 1);
    this.braceCloses.push(at);
  }

  private close(at: number, opener: number): number {
    const open = this.openBrackets.pop();
    if (open === undefined) this.complain(`'${this.text[at]}' closes nothing`, at);
    else if (this.text.charCodeAt(open) !== opener) this.complain(`'${this.text[open]}' is never closed`, open);
    else if (opener === OPEN_BRACE) this.braceCloses[this.openBraceIndexes.pop() ?? 0] = at;
    return at + 1;
  }

  private fill(byte: number, start: number, end: number): void {
    const { out } = this;
    for (let at = start; at < end; at++) out[at] = byte;
  }

  private endOfLine(at: number): number {
    const next = nextOf(MAY_END_LINE, this.out, at);
    if (this.out[next] === LF || this.out[next] === CR) return next;
    LINE_END.lastIndex = next;
    return LINE_END.test(this.text) ? LINE_END.lastIndex - 1 : this.text.length;
  }

  private comment(start: number): number {
    const second = this.out[start + 1];
    if (second !== SLASH && second !== STAR) return start + 1;
    const end = second === SLASH ? this.endOfLine(start) : this.text.indexOf("*/", start + 2) + 2;
    if (end <= start + 1) throw new MalformedSource("a comment is never closed", start);
    this.fill(SPACE, start, end);
    this.commentBounds.push(start, end);
    return end;
  }

  /** Reads a directive, and with it any unselected text that follows. */
  private directives(start: number): number {
    const { text, preprocessor } = this;
    let end = this.endOfLine(start);
    preprocessor.read(text.slice(start, end), start);
    while (!preprocessor.isActive) {
      NEXT_DIRECTIVE.lastIndex = end;
      if (!NEXT_DIRECTIVE.test(text)) return text.length;
      const hash = NEXT_DIRECTIVE.lastIndex - 1;
      end = this.endOfLine(hash);
      preprocessor.read(text.slice(hash, end), hash);
    }
    this.out.fill(SPACE, start, end);
    return end;
  }

  private character(start: number): number {
    const isEscape = this.text.charCodeAt(start + 1) === BACKSLASH;
    const close = this.text.indexOf("'", start + (isEscape ? 3 : 2));
    if (close < 0 || close - start > (isEscape ? 11 : 2)) {
      this.complain("a character literal is never closed", start);
      return start + 1;
    }
    if (close === start + 2) this.out[start + 1] = FILLER;
    else if (close === start + 3) this.out[start + 2] = LETTER_N;
    return close + 1;
  }

  private runOf(char: number, start: number): number {
    let end = start;
    while (this.text.charCodeAt(end) === char) end++;
    return end - start;
  }

  private string(start: number): number {
    const { text, out } = this;
    let at = start;
    let dollars = 0;
    let isVerbatim = false;
    for (let char = text.charCodeAt(at); char !== QUOTE; char = text.charCodeAt(++at)) {
      if (char === DOLLAR) dollars++;
      else if (char === AT) isVerbatim = true;
      else return at;
    }
    const opening = isVerbatim ? 1 : this.runOf(QUOTE, at);
    const isRaw = opening >= 3;
    const quotes = isRaw ? opening : 1;
    let unfilled = start;
    for (at += quotes; ;) {
      if (at < text.length) at = nextOf(MATTERS_IN_STRING, out, at);
      const char = out[at];
      if (at >= text.length || ((char === LF || char === CR) && !isRaw && !isVerbatim)) {
        this.complain("a string is never closed", start);
        return at;
      }
      if (char === QUOTE) {
        if (isVerbatim && text.charCodeAt(at + 1) === QUOTE) at += 2;
        else if (!isRaw || this.runOf(QUOTE, at) >= quotes) break;
        else at++;
      } else if (char === OPEN_BRACE && dollars > 0) {
        const braces = this.runOf(OPEN_BRACE, at);
        at += braces;
        if (isRaw ? braces < dollars : braces % 2 === 0) continue;
        this.fill(FILLER, unfilled, at - 1);
        at = unfilled = this.hole(at - 1);
      } else at += char === BACKSLASH && !isRaw && !isVerbatim ? 2 : 1;
    }
    const end = at + quotes;
    this.fill(FILLER, unfilled, end);
    if (dollars > 0) out[start] = DOLLAR;
    out[dollars > 0 ? start + 1 : start] = out[end - 1] = QUOTE;
    return end;
  }

  private hole(open: number): number {
    this.open(open, OPEN_BRACE);
    const expressionEnd = this.code(open + 1, this.openBrackets.length);
    const close = this.text.indexOf("}", expressionEnd);
    if (close < 0) throw new MalformedSource("an interpolation is never closed", open);
    this.fill(FILLER, expressionEnd + 1, close);
    return this.close(close, OPEN_BRACE);
  }
}

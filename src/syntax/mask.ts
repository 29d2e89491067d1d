import { BracketMatcher } from "./brackets.js";
import { Char, isLineBreak, runLength } from "./chars.js";
import type { Defines } from "./conditions.js";
import { MalformedSource } from "./malformed.js";
import { bytesOf, fill, nextStop, stopsAt } from "./mask-bytes.js";
import { type Branch, type Directive, Preprocessor } from "./preprocessor.js";
import type { RazorFile } from "./razor/razor-file.js";
import {
  closesString,
  endOfStringPrefix,
  opensHole,
  startsEscape,
  type StringForm,
  stringFormAt,
} from "./string-forms.js";

/**
 * A file's code alone, for one choice of `#if` symbols. It is ASCII, and as long as the text, so offsets carry over.
 * Comments, directives and unselected branches are spaces. Every kind of string is `"…"` or `$"…{hole}…"`, filled with
 * backticks.
 */
export interface Mask {
  readonly code: string;
  /** The offset of each `{`, in order. */
  readonly braceOpens: readonly number[];
  /** The offset of the `}` for each of `braceOpens`. */
  readonly braceCloses: readonly number[];
  /** A start and an end for each comment. */
  readonly commentBounds: readonly number[];
  readonly directives: readonly Directive[];
  readonly branches: readonly Branch[];
  /** The first fault, if any. The rest of the mask is then of no use, but for its branches. */
  readonly fault: MalformedSource | undefined;
  /** Set where the code was taken from a Razor file. */
  readonly razor?: RazorFile;
}

const STOPS_IN_CODE = stopsAt("\"#$'()/:@[\\]{}\v\f\x1a");
const STOPS_IN_LINE = stopsAt("\r\n");
const STOPS_IN_STRING = stopsAt('"{\\\r\n');

const LINE_END = /[\r\n\u0085\u2028\u2029]/g;
const NEXT_DIRECTIVE = /[\r\n][^\S\r\n]*#/g;
const UNICODE_SPACE = /[\s\u0085]/;

/** The content of the longest character literal, `'\U0000FFFF'`. */
const LONGEST_ESCAPE = 10;

/** A bracket depth that is never reached. */
const OUTSIDE_HOLES = -1;

export function mask(text: string, defines: Defines): Mask {
  return new Masker(text, defines).run();
}

/** How a name appears in a mask. */
export function maskName(name: string): string {
  return name.replace(/[\u0080-\uffff]/g, "_");
}

/** Each `read` method masks the construct that starts at an offset, and returns the offset after it. */
class Masker {
  private readonly bytes: Buffer;
  private readonly preprocessor: Preprocessor;
  private readonly brackets: BracketMatcher;
  private readonly commentBounds: number[] = [];
  private fault: MalformedSource | undefined;

  constructor(
    private readonly text: string,
    defines: Defines,
  ) {
    this.bytes = bytesOf(text);
    this.preprocessor = new Preprocessor(defines);
    this.brackets = new BracketMatcher(text, (message, offset) => this.reportFault(message, offset));
  }

  run(): Mask {
    try {
      this.readCode(0, OUTSIDE_HOLES);
      this.preprocessor.finish();
      this.brackets.finish();
    } catch (error) {
      if (!(error instanceof MalformedSource)) throw error;
      this.fault ??= error;
    }
    return {
      code: this.bytes.toString("latin1", 0, this.text.length),
      braceOpens: this.brackets.braceOpens,
      braceCloses: this.brackets.braceCloses,
      commentBounds: this.commentBounds,
      directives: this.preprocessor.directives,
      branches: this.preprocessor.branches,
      fault: this.fault,
    };
  }

  /** Reading goes on after such a fault, as another choice of symbols may avoid it and all branches must be known. */
  private reportFault(message: string, offset: number): void {
    this.fault ??= new MalformedSource(message, offset);
  }

  /** Reads to the end of the file or, in a hole at this bracket depth, to the hole's `:` or `}`. */
  private readCode(start: number, holeDepth: number): number {
    const { text, bytes } = this;
    let at = nextStop(STOPS_IN_CODE, bytes, start);
    while (at < text.length) {
      const char = bytes[at]!;
      const endsHole = (char === Char.Colon || char === Char.CloseBrace) && this.brackets.depth === holeDepth;
      if (endsHole) break;
      at = nextStop(STOPS_IN_CODE, bytes, this.readToken(char, at));
    }
    return at;
  }

  private readToken(char: number, at: number): number {
    switch (char) {
      case Char.OpenParen:
      case Char.OpenBracket:
      case Char.OpenBrace:
        this.brackets.open(at, char);
        break;
      case Char.CloseParen:
        this.brackets.close(at, Char.OpenParen);
        break;
      case Char.CloseBracket:
        this.brackets.close(at, Char.OpenBracket);
        break;
      case Char.CloseBrace:
        this.brackets.close(at, Char.OpenBrace);
        break;
      case Char.Slash:
        return this.readComment(at);
      case Char.Quote:
      case Char.Dollar:
      case Char.At:
        return this.readString(at);
      case Char.Apostrophe:
        return this.readCharacter(at);
      case Char.Hash:
        return this.readDirectives(at);
      case Char.Colon:
      case Char.Null:
        break;
      default:
        this.bytes[at] = this.isPartOfName(char, at) ? Char.Underscore : Char.Space;
    }
    return at + 1;
  }

  /** Sorts the rare characters. A backslash in code starts a Unicode escape, which only a name can have. */
  private isPartOfName(char: number, at: number): boolean {
    if (char < Char.FirstNonAscii) return char === Char.Backslash;
    return !UNICODE_SPACE.test(this.text.charAt(at));
  }

  private endOfLine(at: number): number {
    const stop = nextStop(STOPS_IN_LINE, this.bytes, at);
    if (isLineBreak(this.bytes[stop])) return stop;
    // The bytes do not tell Unicode's line separators from other characters.
    LINE_END.lastIndex = stop;
    return LINE_END.test(this.text) ? LINE_END.lastIndex - 1 : this.text.length;
  }

  private endOfBlockComment(start: number): number {
    const close = this.text.indexOf("*/", start + 2);
    if (close < 0) throw new MalformedSource("a comment is never closed", start);
    return close + 2;
  }

  private readComment(start: number): number {
    const second = this.bytes[start + 1];
    if (second !== Char.Slash && second !== Char.Star) return start + 1;
    const end = second === Char.Slash ? this.endOfLine(start) : this.endOfBlockComment(start);
    fill(this.bytes, Char.Space, start, end);
    this.commentBounds.push(start, end);
    return end;
  }

  /** Reads a directive, and with it any unselected text that follows. */
  private readDirectives(start: number): number {
    let end = this.readDirective(start);
    while (!this.preprocessor.isActive) {
      NEXT_DIRECTIVE.lastIndex = end;
      if (!NEXT_DIRECTIVE.test(this.text)) return this.text.length;
      end = this.readDirective(NEXT_DIRECTIVE.lastIndex - 1);
    }
    this.bytes.fill(Char.Space, start, end);
    return end;
  }

  private readDirective(start: number): number {
    const end = this.endOfLine(start);
    this.preprocessor.read(this.text.slice(start, end), start);
    return end;
  }

  /** A quote or bracket in the literal must not pass for code, so `'{'` gets a backtick and `'\''` becomes `'\n'`. */
  private readCharacter(start: number): number {
    const content = start + 1;
    const isEscape = this.text.charCodeAt(content) === Char.Backslash;
    const close = this.text.indexOf("'", content + (isEscape ? 2 : 1));
    const length = close - content;
    if (close < 0 || length > (isEscape ? LONGEST_ESCAPE : 1)) {
      this.reportFault("a character literal is never closed", start);
      return content;
    }
    if (length === 1) this.bytes[content] = Char.Backtick;
    if (length === 2) this.bytes[content + 1] = Char.LowerN;
    return close + 1;
  }

  private readString(start: number): number {
    const { text, bytes } = this;
    const firstQuote = endOfStringPrefix(text, start);
    if (text.charCodeAt(firstQuote) !== Char.Quote) return firstQuote;
    const form = stringFormAt(text, start, firstQuote);

    let textStart = start;
    let at = this.endOfText(form, firstQuote + form.quotes);
    while (text.charCodeAt(at) === Char.OpenBrace) {
      fill(bytes, Char.Backtick, textStart, at);
      textStart = this.readHole(at);
      at = this.endOfText(form, textStart);
    }
    if (text.charCodeAt(at) !== Char.Quote) {
      this.reportFault("a string is never closed", start);
      return at;
    }

    const end = at + form.quotes;
    fill(bytes, Char.Backtick, textStart, end);
    const isInterpolated = form.dollars > 0;
    if (isInterpolated) bytes[start] = Char.Dollar;
    bytes[isInterpolated ? start + 1 : start] = Char.Quote;
    bytes[end - 1] = Char.Quote;
    return end;
  }

  /** Skips a string's text, up to its closing quotes, the `{` of a hole, or an end of line or file that cuts it off. */
  private endOfText(form: StringForm, start: number): number {
    const { text, bytes } = this;
    let at = start;
    while (at < text.length) {
      at = nextStop(STOPS_IN_STRING, bytes, at);
      const char = bytes[at];
      if (closesString(form, text, at) || (form.style === "regular" && isLineBreak(char))) return at;
      if (char === Char.OpenBrace && form.dollars > 0) {
        const braces = runLength(text, Char.OpenBrace, at);
        at += braces;
        if (opensHole(form, braces)) return at - 1;
      } else {
        at += startsEscape(form, char) ? 2 : 1;
      }
    }
    return text.length;
  }

  /** A hole's expression is code, and its format after the `:` is text. */
  private readHole(open: number): number {
    this.brackets.open(open, Char.OpenBrace);
    const expressionEnd = this.readCode(open + 1, this.brackets.depth);
    const close = this.text.indexOf("}", expressionEnd);
    if (close < 0) throw new MalformedSource("an interpolation is never closed", open);
    fill(this.bytes, Char.Backtick, expressionEnd + 1, close);
    this.brackets.close(close, Char.OpenBrace);
    return close + 1;
  }
}

// Steps over the tokens in which a bracket or an `@` means nothing.
import { MalformedSource } from "../malformed.js";
import { closesString, endOfStringPrefix, opensHole, startsEscape, stringFormAt } from "../string-forms.js";
import { Char, isLineBreak, runLength } from "../chars.js";
import { matchAt, type Scan } from "./document.js";

const NAME = /[\p{L}_][\p{L}\p{N}\p{Mn}\p{Mc}_]*/uy;
const SPACE = /\s*/y;
const REST_OF_LINE = /[^\r\n]*/y;
const CHARACTER = /'(?:\\.[^'\r\n]{0,8}|[^'\\\r\n])'/y;

export const nameAt = (text: string, at: number): string => matchAt(NAME, text, at);
export const skipSpace = (text: string, at: number): number => at + matchAt(SPACE, text, at).length;
export const endOfLine = (text: string, at: number): number => at + matchAt(REST_OF_LINE, text, at).length;

function endOfComment(text: string, start: number, closer: string): number {
  const close = text.indexOf(closer, start + 2);
  if (close < 0) throw new MalformedSource("a comment is never closed", start);
  return close + closer.length;
}

/** Records the `@* … *@` at `start`, and returns its end. */
export function readRazorComment({ text, comments }: Scan, start: number): number {
  const end = endOfComment(text, start, "*@");
  comments.push({ start, end });
  return end;
}

/** The end of the C# comment or preprocessor directive at `at`, or else `at`. */
export function skipComment(text: string, at: number): number {
  if (text[at] === "#" || text.startsWith("//", at)) return endOfLine(text, at);
  return text.startsWith("/*", at) ? endOfComment(text, at, "*/") : at;
}

/** The start of the next token after white space and comments of both languages. */
export function skipTrivia(text: string, start: number): number {
  let at = skipSpace(text, start);
  while (text[at] === "/" || text.startsWith("@*", at)) {
    const end = text[at] === "@" ? endOfComment(text, at, "*@") : skipComment(text, at);
    if (end === at) break;
    at = skipSpace(text, end);
  }
  return at;
}

/** The end of the string or character literal at `start`, or else `start`. */
export function skipLiteral(text: string, start: number): number {
  if (text[start] === "'") return start + matchAt(CHARACTER, text, start).length;
  const firstQuote = endOfStringPrefix(text, start);
  if (text[firstQuote] !== '"') return start;

  const form = stringFormAt(text, start, firstQuote);
  let at = firstQuote + form.quotes;
  while (at < text.length) {
    const char = text.charCodeAt(at);
    if (closesString(form, text, at)) return at + form.quotes;
    if (form.style === "regular" && isLineBreak(char)) break;
    if (char === Char.OpenBrace && form.dollars > 0) {
      const braces = runLength(text, Char.OpenBrace, at);
      at = opensHole(form, braces) ? endOfHole(text, at + braces) : at + braces;
    } else {
      at += startsEscape(form, char) ? 2 : 1;
    }
  }
  throw new MalformedSource("a string is never closed", start);
}

function endOfHole(text: string, start: number): number {
  let depth = 0;
  let at = start;
  while (at < text.length) {
    const char = text.charAt(at);
    if (depth === 0 && (char === "}" || char === ":")) return Math.max(text.indexOf("}", at), at) + 1;
    if ("([{".includes(char)) depth++;
    if (")]}".includes(char)) depth--;
    at = Math.max(skipLiteral(text, at), at + 1);
  }
  return at;
}

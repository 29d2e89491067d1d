// The ways in which C# delimits a string, and the holes in it.
import { Char, runLength } from "./chars.js";

export interface StringForm {
  readonly style: "regular" | "verbatim" | "raw";
  /** How many `$` stand before it. With none it has no holes. */
  readonly dollars: number;
  /** How many quotes open and close it. */
  readonly quotes: number;
}

const FEWEST_RAW_QUOTES = 3;

/** The end of the `$` and `@` signs at `start`. They open a string only if a quote follows. */
export function endOfStringPrefix(text: string, start: number): number {
  let end = start;
  while (text.charCodeAt(end) === Char.Dollar || text.charCodeAt(end) === Char.At) end++;
  return end;
}

/** The form of the string whose prefix runs from `start` to its first quote. */
export function stringFormAt(text: string, start: number, firstQuote: number): StringForm {
  let dollars = 0;
  for (let at = start; at < firstQuote; at++) {
    if (text.charCodeAt(at) === Char.Dollar) dollars++;
  }
  const hasAtSign = dollars < firstQuote - start;
  if (hasAtSign) return { style: "verbatim", dollars, quotes: 1 };
  const quotes = runLength(text, Char.Quote, firstQuote);
  return quotes >= FEWEST_RAW_QUOTES ? { style: "raw", dollars, quotes } : { style: "regular", dollars, quotes: 1 };
}

/** Whether the character at `at`, which no escape covers, starts the string's closing quotes. */
export function closesString(form: StringForm, text: string, at: number): boolean {
  if (text.charCodeAt(at) !== Char.Quote) return false;
  if (form.style === "verbatim") return text.charCodeAt(at + 1) !== Char.Quote;
  return form.style === "regular" || runLength(text, Char.Quote, at) >= form.quotes;
}

/** Whether the last of this many `{` in a row opens a hole. Outside raw strings, `{{` is an escaped brace. */
export function opensHole(form: StringForm, braces: number): boolean {
  return form.style === "raw" ? braces >= form.dollars : braces % 2 === 1;
}

/** Whether this character of a string's content takes the next one with it, as in `\"` or `""`. */
export function startsEscape(form: StringForm, char: number | undefined): boolean {
  if (form.style === "regular") return char === Char.Backslash;
  return form.style === "verbatim" && char === Char.Quote;
}

// What the readers of each kind of declaration share.
import { type Code, type MaskedSource, nameOf } from "../code.js";
import type { Span } from "../span.js";

/** Outlines live as long as their file, so all empty lists are this one. */
export const NONE: readonly never[] = [];

/** A copy without the spare capacity that `push` leaves, for a list that is kept. */
export function compact<T>(items: readonly T[]): readonly T[] {
  return items.length === 0 ? NONE : items.slice();
}

/** The name that starts at `at`. It is read from the text, as the mask holds only ASCII. */
export function nameAt({ text, code }: MaskedSource, at: number): string {
  return nameOf(text.slice(at, code.wordEnd(at)));
}

/** The end of a type or extension block whose header goes on at `at`, and its body, unless it ends in `;`. */
export function bodyAfter(code: Code, at: number, limit: number): { end: number; bodies: readonly Span[] } {
  const open = code.find("{;", at, limit);
  if (open >= limit) return { end: limit, bodies: NONE };
  const end = code.groupEnd(open);
  return { end, bodies: code.text[open] === "{" ? [{ start: open, end }] : NONE };
}

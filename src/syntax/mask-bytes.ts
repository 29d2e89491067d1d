// The masker works on one byte for each character, which is much quicker to step through than a string.
import { Char } from "./chars.js";

/** A table with a 1 for each byte at which `nextStop` stops. */
export type Stops = Uint8Array;

const PAST_LATIN_1 = /[\u0100-\uffff]/g;

let scratch = Buffer.alloc(0);

/**
 * The text as Latin-1, with a null byte after its end and 255 for each character that does not fit.
 * The next call reuses the buffer.
 */
export function bytesOf(text: string): Buffer {
  if (scratch.length <= text.length) scratch = Buffer.alloc(2 * text.length + 1);
  scratch.write(text, "latin1");
  scratch[text.length] = Char.Null;
  while (PAST_LATIN_1.test(text)) scratch[PAST_LATIN_1.lastIndex - 1] = Char.LastLatin1;
  return scratch;
}

/** Stops at these characters, at all that are not ASCII, and at the end of the text. */
export function stopsAt(chars: string): Stops {
  const isStop = (byte: number): boolean =>
    byte >= Char.FirstNonAscii || byte === Char.Null || chars.includes(String.fromCharCode(byte));
  return new Uint8Array(256).map((_, byte) => (isStop(byte) ? 1 : 0));
}

export function nextStop(stops: Stops, bytes: Buffer, at: number): number {
  while (stops[bytes[at]!] === 0) at++;
  return at;
}

/** For the short ranges of most strings and comments, this is quicker than `Buffer.fill`. */
export function fill(bytes: Buffer, char: Char, start: number, end: number): void {
  for (let at = start; at < end; at++) bytes[at] = char;
}

import { isUtf8 } from "node:buffer";
import { type Codec, libraryCodec, UTF8 } from "./codecs.js";
import { lexRoughly } from "./rough-lexer.js";

/** Reads the character at an offset in some encoding: how many bytes it takes, and how surprising it is there. */
type Reader = (bytes: Buffer, at: number) => { size: number; cost: number };

// The costs of one character.
const COMMON = 2;
const USUAL = 4;
const RARE = 9;
const INVALID = 14;
/** For a character of another script that touches a Latin letter, or a run of accented letters. */
const ODD_NEIGHBOUR = 3;
/** For each thing in the decoded text that the compiler would reject. */
const LEXICAL_FAULT = 20;
/** Readings whose costs differ by no more than this are about equally likely. */
const TIE = 4;

const between = (byte: number | undefined, low: number, high: number): boolean =>
  byte !== undefined && byte >= low && byte <= high;
const isLatinLetter = (byte: number | undefined): boolean => between((byte ?? 0) | 0x20, 0x61, 0x7a);

/** The ellipsis, quotes, dashes, currency and other signs that people type, which Windows code pages share. */
const TYPOGRAPHY = new Set(Buffer.from("80859192939495969799a0a1a3a7a9abaeb0b1b2b3b4b5b7babbbdbf", "hex"));

const CYRILLIC_SMALL_IO = 0xb8;

const readWestern: Reader = (bytes, at) => {
  const byte = bytes[at] ?? 0;
  const followsOtherNonAscii = between(bytes[at - 1], 0x80, 0xff) && bytes[at - 1] !== byte;
  const penalty = followsOtherNonAscii ? ODD_NEIGHBOUR : 0;
  if (byte >= 0xc0) return { size: 1, cost: COMMON + penalty };
  const signCost = TYPOGRAPHY.has(byte) ? COMMON + 1 : RARE;
  return { size: 1, cost: signCost + penalty };
};

const readCyrillic: Reader = (bytes, at) => {
  const byte = bytes[at] ?? 0;
  if (byte < 0xc0) return { size: 1, cost: TYPOGRAPHY.has(byte) || byte === CYRILLIC_SMALL_IO ? USUAL : RARE };
  const isLowerCase = byte >= 0xe0;
  const letterCost = isLowerCase ? COMMON : COMMON + 1;
  const touchesLatin = isLatinLetter(bytes[at - 1]) || isLatinLetter(bytes[at + 1]);
  return { size: 1, cost: touchesLatin ? letterCost + ODD_NEIGHBOUR : letterCost };
};

/** Valid sequences cost nothing, so that a UTF-8 file with a few stray bytes stays UTF-8. */
const readUtf8: Reader = (bytes, at) => {
  const size = [2, 3, 4].find((length) => isUtf8(bytes.subarray(at, at + length)));
  return size ? { size, cost: 0 } : { size: 1, cost: RARE };
};

/** `costOf` gives `undefined` for a pair that is no character. */
function doubleByteReader(
  costOf: (lead: number, trail: number) => number | undefined,
  isSingle?: (byte: number) => boolean,
): Reader {
  return (bytes, at) => {
    const lead = bytes[at] ?? 0;
    const trail = bytes[at + 1] ?? 0;
    if (isSingle?.(lead)) return { size: 1, cost: RARE };
    const mayBeTrail = trail >= 0x40 && trail !== 0x7f && trail !== 0xff;
    let cost = mayBeTrail ? costOf(lead, trail) : undefined;
    if (cost === undefined) return { size: 1, cost: INVALID };
    // What looks like a letter just before may be the trail byte of the previous character.
    if (isLatinLetter(bytes[at - 1]) && !between(bytes[at - 2], 0x81, 0xfe)) cost += ODD_NEIGHBOUR;
    if (isLatinLetter(bytes[at + 2])) cost += ODD_NEIGHBOUR;
    return { size: 2, cost };
  };
}

function shiftJisCost(lead: number): number | undefined {
  if (between(lead, 0x81, 0x83)) return COMMON;
  if (between(lead, 0x88, 0x98)) return USUAL;
  return between(lead, 0x84, 0x9f) || between(lead, 0xe0, 0xfc) ? RARE : undefined;
}

function gbkCost(lead: number, trail: number): number | undefined {
  if (trail >= 0xa1 && (between(lead, 0xa1, 0xa3) || between(lead, 0xb0, 0xd7))) return USUAL;
  return between(lead, 0x81, 0xfe) ? RARE : undefined;
}

function big5Cost(lead: number, trail: number): number | undefined {
  if (!between(lead, 0xa1, 0xf9) || between(trail, 0x80, 0xa0)) return undefined;
  return lead <= 0xc6 ? USUAL : RARE;
}

const isHalfWidthKana = (byte: number): boolean => between(byte, 0xa1, 0xdf);

/** The earlier one wins a tie. */
const CANDIDATES: readonly { codec: Codec; reader: Reader }[] = [
  { codec: libraryCodec("windows-1252"), reader: readWestern },
  { codec: UTF8, reader: readUtf8 },
  { codec: libraryCodec("shift_jis"), reader: doubleByteReader(shiftJisCost, isHalfWidthKana) },
  { codec: libraryCodec("gbk"), reader: doubleByteReader(gbkCost) },
  { codec: libraryCodec("big5"), reader: doubleByteReader(big5Cost) },
  { codec: libraryCodec("windows-1251"), reader: readCyrillic },
];

/** Punctuation that a double-byte code page would take as the second half of a character. */
const POSSIBLE_TRAIL = /[\x81-\xfe][@[\\\]^`{|}~]/;

/**
 * Picks the likeliest encoding of bytes that are not valid UTF-8, by how usual the characters are.
 * Where the choice changes the punctuation, the reading that lexes as C# is preferred.
 */
export function guessCodePage(bytes: Buffer): { codec: Codec; rival?: string } {
  const readings = CANDIDATES.map(({ codec, reader }) => ({ codec, cost: costOfReading(bytes, reader) }));
  const likeliest = cheapest(readings);
  if (!POSSIBLE_TRAIL.test(bytes.toString("latin1"))) return { codec: likeliest.codec };

  const plausible = readings.filter(({ cost }) => cost <= 2 * likeliest.cost + LEXICAL_FAULT);
  const lexed = plausible.map(({ codec, cost }) => {
    const { shape, faults } = lexRoughly(codec.decode(bytes));
    return { codec, shape, cost: cost + faults * LEXICAL_FAULT };
  });
  const best = cheapest(lexed);
  const rival = lexed.find(({ cost, shape }) => cost <= best.cost + TIE && shape !== best.shape);
  return { codec: best.codec, rival: rival?.codec.name };
}

function cheapest<Reading extends { cost: number }>(readings: readonly Reading[]): Reading {
  return readings.reduce((best, reading) => (reading.cost < best.cost ? reading : best));
}

function costOfReading(bytes: Buffer, reader: Reader): number {
  let total = 0;
  for (let at = 0; at < bytes.length; at++) {
    if ((bytes[at] ?? 0) < 0x80) continue;
    const { size, cost } = reader(bytes, at);
    total += cost;
    at += size - 1;
  }
  return total;
}

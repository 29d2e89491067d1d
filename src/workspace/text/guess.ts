import { isUtf8 } from "node:buffer";
import { type Codec, libraryCodec, UTF8 } from "./codecs.js";
import { outlineOf } from "./outline.js";

/** How many bytes the character at an offset takes in some encoding, and how surprising it is there. */
type Reader = (bytes: Buffer, at: number) => readonly [size: number, cost: number];

const COMMON = 2;
const USUAL = 4;
const RARE = 9;
const INVALID = 14;
/** For a character of another script that touches a Latin letter, or a run of accented letters. */
const ODD_NEIGHBOUR = 3;
const LEXICAL_FAULT = 20;
/** Readings whose costs differ by no more than this are about equally likely. */
const TIE = 4;

const between = (byte: number | undefined, low: number, high: number): boolean =>
  byte !== undefined && byte >= low && byte <= high;
const isLatinLetter = (byte: number | undefined): boolean => between((byte ?? 0) | 0x20, 0x61, 0x7a);

/** The ellipsis, quotes, dashes, currency and other signs that people type, which Windows code pages share. */
const TYPOGRAPHY = new Set(Buffer.from("80859192939495969799a0a1a3a7a9abaeb0b1b2b3b4b5b7babbbdbf", "hex"));

const readWestern: Reader = (bytes, at) => {
  const byte = bytes[at] ?? 0;
  const run = between(bytes[at - 1], 0x80, 0xff) && bytes[at - 1] !== byte ? ODD_NEIGHBOUR : 0;
  if (byte >= 0xc0) return [1, COMMON + run];
  return [1, (TYPOGRAPHY.has(byte) ? COMMON + 1 : RARE) + run];
};

const readCyrillic: Reader = (bytes, at) => {
  const byte = bytes[at] ?? 0;
  if (byte < 0xc0) return [1, TYPOGRAPHY.has(byte) || byte === 0xb8 ? USUAL : RARE];
  const touchesLatin = isLatinLetter(bytes[at - 1]) || isLatinLetter(bytes[at + 1]);
  return [1, (byte >= 0xe0 ? COMMON : COMMON + 1) + (touchesLatin ? ODD_NEIGHBOUR : 0)];
};

const readUtf8: Reader = (bytes, at) => {
  const size = [2, 3, 4].find((length) => isUtf8(bytes.subarray(at, at + length)));
  return size ? [size, 0] : [1, RARE];
};

/** `costOf` gives `undefined` for a pair that is no character. */
function doubleByteReader(
  costOf: (lead: number, trail: number) => number | undefined,
  isSingle?: (byte: number) => boolean,
): Reader {
  return (bytes, at) => {
    const [lead = 0, trail = 0] = [bytes[at], bytes[at + 1]];
    if (isSingle?.(lead)) return [1, RARE];
    const cost = trail >= 0x40 && trail !== 0x7f && trail !== 0xff ? costOf(lead, trail) : undefined;
    if (cost === undefined) return [1, INVALID];
    // A letter just before may be the trail byte of the previous character.
    const followsLatin = isLatinLetter(bytes[at - 1]) && !between(bytes[at - 2], 0x81, 0xfe);
    return [2, cost + (Number(followsLatin) + Number(isLatinLetter(bytes[at + 2]))) * ODD_NEIGHBOUR];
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

/** The earlier one wins a tie. */
const CANDIDATES: readonly (readonly [Codec, Reader])[] = [
  [libraryCodec("windows-1252"), readWestern],
  [UTF8, readUtf8],
  [libraryCodec("shift_jis"), doubleByteReader(shiftJisCost, (byte) => between(byte, 0xa1, 0xdf))],
  [libraryCodec("gbk"), doubleByteReader(gbkCost)],
  [libraryCodec("big5"), doubleByteReader(big5Cost)],
  [libraryCodec("windows-1251"), readCyrillic],
];

/** Punctuation that a double-byte code page would take as the second half of a character. */
const POSSIBLE_TRAIL = /[\x81-\xfe][@[\\\]^`{|}~]/;

/**
 * Picks the likeliest encoding of bytes that are not valid UTF-8, by how usual the characters are.
 * Where the choice changes the punctuation, the reading that lexes as C# is preferred.
 */
export function guessCodePage(bytes: Buffer): { codec: Codec; rival?: string } {
  const readings = CANDIDATES.map(([codec, reader]) => ({ codec, cost: costOfReading(bytes, reader) }));
  const likeliest = cheapest(readings);
  if (!POSSIBLE_TRAIL.test(bytes.toString("latin1"))) return { codec: likeliest.codec };

  const lexed = readings
    .filter(({ cost }) => cost <= 2 * likeliest.cost + LEXICAL_FAULT)
    .map(({ codec, cost }) => {
      const { shape, faults } = outlineOf(codec.decode(bytes));
      return { codec, shape, cost: cost + faults * LEXICAL_FAULT };
    });
  const best = cheapest(lexed);
  return {
    codec: best.codec,
    rival: lexed.find(({ cost, shape }) => cost <= best.cost + TIE && shape !== best.shape)?.codec.name,
  };
}

function cheapest<Reading extends { cost: number }>(readings: readonly Reading[]): Reading {
  return readings.reduce((best, reading) => (reading.cost < best.cost ? reading : best));
}

function costOfReading(bytes: Buffer, reader: Reader): number {
  let total = 0;
  for (let at = 0; at < bytes.length; at++) {
    if ((bytes[at] ?? 0) < 0x80) continue;
    const [size, cost] = reader(bytes, at);
    total += cost;
    at += size - 1;
  }
  return total;
}

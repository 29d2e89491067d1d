import type Iconv from "iconv-lite";
import { UsageError } from "../../errors.js";
import { lazyLibrary, memoize } from "../support.js";

export interface Codec {
  name: string;
  /** The bytes in a code unit. */
  unitSize: number;
  /** An invalid sequence becomes U+FFFD. */
  decode(bytes: Buffer): string;
  encode(text: string): Buffer;
}

const iconv = lazyLibrary<typeof Iconv>("iconv-lite");

export const UTF8: Codec = {
  name: "utf-8",
  unitSize: 1,
  decode: (bytes) => bytes.toString(),
  encode: (text) => Buffer.from(text),
};

export const UTF16LE: Codec = {
  name: "utf-16le",
  unitSize: 2,
  decode: (bytes) => bytes.toString("utf16le"),
  encode: (text) => Buffer.from(text, "utf16le"),
};

export const UTF16BE: Codec = {
  name: "utf-16be",
  unitSize: 2,
  decode(bytes) {
    const wholeUnits = bytes.subarray(0, bytes.length - (bytes.length % 2));
    // The swap is in place, so it needs a copy.
    return UTF16LE.decode(Buffer.from(wholeUnits).swap16());
  },
  encode: (text) => UTF16LE.encode(text).swap16(),
};

export const libraryCodec = memoize((name: string): Codec => ({
  name,
  unitSize: name.startsWith("utf-32") ? 4 : 1,
  decode: (bytes) => iconv().decode(bytes, name, { stripBOM: false }),
  encode: (text) => iconv().encode(text, name),
}));

/** The codec that a user's name stands for, if it can hold C# source. */
export const findCodec = memoize((label: string): Codec | undefined => {
  const name = label.trim().toLowerCase();
  if (/^(utf-?8(-bom)?|65001)$/.test(name)) return UTF8;
  if (/^utf-?16(-?le)?$/.test(name)) return UTF16LE;
  if (/^utf-?16-?be$/.test(name)) return UTF16BE;
  // Files that are said to be Latin-1 come from Windows, which has letters and quotes where Latin-1 has controls.
  if (name === "latin1") return libraryCodec("windows-1252");
  if (!iconv().encodingExists(name)) return undefined;
  const codec = libraryCodec(name);
  return keepsAscii(codec) ? codec : undefined;
});

/** The library also knows encodings such as base64 and UTF-7, in which no source is stored. */
function keepsAscii(codec: Codec): boolean {
  const sample = 'enum E { A = 1 + 2 } // "\\';
  return codec.encode(sample).toString() === sample;
}

export function requireCodec(label: string): Codec {
  const codec = findCodec(label);
  if (codec) return codec;
  throw new UsageError(
    `--encoding: "${label}" is not a known encoding.`,
    "Use a name such as windows-1252, shift_jis or gbk.",
  );
}

import { isAscii, isUtf8 } from "node:buffer";
import { type Codec, libraryCodec, UTF16BE, UTF16LE, UTF8 } from "./codecs.js";
import { guessCodePage } from "./guess.js";

export interface DetectedEncoding {
  codec: Codec;
  bomLength: number;
  isCertain: boolean;
  /** A code page about as likely as `codec`, in which strings or comments end elsewhere. */
  rival?: string;
}

export interface Decoded extends DetectedEncoding {
  bytes: Buffer;
  text: string;
}

// The mark of UTF-32 LE starts with that of UTF-16 LE, so it comes first.
const BYTE_ORDER_MARKS: readonly { mark: readonly number[]; codec: Codec }[] = [
  { mark: [0xef, 0xbb, 0xbf], codec: UTF8 },
  { mark: [0xff, 0xfe, 0, 0], codec: libraryCodec("utf-32le") },
  { mark: [0, 0, 0xfe, 0xff], codec: libraryCodec("utf-32be") },
  { mark: [0xff, 0xfe], codec: UTF16LE },
  { mark: [0xfe, 0xff], codec: UTF16BE },
];

/** What the bytes prove comes before `stated`, since one repository often mixes UTF-8 with a code page. */
export function decode(bytes: Buffer, stated?: Codec): Decoded {
  const { codec, bomLength, isCertain, rival } = detect(bytes, stated);
  const text = codec.decode(bytes.subarray(bomLength));
  return { codec, bomLength, isCertain, rival, bytes, text };
}

function detect(bytes: Buffer, stated: Codec | undefined): DetectedEncoding {
  const marked = BYTE_ORDER_MARKS.find(({ mark }) => mark.every((byte, index) => bytes[index] === byte));
  if (marked) return { codec: marked.codec, bomLength: marked.mark.length, isCertain: true };
  const codec = unmarkedCodec(bytes, stated);
  if (codec) return { codec, bomLength: 0, isCertain: true };
  return { ...guessCodePage(bytes), bomLength: 0, isCertain: false };
}

/** The encoding of a file with no byte-order mark, or undefined where it must be guessed. */
function unmarkedCodec(bytes: Buffer, stated: Codec | undefined): Codec | undefined {
  if (bytes.includes(0)) {
    const statedUtf16 = stated?.unitSize === 2 ? stated : undefined;
    return unmarkedUtf16(bytes) ?? statedUtf16 ?? UTF8;
  }
  const codePage = stated?.unitSize === 1 ? stated : undefined;
  if (codePage && isAscii(bytes)) return codePage;
  return isUtf8(bytes) ? UTF8 : codePage;
}

/** Source text is largely ASCII, so in UTF-16 many of the high bytes are zero and few of the low ones. */
function unmarkedUtf16(bytes: Buffer): Codec | undefined {
  const units = bytes.length >> 1;
  let evenZeros = 0;
  let oddZeros = 0;
  for (let unit = 0; unit < units; unit++) {
    if (bytes[2 * unit] === 0) evenZeros++;
    if (bytes[2 * unit + 1] === 0) oddZeros++;
  }
  const dominates = (high: number, low: number): boolean => high > units / 4 && low < high / 8;
  if (dominates(oddZeros, evenZeros)) return UTF16LE;
  return dominates(evenZeros, oddZeros) ? UTF16BE : undefined;
}

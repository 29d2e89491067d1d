import type { EncodeResult, TextEdit } from "../types.js";
import type { Decoded } from "./decode.js";

const REPLACEMENT = "\ufffd";
const NON_ASCII_RUN = /[^\0-\x7f]+/g;
const ASK_FOR_ENCODING = "name its encoding with --encoding";

/** Splices the edits into the original bytes, so that nothing outside them passes through a codec. */
export function encodeEdits(file: Decoded, edits: readonly TextEdit[]): EncodeResult {
  const { bytes, text, codec } = file;
  for (const edit of edits) {
    const reason = whyNotInsertable(edit.text, file);
    if (reason !== undefined) return { ok: false, reason };
  }

  const pieces: Buffer[] = [bytes.subarray(0, file.bomLength)];
  let expected = "";
  let textAt = 0;
  let byteAt = file.bomLength;
  for (const edit of edits) {
    if (edit.start < textAt || edit.end < edit.start || edit.end > text.length) {
      throw new RangeError(`The edit at ${edit.start}..${edit.end} is out of order or outside the text.`);
    }
    const kept = text.slice(textAt, edit.start);
    const byteStart = byteOffsetAfter(file, byteAt, kept);
    pieces.push(bytes.subarray(byteAt, byteStart), codec.encode(edit.text));
    expected += kept + edit.text;
    byteAt = byteOffsetAfter(file, byteStart, text.slice(edit.start, edit.end));
    textAt = edit.end;
  }
  const result = Buffer.concat([...pieces, bytes.subarray(byteAt)]);
  expected += text.slice(textAt);

  // An edit can split a character, or complete an invalid sequence beside it.
  if (codec.decode(result.subarray(file.bomLength)) !== expected) {
    return { ok: false, reason: `an edit would damage the text beside it in ${codec.name}; ${ASK_FOR_ENCODING}` };
  }
  return { ok: true, bytes: result };
}

function whyNotInsertable(newText: string, file: Decoded): string | undefined {
  const { codec, text, rival, isCertain } = file;
  if (rival !== undefined) return `reads as different code in ${codec.name} and in ${rival}; ${ASK_FOR_ENCODING}`;
  for (const word of newText.match(NON_ASCII_RUN) ?? []) {
    if (word.includes(REPLACEMENT) && hasInvalidBytes(file)) {
      return `an edit would rewrite bytes that are not valid ${codec.name}; ${ASK_FOR_ENCODING}`;
    }
    // Text that the file already has gets the same bytes again, whichever code page is the true one.
    if (!isCertain && !text.includes(word)) return `is not UTF-8, and the edit adds "${word}"; ${ASK_FOR_ENCODING}`;
    if (codec.decode(codec.encode(word)) !== word) {
      return `${codec.name} cannot hold "${word}"; save it as UTF-8, or ${ASK_FOR_ENCODING}`;
    }
  }
  return undefined;
}

function hasInvalidBytes({ bytes, bomLength, codec, text }: Decoded): boolean {
  return !codec.encode(text).equals(bytes.subarray(bomLength));
}

/** The offset after the bytes that start at `from` and decode to `span`. */
function byteOffsetAfter(file: Decoded, from: number, span: string): number {
  const [first = "", ...afterReplacements] = span.split(REPLACEMENT);
  let at = from + file.codec.encode(first).length;
  for (const valid of afterReplacements) {
    at += sizeOfReplaced(file, at);
    at += file.codec.encode(valid).length;
  }
  return at;
}

/** How many bytes at an offset were decoded to one replacement character. */
function sizeOfReplaced({ bytes, codec }: Decoded, at: number): number {
  for (const size of [4, 3, 2]) {
    if (size % codec.unitSize !== 0 || at + size > bytes.length) continue;
    if (codec.decode(bytes.subarray(at, at + size)) === REPLACEMENT) return size;
  }
  return 1;
}

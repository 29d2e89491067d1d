import type { EncodeResult, TextEdit } from "../types.js";
import type { Decoded } from "./decode.js";

const REPLACEMENT = "\ufffd";
const ASK_FOR_ENCODING = "name its encoding with --encoding";

/** Splices the edits into the original bytes, so that nothing outside them passes through a codec. */
export function encodeEdits(file: Decoded, edits: readonly TextEdit[]): EncodeResult {
  const { bytes, text, codec } = file;
  const reason = edits.map((edit) => refusalOf(file, edit.text)).find((refusal) => refusal !== undefined);
  if (reason !== undefined) return { ok: false, reason };

  const pieces: Buffer[] = [bytes.subarray(0, file.bomLength)];
  let expected = "";
  let textAt = 0;
  let byteAt = file.bomLength;
  for (const edit of edits) {
    if (edit.start < textAt || edit.end < edit.start || edit.end > text.length) {
      throw new RangeError(`The edit at ${edit.start}..${edit.end} is out of order or outside the text.`);
    }
    const kept = text.slice(textAt, edit.start);
    const byteStart = skip(file, byteAt, kept);
    pieces.push(bytes.subarray(byteAt, byteStart), codec.encode(edit.text));
    expected += kept + edit.text;
    byteAt = skip(file, byteStart, text.slice(edit.start, edit.end));
    textAt = edit.end;
  }
  const result = Buffer.concat([...pieces, bytes.subarray(byteAt)]);
  // An edit can split a character, or complete an invalid sequence beside it.
  if (codec.decode(result.subarray(file.bomLength)) === expected + text.slice(textAt))
    return { ok: true, bytes: result };
  return { ok: false, reason: `an edit would damage the text beside it in ${codec.name}; ${ASK_FOR_ENCODING}` };
}

function refusalOf({ bytes, bomLength, codec, text, rival, isCertain }: Decoded, newText: string): string | undefined {
  if (rival !== undefined) return `reads as different code in ${codec.name} and in ${rival}; ${ASK_FOR_ENCODING}`;
  for (const word of newText.match(/[^\0-\x7f]+/g) ?? []) {
    if (word.includes(REPLACEMENT) && !codec.encode(text).equals(bytes.subarray(bomLength))) {
      return `an edit would rewrite bytes that are not valid ${codec.name}; ${ASK_FOR_ENCODING}`;
    }
    // Text that the file already has gets the same bytes again, whichever code page is the true one.
    if (!isCertain && !text.includes(word)) return `is not UTF-8, and the edit adds "${word}"; ${ASK_FOR_ENCODING}`;
    if (codec.decode(codec.encode(word)) !== word)
      return `${codec.name} cannot hold "${word}"; save it as UTF-8, or ${ASK_FOR_ENCODING}`;
  }
  return undefined;
}

/** The offset after the bytes that start at `from` and decode to `span`. */
function skip({ bytes, codec }: Decoded, from: number, span: string): number {
  let at = from;
  span.split(REPLACEMENT).forEach((valid, index) => {
    if (index > 0) {
      const isOneFault = (size: number): boolean =>
        size % codec.unitSize === 0 &&
        at + size <= bytes.length &&
        codec.decode(bytes.subarray(at, at + size)) === REPLACEMENT;
      at += [4, 3, 2].find(isOneFault) ?? 1;
    }
    at += codec.encode(valid).length;
  });
  return at;
}

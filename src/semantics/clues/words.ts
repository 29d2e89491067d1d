import { obtain } from "../../collections.js";
import { maskName } from "../../syntax/mask.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type { View } from "../../syntax/view.js";

/** Words are known by a hash alone. Two that collide share their clues, which costs time and never an answer. */
export const HASH_COUNT = 1 << 21;

/** Stand among the words for `=>`, and before a word that follows a `}`. */
export const ARROW = 0;
export const AFTER_BRACE = 1;

/** The words of a view, in order. */
export interface Words {
  readonly hashes: Int32Array;
  readonly starts: Int32Array;
}

/** How often a file was searched for a word. A sieve pays only after a few searches. */
interface Search {
  count: number;
  sieve: Int32Array | undefined;
}

const IS_WORD_CHAR = new Uint8Array(256).map((_, char) => (char < 128 && /\w/.test(String.fromCharCode(char)) ? 1 : 0));
const SPACE = 32,
  EQUALS = 61,
  GREATER = 62,
  UNDERSCORE = 95,
  CLOSE_BRACE = 125;
const FOUR_SPACES = 0x20202020;
const BLOCK_LENGTH = 1 << 15;
const SEARCHES_WORTH_A_SIEVE = 8;
const PRIME = 0x01000193;

const HALF = HASH_COUNT >> 1;

/** Most clues start with a capital and the commonest words do not, so each sort has half of the hashes to itself. */
const finish = (hash: number, first: number): number =>
  Math.max(2, (hash ^ (hash >>> 15)) & (HALF - 1)) | (first >= UNDERSCORE ? HALF : 0);

export function hashOf(name: string): number {
  const word = maskName(name);
  let hash = 1;
  for (let index = 0; index < word.length; index++) hash = Math.imul(hash ^ word.charCodeAt(index), PRIME);
  return finish(hash, word.charCodeAt(0));
}

const wordsByView = new WeakMap<View, Words>();
const searches = new WeakMap<SourceFile, Search>();
const isWanted = new Uint8Array(HASH_COUNT);
let block = new Int32Array(0);
let scratch = { bytes: Buffer.alloc(0), hashes: new Int32Array(0), starts: new Int32Array(0) };

export function wordsOf(view: View): Words {
  let words = wordsByView.get(view);
  if (!words) wordsByView.set(view, (words = split(view.masked)));
  return words;
}

/** Whether some view of a file has a word with this hash. */
export function mentions(file: SourceFile, hash: number): boolean {
  const search = obtain(searches, file, (): Search => ({ count: 0, sieve: undefined }));
  if (search.count++ === SEARCHES_WORTH_A_SIEVE)
    search.sieve = sieveOf(file.views().map((view) => wordsOf(view).hashes));
  const { sieve } = search;
  if (sieve && (sieve[(hash >> 5) & (sieve.length - 1)]! & (1 << hash)) === 0) return false;
  return file.views().some((view) => wordsOf(view).hashes.includes(hash));
}

/** A bit for the low end of each hash, which rules most files out at once. */
function sieveOf(lists: readonly Int32Array[]): Int32Array {
  const bits = new Int32Array(2 ** Math.max(0, 30 - Math.clz32(lists[0]?.length ?? 0)));
  for (const hashes of lists)
    for (let index = 0; index < hashes.length; index++)
      bits[(hashes[index]! >> 5) & (bits.length - 1)]! |= 1 << hashes[index]!;
  return bits;
}

/** The starts of the words that have one of these hashes. */
export function startsOfWords(view: View, wanted: readonly number[]): number[] {
  const { hashes, starts } = wordsOf(view);
  const found: number[] = [];
  for (const hash of wanted) isWanted[hash] = 1;
  for (let index = 0; index < hashes.length; index++) if (isWanted[hashes[index]!] === 1) found.push(starts[index]!);
  for (const hash of wanted) isWanted[hash] = 0;
  return found;
}

function split(masked: string): Words {
  const { length } = masked;
  if (scratch.bytes.length < length + 4)
    scratch = {
      bytes: Buffer.alloc(2 * length + 4),
      hashes: new Int32Array(2 * length),
      starts: new Int32Array(2 * length),
    };
  const { bytes, hashes, starts } = scratch;
  bytes[bytes.write(masked, "latin1")] = 0;
  const count = fill(bytes, length, hashes, starts);
  return { hashes: keep(hashes, count), starts: keep(starts, count) };
}

/** A copy of the first items. Small copies share one block of memory, as a block of their own costs more than finding the words. */
function keep(items: Int32Array, count: number): Int32Array {
  if (count > BLOCK_LENGTH / 8) return items.slice(0, count);
  if (block.length < count) block = new Int32Array(BLOCK_LENGTH);
  const copy = block.subarray(0, count);
  block = block.subarray(count);
  copy.set(items.subarray(0, count));
  return copy;
}

function fill(bytes: Uint8Array, length: number, hashes: Int32Array, starts: Int32Array): number {
  const quads = new DataView(bytes.buffer, bytes.byteOffset);
  let count = 0;
  for (let at = 0, previous = 0; at < length;) {
    let char = bytes[at]!;
    if (char <= SPACE) {
      // Indents and blanked comments are over half of a mask.
      for (at++; at < length && quads.getInt32(at, true) === FOUR_SPACES;) at += 4;
    } else if (IS_WORD_CHAR[char] === 0) {
      if (char === GREATER && previous === EQUALS) {
        starts[count] = at - 1;
        hashes[count++] = ARROW;
      }
      previous = char;
      at++;
    } else {
      if (previous === CLOSE_BRACE) {
        starts[count] = at;
        hashes[count++] = AFTER_BRACE;
      }
      starts[count] = at;
      const first = char;
      let hash = 1;
      for (; IS_WORD_CHAR[char] === 1; char = bytes[++at]!) hash = Math.imul(hash ^ char, PRIME);
      hashes[count++] = finish(hash, first);
      previous = 0;
    }
  }
  return count;
}

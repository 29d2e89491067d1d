import { obtain } from "../../collections.js";
import { maskName } from "../../syntax/mask.js";
import type { View } from "../../syntax/view.js";

/** Words are known by a hash alone. Two that collide share their clues, which costs time and never an answer. */
export const HASH_COUNT = 1 << 20;

/** Stand among the words for `=>`, and before a word that follows a `}`. */
export const ARROW = 0;
export const AFTER_BRACE = 1;

/** The words of a view, in order. */
export interface Words {
  readonly hashes: Int32Array;
  readonly starts: Int32Array;
}

const IS_WORD_CHAR = new Uint8Array(256).map((_, char) => (char < 128 && /\w/.test(String.fromCharCode(char)) ? 1 : 0));
const SPACE = 32, EQUALS = 61, GREATER = 62, CLOSE_BRACE = 125;

const step = (hash: number, char: number): number => Math.imul(hash ^ char, 0x01000193);
const finish = (hash: number): number => Math.max(2, (hash ^ (hash >>> 15)) & (HASH_COUNT - 1));

export function hashOf(name: string): number {
  const word = maskName(name);
  let hash = 1;
  for (let index = 0; index < word.length; index++) hash = step(hash, word.charCodeAt(index));
  return finish(hash);
}

const wordsByView = new WeakMap<View, Words>();
const sievesByView = new WeakMap<View, Int32Array>();
const isWanted = new Uint8Array(HASH_COUNT);
let scratch = { bytes: Buffer.alloc(0), hashes: new Int32Array(0), starts: new Int32Array(0) };

export function wordsOf(view: View): Words {
  let words = wordsByView.get(view);
  if (!words) wordsByView.set(view, (words = split(view.masked)));
  return words;
}

/** Whether a view has a word with this hash. A bit for each hash's low end rules most views out at once. */
export function mentions(view: View, hash: number): boolean {
  const { hashes } = wordsOf(view);
  const bits = obtain(sievesByView, view, () => sieveOf(hashes));
  return (bits[(hash >> 5) & (bits.length - 1)]! & (1 << hash)) !== 0 && hashes.includes(hash);
}

function sieveOf(hashes: Int32Array): Int32Array {
  const bits = new Int32Array(2 ** Math.max(0, 29 - Math.clz32(hashes.length)));
  for (let index = 0; index < hashes.length; index++) bits[(hashes[index]! >> 5) & (bits.length - 1)]! |= 1 << hashes[index]!;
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
  if (scratch.bytes.length <= length) scratch = { bytes: Buffer.alloc(2 * length + 1), hashes: new Int32Array(2 * length), starts: new Int32Array(2 * length) };
  const { bytes, hashes, starts } = scratch;
  bytes[bytes.write(masked, "latin1")] = 0;
  const count = fill(bytes, length, hashes, starts);
  return { hashes: hashes.slice(0, count), starts: starts.slice(0, count) };
}

function fill(bytes: Uint8Array, length: number, hashes: Int32Array, starts: Int32Array): number {
  let count = 0;
  for (let at = 0, previous = 0; at < length; ) {
    let char = bytes[at]!;
    if (char <= SPACE) at++;
    else if (IS_WORD_CHAR[char] === 0) {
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
      let hash = 1;
      for (; IS_WORD_CHAR[char] === 1; char = bytes[++at]!) hash = step(hash, char);
      hashes[count++] = finish(hash);
      previous = 0;
    }
  }
  return count;
}

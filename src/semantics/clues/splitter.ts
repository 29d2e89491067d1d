// Every file of a solution is split into words, so this works on bytes and makes no string or object for a word.

/** Words are known by a hash alone. Two that collide share their clues, which costs time and never an answer. */
export const HASH_COUNT = 1 << 21;

/** Stands among the hashes for `=>`. */
export const ARROW = 0;
/** Stands among the hashes before a word that follows a `}`, and has that word's start. */
export const AFTER_BRACE = 1;
/** The hash of every number. */
export const NUMBER = 2;
const FIRST_WORD_HASH = 3;

/** The words of a view, in order. */
export interface Words {
  readonly hashes: Int32Array;
  readonly starts: Int32Array;
}

interface Scratch extends Words {
  readonly bytes: Buffer;
}

const SPACE = 32;
const NINE = 57;
const EQUALS = 61;
const GREATER = 62;
const UNDERSCORE = 95;
const CLOSE_BRACE = 125;
const FOUR_SPACES = 0x20202020;
const IS_WORD_CHAR = new Uint8Array(256).map((_, char) => (/\w/.test(String.fromCharCode(char)) ? 1 : 0));

const HASH_SEED = 1;
const FNV_PRIME = 0x01000193;
const HALF_OF_HASHES = HASH_COUNT >> 1;

const BLOCK_LENGTH = 1 << 15;
const LONGEST_SHARED_COPY = BLOCK_LENGTH / 8;

let scratch = scratchFor(0);
let restOfBlock = new Int32Array(0);

export function hashOfMasked(word: string): number {
  let hash = HASH_SEED;
  for (let index = 0; index < word.length; index++) hash = Math.imul(hash ^ word.charCodeAt(index), FNV_PRIME);
  return finishHash(hash, word.charCodeAt(0));
}

/** Most clues start with a capital and the commonest words do not. To keep them apart, each has half of the hashes. */
function finishHash(hash: number, firstChar: number): number {
  if (firstChar <= NINE) return NUMBER;
  const folded = (hash ^ (hash >>> 15)) & (HALF_OF_HASHES - 1);
  return Math.max(FIRST_WORD_HASH, folded) | (firstChar >= UNDERSCORE ? HALF_OF_HASHES : 0);
}

export const startsWithCapital = (hash: number): boolean => hash >= FIRST_WORD_HASH && hash < HALF_OF_HASHES;

export function splitIntoWords(masked: string): Words {
  if (scratch.hashes.length < masked.length) scratch = scratchFor(2 * masked.length);
  const { bytes, hashes, starts } = scratch;
  const length = bytes.write(masked, "latin1");
  // This ends the last word.
  bytes[length] = 0;
  const count = findWords(bytes, length, hashes, starts);
  return { hashes: copyOf(hashes, count), starts: copyOf(starts, count) };
}

function scratchFor(length: number): Scratch {
  // `findWords` reads four bytes at a time, and so a little past the end.
  return { bytes: Buffer.alloc(length + 4), hashes: new Int32Array(length), starts: new Int32Array(length) };
}

/** Small copies share a block of memory, as allocating one for each would cost more than finding the words. */
function copyOf(items: Int32Array, count: number): Int32Array {
  if (count > LONGEST_SHARED_COPY) return items.slice(0, count);
  if (restOfBlock.length < count) restOfBlock = new Int32Array(BLOCK_LENGTH);
  const copy = restOfBlock.subarray(0, count);
  restOfBlock = restOfBlock.subarray(count);
  copy.set(items.subarray(0, count));
  return copy;
}

/** Fills `hashes` and `starts`, and gives the number of their entries. */
function findWords(bytes: Uint8Array, length: number, hashes: Int32Array, starts: Int32Array): number {
  const quads = new DataView(bytes.buffer, bytes.byteOffset);
  let count = 0;
  let punctuationBefore = 0;
  let at = 0;
  while (at < length) {
    const first = bytes[at]!;
    if (first <= SPACE) {
      at++;
      // Indents and blanked comments are over half of a mask.
      while (at < length && quads.getInt32(at, true) === FOUR_SPACES) at += 4;
      continue;
    }

    if (IS_WORD_CHAR[first] === 0) {
      if (first === GREATER && punctuationBefore === EQUALS) {
        starts[count] = at - 1;
        hashes[count] = ARROW;
        count++;
      }
      punctuationBefore = first;
      at++;
      continue;
    }

    if (punctuationBefore === CLOSE_BRACE) {
      starts[count] = at;
      hashes[count] = AFTER_BRACE;
      count++;
    }
    starts[count] = at;
    let hash = HASH_SEED;
    for (let char = first; IS_WORD_CHAR[char] === 1; char = bytes[at]!) {
      hash = Math.imul(hash ^ char, FNV_PRIME);
      at++;
    }
    hashes[count] = finishHash(hash, first);
    count++;
    punctuationBefore = 0;
  }
  return count;
}

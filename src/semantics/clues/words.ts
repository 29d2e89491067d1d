import { obtain } from "../../collections.js";
import { nameOf } from "../../syntax/code.js";
import { maskName } from "../../syntax/mask.js";
import type { SourceFile } from "../../syntax/source-file.js";
import { indexFrom } from "../../syntax/span.js";
import type { View } from "../../syntax/view.js";
import { HASH_COUNT, hashOfMasked, splitIntoWords, type Words } from "./splitter.js";

/** The searches of one file by `mentions`. */
interface Searches {
  count: number;
  /** A Bloom filter of the file's words, with one bit for each. Building it pays only after a few searches. */
  filter: Int32Array | undefined;
}

const SEARCHES_WORTH_A_FILTER = 8;

const wordsByView = new WeakMap<View, Words>();
const searchesByFile = new WeakMap<SourceFile, Searches>();

/** A set of hashes for `startsOfWords`, which leaves it empty again. */
const isWanted = new Uint8Array(HASH_COUNT);

export const hashOf = (name: string): number => hashOfMasked(maskName(name));

export function wordsOf(view: View): Words {
  const known = wordsByView.get(view);
  if (known) return known;
  const words = splitIntoWords(view.masked);
  rehashEscapedWords(view, words);
  wordsByView.set(view, words);
  return words;
}

/** Gives a word with a Unicode escape, such as `\u0053uit`, the hash of the name that it stands for. */
function rehashEscapedWords({ text, masked, code }: View, { hashes, starts }: Words): void {
  for (let at = text.indexOf("\\u"); at >= 0; at = text.indexOf("\\u", at + 1)) {
    // Only a backslash in an identifier is masked as an underscore.
    if (masked[at] !== "_") continue;
    const index = indexFrom(starts, at + 1) - 1;
    hashes[index] = hashOf(nameOf(text.slice(starts[index], code.wordEnd(at))));
  }
}

/** The indexes of the words that have any of the `wanted` clues in a table. */
export function wordsWithClues(hashes: Int32Array, table: Uint8Array, wanted: number): number[] {
  const found: number[] = [];
  for (let index = 0; index < hashes.length; index++) {
    if ((table[hashes[index]!]! & wanted) !== 0) found.push(index);
  }
  return found;
}

/** The starts of the words that have one of these hashes. */
export function startsOfWords(view: View, wanted: readonly number[]): number[] {
  const { hashes, starts } = wordsOf(view);
  const found: number[] = [];
  for (const hash of wanted) isWanted[hash] = 1;
  for (let index = 0; index < hashes.length; index++) {
    if (isWanted[hashes[index]!] === 1) found.push(starts[index]!);
  }
  for (const hash of wanted) isWanted[hash] = 0;
  return found;
}

/** Whether some view of a file has a word with this hash. */
export function mentions(file: SourceFile, hash: number): boolean {
  const searches = obtain(searchesByFile, file, (): Searches => ({ count: 0, filter: undefined }));
  if (searches.count === SEARCHES_WORTH_A_FILTER) searches.filter = bloomFilterOf(file);
  searches.count++;
  if (searches.filter && !mayHold(searches.filter, hash)) return false;
  return file.views().some((view) => wordsOf(view).hashes.includes(hash));
}

function bloomFilterOf(file: SourceFile): Int32Array {
  const hashLists = file.views().map((view) => wordsOf(view).hashes);
  const wordCount = hashLists[0]?.length ?? 0;
  // A power of two that gives each word 8 to 16 bits.
  const filter = new Int32Array(2 ** Math.max(0, 30 - Math.clz32(wordCount)));
  for (const hashes of hashLists) {
    for (let index = 0; index < hashes.length; index++) {
      const hash = hashes[index]!;
      filter[slotOf(filter, hash)]! |= bitOf(hash);
    }
  }
  return filter;
}

const slotOf = (filter: Int32Array, hash: number): number => (hash >> 5) & (filter.length - 1);
const bitOf = (hash: number): number => 1 << (hash & 31);
const mayHold = (filter: Int32Array, hash: number): boolean => (filter[slotOf(filter, hash)]! & bitOf(hash)) !== 0;

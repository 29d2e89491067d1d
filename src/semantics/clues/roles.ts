import { EVERY_CLUE } from "../../metadata/clues.js";
import { AFTER_BRACE, ARROW, HASH_COUNT, NUMBER } from "./splitter.js";
import { hashOf } from "./words.js";

/** What a word tells the marker about the words around it. */
export const Role = {
  none: 0,
  var: 1,
  /** A clause of a query, before the range variable that it declares. */
  queryClause: 2,
  typeDeclaration: 3,
  enumDeclaration: 4,
  using: 5,
  where: 6,
  arrow: 7,
  afterBrace: 8,
  /** A keyword that can stand where a declared name would, as in `{ } return;` or `get => x`. */
  neverAName: 9,
} as const;

/** Set beside the role of each word that has been a local with clues in any file. */
const EVER_LOCAL = 0x80;

/** By a word's hash. */
const roles = new Uint8Array(HASH_COUNT);

function giveRole(role: number, ...words: string[]): void {
  for (const word of words) roles[hashOf(word)] = role;
}

giveRole(Role.var, "var");
giveRole(Role.queryClause, "from", "let", "join", "into");
giveRole(Role.typeDeclaration, "class", "struct", "record");
giveRole(Role.enumDeclaration, "enum");
giveRole(Role.using, "using");
giveRole(Role.where, "where");
giveRole(Role.neverAName, "return", "break", "continue", "throw", "default", "get", "set", "init");
giveRole(Role.neverAName, "is", "as", "in", "new", "switch", "null");
roles[NUMBER] = Role.neverAName;
roles[ARROW] = Role.arrow;
roles[AFTER_BRACE] = Role.afterBrace;

export const roleOf = (hash: number): number => roles[hash]! & ~EVER_LOCAL;

/** It spares most words a search among the locals. */
export const wasEverLocal = (hash: number): boolean => (roles[hash]! & EVER_LOCAL) !== 0;

export function noteLocal(hash: number): void {
  roles[hash]! |= EVER_LOCAL;
}

/** The index of the next word that has a role, has clues or may be a local. Most words are none of these. */
export function nextOfInterest(hashes: Int32Array, from: number, clues: Uint8Array): number {
  const table = roles;
  let index = from;
  while (index < hashes.length && (table[hashes[index]!]! | (clues[hashes[index]!]! & EVERY_CLUE)) === 0) index++;
  return index;
}

/**
 * The catalog is one file of separately compressed (Brotli) pieces of text, so that a lookup unpacks little.
 * It ends with its `Index` and then that piece's length in four bytes.
 * The index leads to a `NamespaceTable`, and that to a block.
 * A block has a line for each type: its `HeadRecord`, then each member name and its `MemberRecord`s, tab-separated.
 */
import type { Availability, Homes } from "../types.js";

export const PACK_FILE = "catalog/frameworks.pack";
export const TRAILER_LENGTH = 4;

export type Piece = [offset: number, length: number];

export interface Index {
  /** The meaning of the availability bits when the file was built. */
  frameworks: readonly string[];
  /** Namespaces and types give their homes by an index into this list, as a few hundred serve them all. */
  homes: Homes[];
  /** A namespace that only encloses others has no table. */
  namespaces: [name: string, availability: Availability, homes: number, table?: Piece][];
  /** A `ClueTable`. */
  clues: Piece;
}

/** The words that have these clues in the types of these homes, with spaces between them. */
export type ClueTable = [homes: number, clues: number, words: string][];

export interface NamespaceTable {
  /** Type names have no namespace, and come in the order of the block's lines. */
  blocks: [block: Piece, typeNames: string[], homes: number[]][];
  extensions: [memberName: string, holderNames: string[]][];
}

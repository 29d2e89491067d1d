import { brotliCompressSync, constants } from "node:zlib";
import { obtain } from "../../src/collections.js";
import { CATALOGUED_FRAMEWORKS } from "../../src/metadata/frameworks.js";
import { splitName } from "../../src/metadata/names.js";
import { type Index, type NamespaceTable, type Piece, TRAILER_LENGTH } from "../../src/metadata/pack/layout.js";
import { encodeHead, encodeMember } from "../../src/metadata/pack/records.js";
import type { Homes } from "../../src/metadata/types.js";
import { findClues } from "./clues.js";
import type { HomeTable } from "./homes.js";
import { membersOf, type MergedType, type Universe } from "./merge.js";

/** Characters in a block. Larger blocks pack better, and smaller ones make a lookup cheaper. */
const BLOCK_LENGTH = 24_000;
const BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 9, [constants.BROTLI_PARAM_LGWIN]: 18 } };

/** The compressed pieces of the file, in the order they are written. */
class Pieces {
  readonly buffers: Buffer[] = [];
  private length = 0;

  add(text: string): Piece {
    const bytes = brotliCompressSync(text, BROTLI);
    const offset = this.length;
    this.buffers.push(bytes);
    this.length += bytes.length;
    return [offset, bytes.length];
  }
}

/** Numbers the distinct homes. */
class HomeList {
  readonly all: Homes[] = [];
  private readonly indexes = new Map<string, number>();

  indexOf(homes: Homes): number {
    return obtain(this.indexes, JSON.stringify(homes), () => this.all.push(homes) - 1);
  }
}

/** The bytes of a catalog file, as `src/metadata/pack/layout.ts` describes it. */
export function writePack(universe: Universe, homes: Record<"types" | "namespaces", HomeTable>): Buffer {
  const typesOf = new Map<string, MergedType[]>();
  for (const fullName of [...universe.keys()].sort()) {
    const type = universe.get(fullName)!;
    const [namespace] = splitName(fullName);
    obtain(typesOf, namespace, () => []).push(type);
  }

  const pieces = new Pieces();
  const homeList = new HomeList();
  const homesOfType = (type: MergedType): number => homeList.indexOf(homes.types.homesOf(type.head.fullName));
  const index: Index = {
    frameworks: CATALOGUED_FRAMEWORKS,
    homes: homeList.all,
    namespaces: homes.namespaces.names().map((name) => {
      const ownHomes = homes.namespaces.homesOf(name);
      const availability = ownHomes.reduce((all, [, versions]) => all | versions, 0);
      const types = typesOf.get(name);
      if (!types) return [name, availability, homeList.indexOf(ownHomes)];
      const table: NamespaceTable = {
        blocks: writeBlocks(types, pieces, homesOfType),
        extensions: listExtensions(types),
      };
      return [name, availability, homeList.indexOf(ownHomes), pieces.add(JSON.stringify(table))];
    }),
    clues: pieces.add(JSON.stringify(findClues(universe, homesOfType))),
  };
  const [, indexLength] = pieces.add(JSON.stringify(index));
  const trailer = Buffer.alloc(TRAILER_LENGTH);
  trailer.writeUInt32LE(indexLength);
  return Buffer.concat([...pieces.buffers, trailer]);
}

function writeBlocks(
  types: readonly MergedType[],
  pieces: Pieces,
  homesOf: (type: MergedType) => number,
): NamespaceTable["blocks"] {
  const blocks: { text: string; types: MergedType[] }[] = [];
  for (const type of types) {
    const line = lineOf(type);
    const last = blocks.at(-1);
    if (last && last.text.length + line.length <= BLOCK_LENGTH) {
      last.text += `\n${line}`;
      last.types.push(type);
    } else {
      blocks.push({ text: line, types: [type] });
    }
  }
  return blocks.map((block) => [pieces.add(block.text), block.types.map(nameOf), block.types.map(homesOf)]);
}

function lineOf({ head, members }: MergedType): string {
  const fields = [JSON.stringify(encodeHead(head))];
  for (const [name, overloads] of members) {
    const records = [...overloads.values()].map((member) => encodeMember(member, head));
    fields.push(name, JSON.stringify(records));
  }
  return fields.join("\t");
}

function listExtensions(types: readonly MergedType[]): NamespaceTable["extensions"] {
  const holders = new Map<string, string[]>();
  for (const type of types) {
    const isNested = nameOf(type).includes("+");
    if (!type.head.isStatic || isNested) continue;
    const extensions = membersOf(type).filter((member) => member.isExtension);
    const names = new Set(extensions.map((member) => member.name));
    for (const name of names) obtain(holders, name, () => []).push(nameOf(type));
  }
  return [...holders];
}

function nameOf(type: MergedType): string {
  return splitName(type.head.fullName)[1];
}

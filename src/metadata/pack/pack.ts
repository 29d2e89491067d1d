import fs from "node:fs";
import { brotliDecompressSync } from "node:zlib";
import { obtain } from "../../collections.js";
import { UsageError } from "../../errors.js";
import type { WordClues } from "../clues.js";
import { CATALOGUED_FRAMEWORKS } from "../frameworks.js";
import { joinName, splitName } from "../names.js";
import type { Availability, Homes, MetadataType, TypeLibrary } from "../types.js";
import { type ClueTable, type Index, type NamespaceTable, type Piece, TRAILER_LENGTH } from "./layout.js";
import { unpackType } from "./packed-type.js";

interface Block {
  piece: Piece;
  typeNames: readonly string[];
  /** For each type name, an index into the list of homes. */
  homes: readonly number[];
  /** One for each type name, once the block is unpacked. */
  lines?: string[];
  types?: Map<string, MetadataType>;
}

interface Contents {
  blockOf: Map<string, Block>;
  extensions: Map<string, string[]>;
}

interface Namespace {
  availability: Availability;
  homes: number;
  table: Piece | undefined;
  contents?: Contents;
}

/** Reads a catalog file, piece by piece as lookups need them. */
export class Pack implements TypeLibrary {
  private readonly descriptor: number;
  private readonly index: Index;
  private readonly namespaces = new Map<string, Namespace>();
  private clueTable: ClueTable | undefined;

  constructor(private readonly path: string) {
    this.descriptor = this.attempt(() => fs.openSync(path, "r"));
    this.index = this.readIndex();
    if (this.index.frameworks.join() !== CATALOGUED_FRAMEWORKS.join()) {
      throw this.failure("it was built for other frameworks");
    }
    for (const [name, availability, homes, table] of this.index.namespaces) {
      this.namespaces.set(name, { availability, homes, table });
    }
  }

  findType(fullName: string): MetadataType | undefined {
    return this.findIn(...splitName(fullName));
  }

  findIn(namespace: string, name: string): MetadataType | undefined {
    const block = this.contentsOf(namespace)?.blockOf.get(name);
    if (!block) return undefined;
    block.lines ??= this.unpack(block.piece).split("\n");
    block.types ??= new Map();
    const { lines, typeNames, types } = block;
    return obtain(types, name, () => unpackType(joinName(namespace, name), lines[typeNames.indexOf(name)]!));
  }

  namespaceAvailability(namespace: string): Availability {
    return this.namespaces.get(namespace)?.availability ?? 0;
  }

  homesOf(namespace: string, name?: string): Homes {
    const index = name === undefined ? this.namespaces.get(namespace)?.homes : this.homesIndexOf(namespace, name);
    return index === undefined ? [] : (this.index.homes[index] ?? []);
  }

  extensionHolders(namespace: string, memberName: string): readonly MetadataType[] {
    const holderNames = this.contentsOf(namespace)?.extensions.get(memberName);
    return holderNames?.flatMap((name) => this.findIn(namespace, name) ?? []) ?? [];
  }

  clues(isSeen: (homes: Homes) => boolean): WordClues[] {
    this.clueTable ??= JSON.parse(this.unpack(this.index.clues)) as ClueTable;
    const seen = this.index.homes.map(isSeen);
    const rows = this.clueTable.filter(([homes]) => seen[homes]);
    return rows.flatMap(([, clues, words]) => words.split(" ").map((word): WordClues => [word, clues]));
  }

  private homesIndexOf(namespace: string, name: string): number | undefined {
    const block = this.contentsOf(namespace)?.blockOf.get(name);
    return block?.homes[block.typeNames.indexOf(name)];
  }

  private readIndex(): Index {
    const trailerOffset = fs.fstatSync(this.descriptor).size - TRAILER_LENGTH;
    const indexLength = this.attempt(() => this.read([trailerOffset, TRAILER_LENGTH]).readUInt32LE());
    return JSON.parse(this.unpack([trailerOffset - indexLength, indexLength])) as Index;
  }

  private contentsOf(name: string): Contents | undefined {
    const namespace = this.namespaces.get(name);
    if (!namespace?.table) return undefined;
    namespace.contents ??= this.readContents(namespace.table);
    return namespace.contents;
  }

  private readContents(tablePiece: Piece): Contents {
    const table = JSON.parse(this.unpack(tablePiece)) as NamespaceTable;
    const blockOf = new Map<string, Block>();
    for (const [piece, typeNames, homes] of table.blocks) {
      const block = { piece, typeNames, homes };
      for (const name of typeNames) blockOf.set(name, block);
    }
    return { blockOf, extensions: new Map(table.extensions) };
  }

  private unpack(piece: Piece): string {
    return this.attempt(() => brotliDecompressSync(this.read(piece)).toString("utf8"));
  }

  private read([offset, length]: Piece): Buffer {
    if (offset < 0) throw new Error("it is truncated");
    const bytes = Buffer.allocUnsafe(length);
    const bytesRead = fs.readSync(this.descriptor, bytes, 0, length, offset);
    return bytes.subarray(0, bytesRead);
  }

  /** Turns a failure to read into an error for the user. */
  private attempt<Result>(read: () => Result): Result {
    try {
      return read();
    } catch (error) {
      throw this.failure((error as Error).message);
    }
  }

  private failure(cause: string): UsageError {
    return new UsageError(`Cannot read the framework catalog ${this.path}: ${cause}`, "Install enumshift again.");
  }
}

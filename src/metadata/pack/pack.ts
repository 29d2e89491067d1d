import fs from "node:fs";
import { brotliDecompressSync } from "node:zlib";
import { obtain } from "../../collections.js";
import { UsageError } from "../../errors.js";
import type { WordClues } from "../clues.js";
import { CATALOGUED_FRAMEWORKS } from "../frameworks.js";
import { joinName, splitName } from "../names.js";
import type { Availability, MetadataType, TypeLibrary } from "../types.js";
import { type Index, type NamespaceTable, type Piece, TRAILER_LENGTH } from "./layout.js";
import { unpackType } from "./packed-type.js";

interface Block {
  piece: Piece;
  typeNames: readonly string[];
  lines?: string[];
  types?: Map<string, MetadataType>;
}

interface Contents {
  blockOf: Map<string, Block>;
  extensions: Map<string, string[]>;
}

interface Namespace {
  availability: Availability;
  table: Piece | undefined;
  contents?: Contents;
}

/** Reads a catalog file, piece by piece as lookups need them. */
export class Pack implements TypeLibrary {
  private readonly descriptor: number;
  private readonly index: Index;
  private readonly namespaces = new Map<string, Namespace>();
  private ownClues: readonly WordClues[] | undefined;

  constructor(private readonly path: string) {
    this.descriptor = this.attempt(() => fs.openSync(path, "r"));
    const trailer = fs.fstatSync(this.descriptor).size - TRAILER_LENGTH;
    const length = this.attempt(() => this.read([trailer, TRAILER_LENGTH]).readUInt32LE());
    this.index = JSON.parse(this.unpack([trailer - length, length])) as Index;
    if (this.index.frameworks.join() !== CATALOGUED_FRAMEWORKS.join())
      throw this.failure("it was built for other frameworks");
    for (const entry of this.index.namespaces)
      this.namespaces.set(entry[0], { availability: entry[1], table: entry[2] });
  }

  findType(fullName: string): MetadataType | undefined {
    return this.findIn(...splitName(fullName));
  }

  findIn(namespace: string, name: string): MetadataType | undefined {
    const block = this.contentsOf(namespace)?.blockOf.get(name);
    if (!block) return undefined;
    block.lines ??= this.unpack(block.piece).split("\n");
    return obtain((block.types ??= new Map()), name, () =>
      unpackType(joinName(namespace, name), block.lines![block.typeNames.indexOf(name)]!),
    );
  }

  namespaceAvailability(namespace: string): Availability {
    return this.namespaces.get(namespace)?.availability ?? 0;
  }

  extensionHolders(namespace: string, memberName: string): readonly MetadataType[] {
    return (
      this.contentsOf(namespace)
        ?.extensions.get(memberName)
        ?.map((name) => this.findType(joinName(namespace, name))!) ?? []
    );
  }

  clues(): readonly WordClues[] {
    return (this.ownClues ??= JSON.parse(this.unpack(this.index.clues)) as WordClues[]);
  }

  private contentsOf(name: string): Contents | undefined {
    const namespace = this.namespaces.get(name);
    return namespace?.table && (namespace.contents ??= this.readContents(namespace.table));
  }

  private readContents(piece: Piece): Contents {
    const table = JSON.parse(this.unpack(piece)) as NamespaceTable;
    const blockOf = new Map<string, Block>();
    for (const [piece, typeNames] of table.blocks) {
      const block = { piece, typeNames };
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
    return bytes.subarray(0, fs.readSync(this.descriptor, bytes, 0, length, offset));
  }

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

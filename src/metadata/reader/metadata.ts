import { BadAssembly, damaged, type Extent, type FileSlices } from "./file.js";
import { locateStreams } from "./image.js";
import { COLUMNS, type ColumnType, type TableName, TABLES, tagBits } from "./schema.js";
import { type Column, Table } from "./tables.js";

/** The offsets of the fields in the header of the table stream (ECMA-335 II.24.2.6). */
const Header = { heapFlags: 6, presentTables: 8, sortedTables: 16, rowCounts: 24 } as const;
const TABLE_SLOTS = 64;
const LONGEST_HEADER = Header.rowCounts + TABLE_SLOTS * 4;

/** The flags that say that an offset into a heap takes four bytes and not two. */
const WIDE_HEAP_FLAGS = { string: 1, guid: 2, blob: 4 };

const EXTRA_DATA_FLAG = 0x40;

const LONGEST_NAME = 4096;

/** The tables and heaps of one assembly. Each is read from the file when first used. */
export class Metadata {
  private readonly streams: Map<string, Extent>;
  private readonly rowCounts = new Map<TableName | undefined, number>();
  private readonly heapFlags: number;
  private readonly sortedTables: bigint;
  private readonly rowsExtent: Extent;
  private readonly tables = new Map<TableName, Table<TableName>>();
  private strings: Buffer | undefined;
  private blobs: Buffer | undefined;

  constructor(private readonly file: FileSlices) {
    this.streams = locateStreams(this.file);
    const stream = this.stream(this.streams.has("#-") ? "#-" : "#~");
    const header = this.file.read({ offset: stream.offset, length: Math.min(stream.length, LONGEST_HEADER) });
    this.heapFlags = header.readUInt8(Header.heapFlags);
    this.sortedTables = header.readBigUInt64LE(Header.sortedTables);
    const rowCountsEnd = this.readRowCounts(header);
    const rowsStart = this.heapFlags & EXTRA_DATA_FLAG ? rowCountsEnd + 4 : rowCountsEnd;
    this.rowsExtent = { offset: stream.offset + rowsStart, length: stream.length - rowsStart };
  }

  table<Name extends TableName>(name: Name): Table<Name> {
    return (this.tables.get(name) ?? this.layOut(name)) as unknown as Table<Name>;
  }

  read(extent: Extent): Buffer {
    return this.file.read(extent);
  }

  string(offset: number): string {
    this.strings ??= this.read(this.stream("#Strings"));
    const heap = this.strings;
    const end = heap.indexOf(0, offset);
    if (end < 0 || end - offset > LONGEST_NAME) throw damaged("a name has no end");
    return heap.toString("utf8", offset, end);
  }

  get blobHeap(): Buffer {
    this.blobs ??= this.read(this.stream("#Blob"));
    return this.blobs;
  }

  /** Frees what has been read. It is read again if needed. */
  release(): void {
    this.tables.clear();
    this.strings = undefined;
    this.blobs = undefined;
  }

  /** The header has a row count for each table that is present. Returns where they end. */
  private readRowCounts(header: Buffer): number {
    let position: number = Header.rowCounts;
    for (let number = 0; number < TABLE_SLOTS; number++) {
      const presenceBits = header.readUInt8(Header.presentTables + (number >> 3));
      const isPresent = (presenceBits & (1 << (number & 7))) !== 0;
      if (!isPresent) continue;
      const name = TABLES[number];
      if (name) {
        const count = header.readUInt32LE(position);
        if (name.endsWith("Ptr") && count > 0) throw new BadAssembly("its metadata is in the edit-and-continue form");
        this.rowCounts.set(name, count);
      }
      position += 4;
    }
    return position;
  }

  private stream(name: string): Extent {
    const stream = this.streams.get(name);
    if (!stream) throw damaged(`no ${name} stream`);
    return stream;
  }

  /** A table starts where the one before it ends, so laying it out lays out all earlier ones too. */
  private layOut(name: TableName): Table<TableName> {
    const number = TABLES.indexOf(name);
    const offset = number === 0 ? this.rowsExtent.offset : this.table(TABLES[number - 1]!).end;
    const columns: Record<string, Column> = {};
    let rowLength = 0;
    for (const [column, type] of Object.entries<ColumnType>(COLUMNS[name])) {
      const width = this.widthOf(type);
      columns[column] = { offset: rowLength, width, coding: typeof type === "object" ? type : [] };
      rowLength += width;
    }
    const isSorted = ((this.sortedTables >> BigInt(number)) & 1n) === 1n;
    const table = new Table(this, { offset, count: this.rowCounts.get(name) ?? 0, rowLength, columns, isSorted });
    if (table.end > this.rowsExtent.offset + this.rowsExtent.length) throw damaged("the tables overrun their stream");
    this.tables.set(name, table);
    return table;
  }

  private widthOf(type: ColumnType): number {
    if (typeof type === "number") return type;
    if (typeof type === "string") return this.heapFlags & WIDE_HEAP_FLAGS[type] ? 4 : 2;
    // An index takes two bytes as long as every row that it may point at fits beside its tag.
    const limit = 0x10000 >> tagBits(type);
    return type.some((table) => (this.rowCounts.get(table) ?? 0) >= limit) ? 4 : 2;
  }
}

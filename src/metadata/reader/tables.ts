import { addTo, obtain } from "../../collections.js";
import { BadAssembly, damaged, type Extent, type FileSlices } from "./file.js";
import { locateStreams } from "./image.js";
import {
  type Coding,
  type ColumnName,
  COLUMNS,
  type ColumnType,
  type Handle,
  SORT_KEY,
  type TableName,
  TABLES,
  tagBits,
} from "./schema.js";

const LONGEST_HEADER = 24 + 64 * 4;
const WIDE_HEAP_FLAGS = { string: 1, guid: 2, blob: 4 };
const EXTRA_DATA_FLAG = 0x40;
const LONGEST_NAME = 4096;
const NO_ROWS: readonly number[] = [];

interface Column {
  offset: number;
  width: number;
  coding: Coding;
}

export function decodeHandle(coding: Coding, value: number): Handle {
  const bits = tagBits(coding);
  const table = coding[value & ((1 << bits) - 1)];
  if (!table) throw damaged("an index names no table");
  return { table, row: value >>> bits };
}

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
    this.heapFlags = header.readUInt8(6);
    this.sortedTables = header.readBigUInt64LE(16);

    let position = 24;
    for (let number = 0; number < 64; number++) {
      if (!(header.readUInt8(8 + (number >> 3)) & (1 << (number & 7)))) continue;
      const name = TABLES[number];
      if (name) this.rowCounts.set(name, header.readUInt32LE(position));
      if (name?.endsWith("Ptr") && this.rowCounts.get(name))
        throw new BadAssembly("its metadata is in the edit-and-continue form");
      position += 4;
    }
    if (this.heapFlags & EXTRA_DATA_FLAG) position += 4;
    this.rowsExtent = { offset: stream.offset + position, length: stream.length - position };
  }

  table<Name extends TableName>(name: Name): Table<Name> {
    return (this.tables.get(name) ?? this.layOut(name)) as unknown as Table<Name>;
  }

  read(extent: Extent): Buffer {
    return this.file.read(extent);
  }

  string(offset: number): string {
    const heap = (this.strings ??= this.read(this.stream("#Strings")));
    const end = heap.indexOf(0, offset);
    if (end < 0 || end - offset > LONGEST_NAME) throw damaged("a name has no end");
    return heap.toString("utf8", offset, end);
  }

  get blobHeap(): Buffer {
    return (this.blobs ??= this.read(this.stream("#Blob")));
  }

  /** Frees what has been read. It is read again if needed. */
  release(): void {
    this.tables.clear();
    this.strings = this.blobs = undefined;
  }

  private stream(name: string): Extent {
    const stream = this.streams.get(name);
    if (!stream) throw damaged(`no ${name} stream`);
    return stream;
  }

  /** A table starts where the one before it ends, so those are laid out too. The list of types comes third of 45. */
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
    const limit = 0x10000 >> tagBits(type);
    return type.some((table) => (this.rowCounts.get(table) ?? 0) >= limit) ? 4 : 2;
  }
}

interface Layout {
  offset: number;
  count: number;
  rowLength: number;
  columns: Record<string, Column>;
  isSorted: boolean;
}

export class Table<Name extends TableName> {
  readonly count: number;
  readonly end: number;
  private bytes: Buffer | undefined;
  private indexes: Map<string, Map<number, number[]>> | undefined;

  constructor(
    private readonly metadata: Metadata,
    private readonly layout: Layout,
  ) {
    this.count = layout.count;
    this.end = layout.offset + layout.count * layout.rowLength;
  }

  number(row: number, column: ColumnName<Name>): number {
    if (row < 1 || row > this.count) throw damaged("an index lies outside its table");
    const { offset, rowLength, columns } = this.layout;
    const bytes = (this.bytes ??= this.metadata.read({ offset, length: this.count * rowLength }));
    const cell = columns[column]!;
    const position = (row - 1) * rowLength + cell.offset;
    // The row is checked above, so the checks in Buffer's own methods would only cost time.
    const low = bytes[position]! | (bytes[position + 1]! << 8);
    return cell.width === 2 ? low : (low | (bytes[position + 2]! << 16) | (bytes[position + 3]! << 24)) >>> 0;
  }

  string(row: number, column: ColumnName<Name>): string {
    return this.metadata.string(this.number(row, column));
  }

  handle(row: number, column: ColumnName<Name>): Handle {
    const value = this.number(row, column);
    return decodeHandle(this.layout.columns[column]!.coding, value);
  }

  /** The rows of another table that this row owns: from the one in its column up to the one in the next row's. */
  run(row: number, column: ColumnName<Name>): number[] {
    const { table, row: first } = this.handle(row, column);
    const limit = this.metadata.table(table).count + 1;
    const end = row < this.count ? this.number(row + 1, column) : limit;
    if (first > end || end > limit) throw damaged("a list lies outside its table");
    const rows = [];
    for (let owned = first; owned < end; owned++) rows.push(owned);
    return rows;
  }

  /** The rows whose column points at the target. */
  rowsWith(column: ColumnName<Name>, target: Handle): readonly number[] {
    if (this.count === 0) return NO_ROWS;
    const { coding } = this.layout.columns[column]!;
    const value = (target.row << tagBits(coding)) + coding.indexOf(target.table);
    if (column === SORT_KEY && this.layout.isSorted) return this.search(column, value);
    return obtain((this.indexes ??= new Map()), column, () => this.index(column)).get(value) ?? NO_ROWS;
  }

  /** The row whose run holds the given row of the other table. */
  ownerOfRun(column: ColumnName<Name>, owned: number): number {
    return this.firstAtLeast(column, owned + 1) - 1;
  }

  private search(column: ColumnName<Name>, value: number): number[] {
    const rows = [];
    for (let row = this.firstAtLeast(column, value); row <= this.count && this.number(row, column) === value; row++)
      rows.push(row);
    return rows;
  }

  private firstAtLeast(column: ColumnName<Name>, value: number): number {
    let low = 1;
    for (let high = this.count + 1; low < high;) {
      const middle = (low + high) >>> 1;
      if (this.number(middle, column) < value) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private index(column: ColumnName<Name>): Map<number, number[]> {
    const index = new Map<number, number[]>();
    for (let row = 1; row <= this.count; row++) addTo(index, this.number(row, column), row);
    return index;
  }
}

import { addTo, obtain } from "../../collections.js";
import { damaged } from "./file.js";
import type { Metadata } from "./metadata.js";
import { type Coding, type ColumnName, type Handle, SORT_KEY, type TableName, tagBits } from "./schema.js";

const NO_ROWS: readonly number[] = [];

export interface Column {
  offset: number;
  width: number;
  coding: Coding;
}

/** Splits a coded index into its table, which the low bits name, and its row. */
export function decodeHandle(coding: Coding, value: number): Handle {
  const bits = tagBits(coding);
  const table = coding[value & ((1 << bits) - 1)];
  if (!table) throw damaged("an index names no table");
  return { table, row: value >>> bits };
}

interface Layout {
  offset: number;
  count: number;
  rowLength: number;
  columns: Record<string, Column>;
  isSorted: boolean;
}

/** One metadata table. Its rows count from 1, and are read from the file when the first is asked for. */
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
    this.bytes ??= this.metadata.read({ offset, length: this.count * rowLength });
    const { bytes } = this;
    const cell = columns[column]!;
    const position = (row - 1) * rowLength + cell.offset;
    // The row is checked above, so the checks in Buffer's own methods would only cost time.
    const low = bytes[position]! | (bytes[position + 1]! << 8);
    if (cell.width === 2) return low;
    const high = bytes[position + 2]! | (bytes[position + 3]! << 8);
    return (low | (high << 16)) >>> 0;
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
    const rows: number[] = [];
    for (let owned = first; owned < end; owned++) rows.push(owned);
    return rows;
  }

  /** The rows whose column points at the target. */
  rowsWith(column: ColumnName<Name>, target: Handle): readonly number[] {
    if (this.count === 0) return NO_ROWS;
    const { coding } = this.layout.columns[column]!;
    const value = (target.row << tagBits(coding)) + coding.indexOf(target.table);
    if (column === SORT_KEY && this.layout.isSorted) return this.search(column, value);
    this.indexes ??= new Map();
    const index = obtain(this.indexes, column, () => this.index(column));
    return index.get(value) ?? NO_ROWS;
  }

  /** The row whose run holds the given row of the other table. */
  ownerOfRun(column: ColumnName<Name>, owned: number): number {
    return this.firstAtLeast(column, owned + 1) - 1;
  }

  private search(column: ColumnName<Name>, value: number): number[] {
    const rows: number[] = [];
    const first = this.firstAtLeast(column, value);
    for (let row = first; row <= this.count && this.number(row, column) === value; row++) rows.push(row);
    return rows;
  }

  /** A binary search of a sorted column. One past the last row if all values are lower. */
  private firstAtLeast(column: ColumnName<Name>, value: number): number {
    let low = 1;
    let high = this.count + 1;
    while (low < high) {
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

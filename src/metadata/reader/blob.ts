import { damaged } from "./file.js";

const NULL_STRING = 0xff;

/** Reads one entry of the blob heap from front to back (ECMA-335 II.23.2). */
export class Blob {
  private end: number;

  constructor(
    private readonly heap: Buffer,
    private position: number,
  ) {
    // An entry starts with its length. Until that is read, only the heap bounds it.
    this.end = heap.length;
    const length = this.count();
    this.end = this.position + length;
  }

  get remaining(): number {
    return this.end - this.position;
  }

  peek(): number {
    if (this.position >= this.end) throw damaged("a signature or value ends early");
    return this.heap[this.position]!;
  }

  byte(): number {
    const value = this.peek();
    this.position++;
    return value;
  }

  bytes(length: number): Buffer {
    const start = this.position;
    this.position += this.require(length);
    return this.heap.subarray(start, this.position);
  }

  /** An unsigned integer of one, two or four bytes. The high bits of the first byte tell which. */
  compressed(): number {
    const first = this.byte();
    if (first < 0x80) return first;
    if (first < 0xc0) return ((first & 0x3f) << 8) | this.byte();
    return ((first & 0x1f) << 24) | (this.byte() << 16) | (this.byte() << 8) | this.byte();
  }

  /** A number of items to follow, each of at least one byte. */
  count(): number {
    return this.require(this.compressed());
  }

  /** A string argument of an attribute. */
  text(): string | null {
    if (this.peek() !== NULL_STRING) return this.bytes(this.compressed()).toString("utf8");
    this.position++;
    return null;
  }

  /** An array argument of an attribute. */
  array<Item>(readItem: () => Item): Item[] {
    // A null array has the length -1.
    const length = Math.max(0, this.bytes(4).readInt32LE());
    return Array.from({ length: this.require(length) }, readItem);
  }

  private require(length: number): number {
    if (length > this.remaining) throw damaged("a signature or value ends early");
    return length;
  }
}

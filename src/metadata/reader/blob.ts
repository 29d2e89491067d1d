import { damaged } from "./file.js";

const NULL_STRING = 0xff;

/** Reads one entry of the blob heap from front to back (ECMA-335 II.23.2). */
export class Blob {
  private end: number;

  constructor(
    private readonly heap: Buffer,
    private position: number,
  ) {
    this.end = heap.length;
    this.end = this.count() + this.position;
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
    this.require(length);
    return this.heap.subarray(this.position, (this.position += length));
  }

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
    return Array.from({ length: this.require(Math.max(0, this.bytes(4).readInt32LE())) }, readItem);
  }

  private require(length: number): number {
    if (length > this.remaining) throw damaged("a signature or value ends early");
    return length;
  }
}

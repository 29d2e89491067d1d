// The orders in which the runtimes keep an enum's members. Neither sort is stable, and what it does to members with
// one value decides which of their names is printed, so each must make just the swaps that the runtime's makes.

/** Anything with an enum's value, read as an unsigned number. */
export interface Keyed {
  readonly key: bigint;
}

/** `Array.Sort` leaves a range of up to this many items to an insertion sort. */
const SMALL_RANGE = 16;

/** A list that is sorted in place by its items' keys. */
class Table<Item extends Keyed> {
  readonly items: Item[];

  constructor(items: readonly Item[]) {
    this.items = [...items];
  }

  get isSorted(): boolean {
    return this.items.every((_, index) => index === 0 || this.key(index - 1) <= this.key(index));
  }

  key(index: number): bigint {
    return this.items[index]!.key;
  }

  swap(first: number, second: number): void {
    const item = this.items[first]!;
    this.items[first] = this.items[second]!;
    this.items[second] = item;
  }

  order(first: number, second: number): void {
    if (this.key(first) > this.key(second)) this.swap(first, second);
  }
}

/** The order up to .NET 7, where the virtual machine sorts with a quicksort of its own. */
export function inQuicksortOrder<Item extends Keyed>(items: readonly Item[]): Item[] {
  const table = new Table(items);
  const pending = table.isSorted ? [] : [{ low: 0, high: items.length - 1 }];
  for (let range = pending.pop(); range; range = pending.pop()) {
    const { low, high } = range;
    if (low >= high) continue;
    const pivot = partitionAroundMiddle(table, low, high);
    pending.push({ low, high: pivot - 1 }, { low: pivot + 1, high });
  }
  return table.items;
}

/** Gives the place at which the pivot ends. */
function partitionAroundMiddle(table: Table<Keyed>, low: number, high: number): number {
  table.swap(low, (low + high) >> 1);
  let lastSmaller = low;
  for (let index = low + 1; index <= high; index++) {
    if (table.key(index) >= table.key(low)) continue;
    lastSmaller++;
    table.swap(index, lastSmaller);
  }
  table.swap(low, lastSmaller);
  return lastSmaller;
}

/** The order from .NET 8 on, which is that of `Array.Sort`. Undefined where that would fall back on a heapsort. */
export function inIntrosortOrder<Item extends Keyed>(items: readonly Item[]): Item[] | undefined {
  const table = new Table(items);
  const maxDepth = 2 * (Math.floor(Math.log2(items.length)) + 1);
  return table.isSorted || introsort(table, 0, items.length - 1, maxDepth) ? table.items : undefined;
}

function introsort(table: Table<Keyed>, low: number, high: number, depthLeft: number): boolean {
  if (high - low < SMALL_RANGE) {
    sortSmallRange(table, low, high);
    return true;
  }
  if (depthLeft === 0) return false;
  const pivot = partitionAroundMedian(table, low, high);
  return introsort(table, low, pivot - 1, depthLeft - 1) && introsort(table, pivot + 1, high, depthLeft - 1);
}

function sortSmallRange(table: Table<Keyed>, low: number, high: number): void {
  if (high - low === 2) return orderThree(table, low, low + 1, high);
  for (let next = low + 1; next <= high; next++) {
    for (let index = next; index > low; index--) table.order(index - 1, index);
  }
}

function orderThree(table: Table<Keyed>, low: number, middle: number, high: number): void {
  table.order(low, middle);
  table.order(low, high);
  table.order(middle, high);
}

/** Gives the place at which the pivot ends. */
function partitionAroundMedian(table: Table<Keyed>, low: number, high: number): number {
  const middle = (low + high) >> 1;
  orderThree(table, low, middle, high);
  const pivot = table.key(middle);
  table.swap(middle, high - 1);
  let left = low;
  let right = high - 1;
  while (left < right) {
    do left++;
    while (table.key(left) < pivot);
    do right--;
    while (table.key(right) > pivot);
    if (left < right) table.swap(left, right);
  }
  table.swap(left, high - 1);
  return left;
}

import type { Cell, Flow, Slot } from "./graph.js";

/** Cells that links give one type, so that all of them are retyped or none. */
export class Group {
  readonly slots: readonly Slot[];
  readonly inflows: readonly Flow[];
  readonly outflows: readonly Flow[];

  constructor(readonly cells: readonly Cell[]) {
    this.slots = [...new Set(cells.flatMap(({ slots }) => slots))];
    this.inflows = cells.flatMap(({ inflows }) => inflows);
    this.outflows = cells.flatMap(({ outflows }) => outflows);
  }

  /** Whether it stands for a value or a cast, and not for a type that could change. */
  get isTerminal(): boolean {
    return this.cells.length === 1 && !isRetypable(this.cells[0]!);
  }

  get isTest(): boolean {
    return this.cells.every(({ kind }) => kind === "test");
  }

  /** Whether a field or property is among its slots. */
  get isStored(): boolean {
    return this.slots.some(({ kind }) => kind === "field" || kind === "property");
  }
}

export function isRetypable({ kind }: Cell): boolean {
  return kind === "written" || kind === "inferred" || kind === "test";
}

/** The groups of a graph as it is now. */
export class Groups {
  private readonly byCell = new Map<Cell, Group>();

  of(cell: Cell): Group {
    const known = this.byCell.get(cell);
    if (known) return known;
    const cells = new Set([cell]);
    for (const each of cells) {
      for (const { other } of each.links) cells.add(other);
    }
    const group = new Group([...cells]);
    for (const each of cells) this.byCell.set(each, group);
    return group;
  }

  sourcesOf({ inflows }: Group): Group[] {
    return inflows.map(({ from }) => this.of(from));
  }

  destinationsOf({ outflows }: Group): Group[] {
    return outflows.map(({ to }) => this.of(to));
  }

  neighboursOf(group: Group): Group[] {
    return [...this.sourcesOf(group), ...this.destinationsOf(group)];
  }
}

/** The items, and all that can be reached from them. */
export function closure<T>(start: Iterable<T>, next: (item: T) => Iterable<T>): Set<T> {
  const reached = new Set(start);
  for (const item of reached) {
    for (const other of next(item)) reached.add(other);
  }
  return reached;
}

// Which retyped cells have to be nullable. A string may be null anywhere, and an enum only where its type says so.
import type { Cell, Flow, Graph } from "./graph.js";
import { closure } from "./groups.js";

export interface Nullability {
  readonly nullable: ReadonlySet<Cell>;
  /** Whether the code has any null for them, and not only annotations that allow one. */
  readonly meetsNull: boolean;
  /** The cells that have to be nullable and cannot be. */
  readonly conflicts: readonly Cell[];
}

function passesNull({ isGuarded, isCoalesced }: Flow): boolean {
  return !isGuarded && !isCoalesced;
}

/** The cells whose types must be just the same as this one's, nullable or not. */
function twinsOf(cell: Cell, { inwards }: { inwards: boolean }): Cell[] {
  const passes = (from: Cell, to: Cell): boolean => from.links.some((link) => link.other === to && link.passesNull);
  const linked = cell.links.map(({ other }) => other);
  const sequences = [...cell.inflows, ...cell.outflows].filter(({ sequence }) => sequence);
  return [
    ...linked.filter((other) => (inwards ? passes(other, cell) : passes(cell, other))),
    ...sequences.flatMap(({ from, to }) => [from, to]),
  ];
}

export function nullabilityOf(graph: Graph, retyped: ReadonlySet<Cell>): Nullability {
  const cells = [...retyped];
  if (!graph.isText) {
    return {
      nullable: new Set(cells.filter(({ isNullable }) => isNullable)),
      meetsNull: cells.some(({ isNullable }) => isNullable),
      conflicts: [],
    };
  }

  const isRetyped = (cell: Cell): boolean => retyped.has(cell);
  const rejecting = closure(
    cells.filter(({ rejectsNullable }) => rejectsNullable),
    (cell) => twinsOf(cell, { inwards: true }).filter(isRetyped),
  );
  const keys = closure(
    cells.filter(({ isKey }) => isKey),
    (cell) => twinsOf(cell, { inwards: true }).filter(isRetyped),
  );
  const getsNull = (flow: Flow): boolean => {
    const { from } = flow;
    return from.kind === "null" || (!isRetyped(from) && (from.isNullable || from.isAnnotated) && passesNull(flow));
  };
  const holdsNull = (cell: Cell): boolean =>
    cell.isNullable || cell.isDefaulted || (cell.kind !== "test" && cell.inflows.some(getsNull));
  const sources = cells.filter((cell) => holdsNull(cell) || (cell.isAnnotated && !rejecting.has(cell)));
  const nullable = closure(sources, (cell) => {
    // A key that is null throws, as does the `Value` that takes its place.
    const destinations = cell.outflows.filter(passesNull).map(({ to }) => to);
    const next = [...twinsOf(cell, { inwards: false }), ...destinations.filter((to) => !keys.has(to))];
    return next.filter(isRetyped);
  });
  return { nullable, meetsNull: cells.some(holdsNull), conflicts: [...nullable].filter((cell) => rejecting.has(cell)) };
}

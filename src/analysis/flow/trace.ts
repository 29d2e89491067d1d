// Follows values from a slot or from constants until it is known which cells can hold an enum instead.
import type { Explorer } from "./explorer.js";
import { type Cell, type Flow, type Graph, type Reason, type Site, type Slot, type Value } from "./graph.js";
import type { Group } from "./groups.js";
import { nullabilityOf } from "./nullability.js";
import { type Goal, pinOf, Solver } from "./solver.js";

/** One step on the way from where a value comes from to where it is held. */
export interface Step {
  readonly site: Site;
  readonly text: string;
}

/** How much code a search with `maxSlots` reads before it gives up. */
export const MAX_CHARACTERS = 100_000;
const MAX_QUOTED = 50;

export function quote({ node }: Site): string {
  const text = node.text.replace(/\s+/g, " ");
  return text.length <= MAX_QUOTED ? text : `${text.slice(0, MAX_QUOTED - 1)}…`;
}

/** The result of following the values. */
export class Trace {
  readonly cells: ReadonlySet<Cell>;
  readonly nullable: ReadonlySet<Cell>;
  readonly meetsNull: boolean;
  /** False where the search was given up. */
  readonly isComplete: boolean;
  /** Whether it was given up at a limit, when nothing had shown yet that it would fail. */
  readonly hasReachedLimit: boolean;
  readonly conflicts: readonly Cell[];

  constructor(
    readonly graph: Graph,
    private readonly solver: Solver,
    { isComplete = true } = {},
  ) {
    this.isComplete = isComplete;
    this.hasReachedLimit = !isComplete && !solver.isBreached;
    this.cells = new Set([...solver.retyped].flatMap(({ cells }) => cells));
    const { nullable, meetsNull, conflicts } = nullabilityOf(graph, this.cells);
    this.nullable = nullable;
    this.meetsNull = meetsNull;
    this.conflicts = conflicts;
  }

  get slots(): Slot[] {
    return [...new Set([...this.cells].flatMap(({ slots }) => slots))];
  }

  /** The flows that have a retyped cell or a converted constant at either end. */
  get flows(): Flow[] {
    const constants = [...this.graph.namedConstants].filter(
      ({ constant }) => this.graph.convertedValueOf(constant) !== undefined,
    );
    return [...new Set([...this.cells, ...constants].flatMap(({ inflows, outflows }) => [...inflows, ...outflows]))];
  }

  /** The flows of constants into slots that keep their type, and whose texts are then parsed. */
  get parsedFlows(): Flow[] {
    return this.solver.parsedGroups().flatMap(({ inflows }) => inflows.filter(({ from }) => from.value !== undefined));
  }

  /** Why the targets that cannot be retyped cannot. */
  get pins(): { readonly slot: Slot | undefined; readonly reason: Reason }[] {
    return [...this.solver.targets].flatMap((group) => {
      const reason = pinOf(group);
      return reason ? { slot: group.slots[0], reason } : [];
    });
  }

  memberValueOf(flow: Flow): Value | undefined {
    return this.solver.memberValueOf(flow);
  }

  /** The name of a slot that a cell belongs to or shares its type with. */
  nameOf(cell: Cell): string | undefined {
    return (cell.slots[0] ?? this.solver.groups.of(cell).slots[0])?.fullName;
  }

  /** Whether the compiler infers a cell's type from nothing but the expressions that flow into it. */
  isInferredFromValues({ kind, site, inflows }: Cell): boolean {
    const isTargetTyped = site.node.kind === "implicit_object_creation_expression";
    return kind === "inferred" && !isTargetTyped && !inflows.some(({ sequence }) => sequence);
  }

  /** The way by which something other than the values reaches a cell that is not retyped, from its origin on. */
  pathTo(cell: Cell): Step[] {
    const steps: Step[] = [];
    let group: Group = this.solver.groups.of(cell);
    for (let opening = this.solver.openingOf(group); opening; opening = this.solver.openingOf(group)) {
      const name = group.slots[0]?.fullName;
      if ("text" in opening) {
        steps.unshift({ site: opening.site, text: `${name ?? "This"} keeps its type, as ${opening.text}.` });
        break;
      }
      const isInflow = group.inflows.includes(opening);
      const verb = isInflow ? "gets" : "is shared as";
      if (name) steps.unshift({ site: opening.site, text: `${name} ${verb} ${quote(opening.site)}.` });
      group = this.solver.groups.of(isInflow ? opening.from : opening.to);
    }
    return steps;
  }
}

/** Explores and solves in turns, as each slot that turns out to be retyped brings its own uses in. */
export function traceValues(graph: Graph, explorer: Explorer, goal: Goal): Trace {
  const isExplored = (slot: Slot): boolean => explorer.isExplored(slot);
  for (;;) {
    const solver = new Solver(graph, goal, isExplored);
    const slots = new Set([...solver.retyped, ...solver.undecidedGroups()].flatMap((group) => group.slots));
    const unexplored = [...slots].filter((slot) => !isExplored(slot));
    const isOverLimit = explorer.slotCount > (goal.maxSlots ?? 0) || explorer.charactersRead > MAX_CHARACTERS;
    if (goal.maxSlots !== undefined && unexplored.length > 0 && (solver.isBreached || isOverLimit)) {
      return new Trace(graph, solver, { isComplete: false });
    }
    for (const slot of unexplored) explorer.advance(slot);
    if (unexplored.length > 0) continue;

    const trace = new Trace(graph, solver);
    const conflicts = trace.conflicts.filter((cell) => !cell.pin);
    if (conflicts.length === 0) return trace;
    for (const cell of conflicts) {
      cell.pin = { site: cell.site, text: "it may be null where a nullable enum is not allowed" };
    }
  }
}

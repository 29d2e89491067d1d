// Sets the flow analysis on the target.
import { Explorer } from "../../analysis/flow/explorer.js";
import { type Cell, Graph, type Slot, type Value } from "../../analysis/flow/graph.js";
import { cellsOf, pin } from "../../analysis/flow/shapes.js";
import { slotOf } from "../../analysis/flow/slots.js";
import { type Trace, traceValues } from "../../analysis/flow/trace.js";
import { locationOf } from "../../analysis/references/identity.js";
import type { Session } from "../../engine/session.js";
import { UsageError } from "../../errors.js";
import { keepColumnNullable } from "./entity-framework.js";
import type { Declared } from "./find-target.js";
import { chooseHome, type Home, reasonOutOfReach } from "./home.js";
import type { Request } from "./request.js";
import { guardNumericKeys } from "./serializers.js";

function slotsOf(graph: Graph, declared: readonly Declared[]): Slot[] {
  return declared.flatMap(({ model, member, parameterIndex }) => slotOf(graph, model, member, parameterIndex) ?? []);
}

/** A method stands for its parameters too. */
function withParameters(declared: Declared): Declared[] {
  if (declared.parameterIndex !== undefined) return [declared];
  return [declared, ...declared.member.parameters.map((_, parameterIndex) => ({ ...declared, parameterIndex }))];
}

function valuesOf({ constants, existing, keyword }: Request): Set<Value> | undefined {
  if (keyword === "bool") return new Set([false, true]);
  if (constants.length > 0) return new Set(constants.map(({ value }) => value));
  return existing && keyword !== "string" ? new Set(existing.values) : undefined;
}

function targetCells(graph: Graph, { holders, options }: Request): Cell[] {
  const cells = slotsOf(graph, holders).flatMap(({ shape }) => cellsOf(shape).slice(0, 1));
  if (holders.length > 0 && cells.length === 0) {
    throw new UsageError(`The uses of ${options.target} cannot be followed.`);
  }
  return cells;
}

function namesOf({ name, holders, constants }: Request): string[] {
  const own = holders.map(({ member, parameterIndex }) => member.parameters[parameterIndex ?? -1]?.name ?? member.name);
  const classes = constants.map(({ member }) => member.owner!.name.replace(/s$/, ""));
  return [...new Set([name, ...own, ...classes])];
}

/** An overload that takes the enum already would end up with the same signature. */
function keepOverloadsApart({ member, parameterIndex, shape, site }: Slot, { existing }: Request): void {
  if (!existing || !member || parameterIndex === undefined) return;
  const rivals = member.owner
    ?.members(member.name)
    .filter((other) => other.parameters.length === member.parameters.length);
  const takesEnum = rivals?.some(({ parameters }) =>
    parameters[parameterIndex]!.type.mentions((type) => type.enum?.fullName === existing.fullName),
  );
  if (takesEnum) pin(shape, site, `another overload takes a ${existing.name} there`);
}

export function follow(session: Session, request: Request): { trace: Trace; home: Home } {
  const { constants, existing, first, options } = request;
  const values = new Map(constants.map(({ member, value }) => [locationOf(member.declaration!), value]));
  const graph = new Graph(request.oldType, existing?.fullName, values);
  const explorer = new Explorer(graph, first.model, (slot) => {
    const { path } = slot.site.model.file;
    if (!session.workspace.isEditable(path)) {
      pin(slot.shape, slot.site, "its file is generated, or outside the given paths");
    }
    keepOverloadsApart(slot, request);
    keepColumnNullable(graph, slot);
    guardNumericKeys(graph, slot);
  });
  for (const slot of slotsOf(graph, request.stops.flatMap(withParameters))) {
    pin(slot.shape, slot.site, "--stop-at names it");
    for (const cell of cellsOf(slot.shape)) cell.isStop = true;
  }
  for (const { model, member } of constants) explorer.readUsesOf(model, member);

  const goal = {
    cells: targetCells(graph, request),
    values: valuesOf(request),
    names: namesOf(request),
    isUnsafe: options.unsafe === true,
  };
  // What cannot see the enum keeps its type, which may in turn leave less to retype.
  for (;;) {
    const trace = traceValues(graph, explorer, goal);
    const home = chooseHome(session, request, trace);
    const written = [...trace.cells].filter((cell) => cell.kind === "written" && !cell.pin);
    for (const cell of written) cell.pin = reasonOutOfReach(cell, home, request);
    if (!written.some((cell) => cell.pin)) return { trace, home };
  }
}

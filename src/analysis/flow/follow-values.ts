// The flow of values, as transforms ask for it.
import { reportLimit } from "../../semantics/limits.js";
import type { Model } from "../../semantics/model.js";
import type { Member } from "../../semantics/symbols.js";
import { tracked } from "../../semantics/tracking.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { memberDeclaredBy } from "../references/declarations.js";
import { locationOf } from "../references/identity.js";
import { constantOfField } from "./constants.js";
import { Explorer } from "./explorer.js";
import { type Flow, Graph, type Slot, type Value } from "./graph.js";
import { pin } from "./shapes.js";
import { MAX_CHARACTERS, type Trace, traceValues } from "./trace.js";

/** A constant expression that would become a member of the enum. */
export interface FlowConstant {
  readonly node: SyntaxNode;
  readonly value: Value;
  /** Whether it is only compared with. */
  readonly isCompared: boolean;
}

/** What would change if some values became an enum. Its nodes may lie in any file and `#if` branch. */
export interface ValueFlow {
  /** The fields, properties, methods, parameters and locals that would be retyped. */
  readonly declarations: readonly SyntaxNode[];
  /** The written types that would become the enum. */
  readonly types: readonly SyntaxNode[];
  readonly constants: readonly FlowConstant[];
  /** The comparisons that are calls, such as `a.Equals(b)`, and that would become operators. */
  readonly calls: readonly { readonly node: SyntaxNode; readonly sides: readonly SyntaxNode[] }[];
  /** The expressions that would be converted from or to the old type. */
  readonly borders: readonly SyntaxNode[];
  /** Whether an enum can keep the behaviour: no text of unknown origin flows in, and no comparison ignores case. */
  readonly isClosed: boolean;
  /** Whether any of it may be null, be used in an expression tree, or be reached by code that cannot be followed. */
  readonly needsCare: boolean;
}

/** A transform asks about many declarations, and most of them soon turn out to hold anything. */
const LIMITS = { isUnsafe: false, maxSlots: 20 };
const GIVEN_UP =
  `these values go further than the limit of ${LIMITS.maxSlots} members and parameters or ${MAX_CHARACTERS / 1000} kB ` +
  "of code, so no enum is suggested for them; enumshift convert has no such limit";

function summarize(trace: Trace): ValueFlow {
  const cells = [...trace.cells];
  const { flows } = trace;
  const isInside = ({ from, to }: Flow): boolean =>
    trace.cells.has(to) && (trace.cells.has(from) || from.value !== undefined);
  const borders = flows.filter((flow) => !isInside(flow) && flow.from.kind !== "null");
  const calls = cells.flatMap(({ call }) => call ?? []);
  const getsUnknownText = trace.graph.isText && borders.some(({ to }) => trace.cells.has(to));
  const isInDoubt =
    trace.pins.length > 0 || trace.graph.unreadFiles.size > 0 || cells.some(({ doubts }) => doubts.length > 0);
  const isInTree = ({ site }: Flow): boolean => site.model.isInExpressionTree(site.node) !== false;
  return {
    declarations: trace.slots.map(({ site }) => site.node),
    types: cells.filter(({ kind }) => kind === "written").map(({ site }) => site.node),
    constants: flows
      .filter((flow) => isInside(flow) && flow.from.value !== undefined)
      .map(({ site, from, to }) => ({ node: site.node, value: from.value!, isCompared: to.kind === "test" })),
    calls,
    borders: borders.map(({ site }) => site.node),
    isClosed: !getsUnknownText && !isInDoubt && !calls.some(({ ignoresCase }) => ignoresCase),
    needsCare: trace.meetsNull || cells.some(({ caveats }) => caveats.length > 0) || flows.some(isInTree),
  };
}

function followConstants(model: Model, constants: readonly Member[], prepare: (slot: Slot) => void): Trace {
  const values = new Map(constants.map((each) => [locationOf(each.declaration!), constantOfField(model, each)!]));
  const { type, owner } = constants[0]!;
  const graph = new Graph(type.definition!.fullName, undefined, values);
  const explorer = new Explorer(graph, model, prepare);
  for (const constant of constants) explorer.readUsesOf(model, constant);
  const names = [owner!.name.replace(/s$/, "")];
  return traceValues(graph, explorer, { cells: [], values: new Set(values.values()), names, ...LIMITS });
}

function followSlot(model: Model, declaration: SyntaxNode, prepare: (slot: Slot) => void): Trace | undefined {
  const graph = new Graph("System.String", undefined);
  const explorer = new Explorer(graph, model, prepare);
  explorer.readAround(model.file, declaration.start);
  const slot = [...graph.slots.values()].find(({ site }) => locationOf(site.node) === locationOf(declaration));
  const cell = slot?.shape.cell;
  return cell && traceValues(graph, explorer, { cells: [cell], values: undefined, names: [slot.name], ...LIMITS });
}

/**
 * Follows values through the solution, as `convert` does. It takes declarations in the model's file: that of one string
 * variable, field, property or parameter, or the declarators of constants of one type. Whatever `mayRetype` turns down
 * keeps its type, and its uses are not searched. Undefined for any other declarations, and where it
 * gives up: at text of unknown origin, or, with a notice, after some twenty members and parameters or 100 kB of code.
 */
export function followValues(
  model: Model,
  declarations: readonly SyntaxNode[],
  mayRetype: (declaration: SyntaxNode) => boolean = () => true,
): ValueFlow | undefined {
  const [first] = declarations;
  if (!first) return undefined;
  const prepare = ({ shape, site }: Slot): void => {
    if (!mayRetype(site.node)) pin(shape, site, "it may not be retyped");
  };
  const members = declarations.flatMap((declaration) => memberDeclaredBy(model, declaration) ?? []);
  const constants = members
    .filter((member) => member.declaration === first || declarations.length > 1)
    .filter((member) => constantOfField(model, member) !== undefined);
  // The flow covers all `#if` branches, so the conditions that it meets must not count as the caller's.
  return tracked(() => {
    const trace = constants.length > 0 ? followConstants(model, constants, prepare) : followSlot(model, first, prepare);
    if (trace?.hasReachedLimit) reportLimit(model.compilation.solution, first, GIVEN_UP);
    return trace?.isComplete ? summarize(trace) : undefined;
  }).value;
}

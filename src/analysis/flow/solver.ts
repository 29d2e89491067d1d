// Decides which cells become the enum. A group is open if it may hold anything but the enum's values; it then keeps its
// type, and so does all that it flows into. The targets are retyped regardless, and the flows into them are borders.
import type { Cell, Flow, Graph, Reason, Slot, Value } from "./graph.js";
import { closure, type Group, Groups, isRetypable } from "./groups.js";

export interface Goal {
  /** The cells of the slot that was asked for. None where constants are converted. */
  readonly cells: readonly Cell[];
  /** The enum's values. Undefined where the constants that reach the target are to give them. */
  readonly values: ReadonlySet<Value> | undefined;
  /** What a slot for these values is likely to be called: the name of the enum, then those of the target. */
  readonly names: readonly string[];
  readonly isUnsafe: boolean;
  /** Set where only a small, closed flow is of interest: the most slots to search for before giving up. */
  readonly maxSlots?: number;
}

/** Why a group is open: for a reason of its own, or because of the group at the other end of a flow. */
export type Opening = Reason | Flow;

const simplified = (name: string): string => name.replaceAll("_", "").toLowerCase();

export class Solver {
  readonly groups = new Groups();
  readonly targets: ReadonlySet<Group>;
  readonly retyped: ReadonlySet<Group>;
  /** The groups that the values may reach or come from. */
  private readonly region: ReadonlySet<Group>;
  private readonly seeds: readonly Group[];
  private openings = new Map<Group, Opening>();
  private values: ReadonlySet<Value> | undefined;
  private upstream: ReadonlySet<Group> = new Set();
  private downstream: ReadonlySet<Group> = new Set();

  constructor(
    private readonly graph: Graph,
    private readonly goal: Goal,
    private readonly isExplored: (slot: Slot) => boolean,
  ) {
    const { groups } = this;
    const constants = [...graph.namedConstants].filter((cell) => this.isConverted(cell));
    this.seeds = [...goal.cells, ...constants].map((cell) => groups.of(cell));
    this.region = this.reach(this.seeds, (group) => groups.neighboursOf(group));
    this.values = goal.values;
    const homes = constants.length > 0 ? [...this.region].filter((group) => this.isHomeOfConstants(group)) : [];
    const targets = new Set([...goal.cells.map((cell) => groups.of(cell)), ...homes]);
    this.targets = targets;

    let retyped = this.solve();
    // With `--unsafe`, a neighbour that is named like the enum is parsed into too, and so are its own neighbours.
    for (let more = this.namesakesBeside(retyped); more.length > 0; more = this.namesakesBeside(retyped)) {
      for (const group of more) targets.add(group);
      retyped = this.solve();
    }
    this.retyped = retyped;
  }

  /** Whether text of unknown origin is known to reach a target. */
  get isBreached(): boolean {
    const sources = [...this.targets].flatMap((target) => this.groups.sourcesOf(target));
    return (
      this.graph.isText && sources.some((source) => this.openings.has(source) || source.cells[0]!.kind === "foreign")
    );
  }

  openingOf(group: Group): Opening | undefined {
    return this.openings.get(group);
  }

  /** The groups whose other uses decide whether they are targets, or lead to more. */
  undecidedGroups(): Group[] {
    const given = [...this.region].filter((group) => group.isStored && !pinOf(group) && this.isGivenConstant(group));
    return [...given, ...this.parsedGroups(), ...this.namesakesAround(this.retyped)];
  }

  /** The value of the member that a constant stands for where it flows. */
  memberValueOf({ from, to }: Flow): Value | undefined {
    const { value } = from;
    if (typeof value !== "string" || !to.call?.ignoresCase || this.values?.has(value)) return value;
    const isSame = (other: Value): boolean => String(other).toLowerCase() === value.toLowerCase();
    return [...(this.values ?? [])].find(isSame) ?? value;
  }

  private isConverted(cell: Cell): boolean {
    return this.graph.convertedValueOf(cell.constant) !== undefined;
  }

  /** The groups that can be reached without going through an open one. */
  private reach(start: Iterable<Group>, next: (group: Group) => Group[]): Set<Group> {
    return closure(start, (group) => next(group).filter((other) => !other.isTerminal && !this.openings.has(other)));
  }

  private solve(): Set<Group> {
    const { groups, goal } = this;
    this.values = goal.values;
    this.open({ checksConstants: false });
    this.upstream = this.reach(this.targets, (group) => groups.sourcesOf(group));
    this.downstream = this.reach([...this.seeds, ...this.targets], (group) => groups.destinationsOf(group));
    this.values ??= this.valuesOfTargets();
    this.open({ checksConstants: true });

    const reached = this.reach([...this.seeds, ...this.targets], (group) => groups.neighboursOf(group));
    const comparesConstants = (group: Group): boolean =>
      group.isTest && groups.sourcesOf(group).every(({ isTerminal }) => isTerminal);
    return new Set([...reached].filter((group) => !group.isTerminal && !comparesConstants(group)));
  }

  /** The stops and locals whose texts are parsed on their way to a target. Their constants need members too. */
  parsedGroups(): Group[] {
    if (!this.graph.isText || this.goal.values) return [];
    const isNear = (group: Group): boolean =>
      !group.isTerminal &&
      (group.cells.some(({ isStop }) => isStop) ||
        group.slots.every(({ kind }) => kind === "local") ||
        this.isNamesake(group));
    const sources = closure(this.upstream, (group) => this.groups.sourcesOf(group).filter(isNear));
    return [...sources].filter((group) => !this.upstream.has(group));
  }

  private valuesOfTargets(): Set<Value> {
    const flows = [...this.upstream, ...this.parsedGroups()].flatMap(({ inflows }) => inflows);
    return new Set(flows.flatMap(({ from }) => from.value ?? []));
  }

  private open({ checksConstants }: { checksConstants: boolean }): void {
    const { groups, targets } = this;
    const openings = new Map<Group, Opening>();
    for (const group of this.region) {
      if (group.isTerminal || targets.has(group)) continue;
      const opening = this.ownOpeningOf(group) ?? (checksConstants ? this.strayConstantIn(group) : undefined);
      if (opening) openings.set(group, opening);
    }
    const spread = (flow: Flow, cell: Cell): void => {
      const group = groups.of(cell);
      if (!group.isTerminal && !targets.has(group) && !openings.has(group)) openings.set(group, flow);
    };
    for (const { inflows, outflows } of openings.keys()) {
      for (const flow of outflows) spread(flow, flow.to);
      for (const flow of inflows.filter(isShared)) spread(flow, flow.from);
    }
    this.openings = openings;
  }

  private ownOpeningOf(group: Group): Opening | undefined {
    const reason = pinOf(group) ?? group.cells.flatMap((cell) => reasonsAgainst(cell))[0];
    const foreign =
      group.inflows.find(({ from }) => from.kind === "foreign") ??
      group.outflows.find((flow) => isShared(flow) && flow.to.kind === "foreign");
    if (reason ?? foreign) return reason ?? foreign;
    const isNeverSet = group.isStored && group.inflows.every(({ from }) => from.kind === "null");
    if (!isNeverSet || !group.slots.every(this.isExplored)) return undefined;
    return { site: group.slots[0]!.site, text: "no code sets it, so a serializer or other code must" };
  }

  /** A constant that is none of the values, or that may be equal to one by chance. */
  private strayConstantIn(group: Group): Flow | undefined {
    const literals = group.inflows.filter(({ from }) => from.kind === "constant" && !this.isConverted(from));
    const stray = literals.find((flow) => !this.isMember(flow));
    if (stray || group.slots.length === 0 || this.isNamesake(group) || this.isGivenConstant(group)) return stray;
    if (this.graph.isText) {
      const isRelated = !group.isStored || this.upstream.has(group) || this.downstream.has(group);
      return isRelated || this.isTestedWithConstant(group) ? undefined : literals[0];
    }
    // Small numbers, true and false are everywhere. They count only in a slot whose one use is to feed a target.
    const onlyFeeds = this.upstream.has(group) && group.outflows.every(({ to }) => to.kind !== "foreign");
    return onlyFeeds ? undefined : literals[0];
  }

  private isMember(flow: Flow): boolean {
    if (this.values?.has(this.memberValueOf(flow)!) || this.isPlaceholder(flow)) return true;
    // Any enum can be compared with zero, as in `(flags & Read) != 0`.
    if (flow.to.kind === "test" && flow.from.value === 0n) return true;
    // What a target is compared with may well come from stored data, so a new enum gets a member for it.
    if (this.goal.values || flow.to.kind !== "test" || flow.to.isOrdering) return false;
    const sides = [this.groups.of(flow.to), ...this.groups.sourcesOf(this.groups.of(flow.to))];
    return sides.some((side) => this.upstream.has(side) || (side.slots.length > 0 && this.downstream.has(side)));
  }

  /** Whether it is the `""` or `0` that a slot for the constants holds until it is given one of them. */
  private isPlaceholder({ from, to, site }: Flow): boolean {
    const group = this.groups.of(to);
    if (this.goal.cells.length > 0 || !this.isNamesake(group)) return false;
    // An enum holds a zero without a member, but only a new one can get a member for the empty text.
    if (from.value === 0n) return group.inflows.some((flow) => flow.from.value !== 0n);
    const isInitializer = /^(?:variable_declarator|property_declaration)$/.test(site.node.parent?.kind ?? "");
    return from.value === "" && isInitializer && group.isStored && !this.graph.enumName;
  }

  private isNamesake({ slots }: Group): boolean {
    const names = this.goal.names.map(simplified);
    const isAlike = (own: string): boolean => names.some((name) => own.includes(name) || name.endsWith(own));
    return slots.some(({ name }) => name.length > 2 && isAlike(simplified(name)));
  }

  /** The flows into a group, and into the arrays and choices that are made on the way to it. */
  private flowsInto(group: Group): Flow[] {
    const temporaries = closure([group], (each) =>
      this.groups.sourcesOf(each).filter(({ slots }) => slots.length === 0),
    );
    return [...temporaries].flatMap(({ inflows }) => inflows);
  }

  private isGivenConstant(group: Group): boolean {
    return this.flowsInto(group).some(({ from, to }) => to.kind !== "test" && this.isConverted(from));
  }

  private isTestedWithConstant(group: Group): boolean {
    const flows = [group, ...this.groups.destinationsOf(group)].flatMap(({ inflows }) => inflows);
    return flows.some(({ from, to }) => to.kind === "test" && this.isConverted(from));
  }

  private holdsOtherConstants(group: Group): boolean {
    const others = group.inflows.filter(({ from }) => from.value !== undefined && !this.values?.has(from.value));
    return !others.every((flow) => this.isPlaceholder(flow));
  }

  /** Whether a field or property is what the constants were declared for. Text of unknown origin is then a fault. */
  private isHomeOfConstants(group: Group): boolean {
    if (!group.isStored || pinOf(group) || this.holdsOtherConstants(group)) return false;
    if (this.isGivenConstant(group)) return this.isNamesake(group) || this.isTestedWithConstant(group);
    // One that the code only compares with them is set by a serializer, or from text that only `--unsafe` may parse.
    const mayBeRetyped =
      this.goal.isUnsafe || group.inflows.every(({ from }) => from.kind === "null" || from.kind === "constant");
    return mayBeRetyped && this.isNamesake(group) && this.isTestedWithConstant(group);
  }

  /** The open slots that are named like the enum, and that are joined to the retyped ones by such slots alone. */
  private namesakesAround(retyped: ReadonlySet<Group>): Group[] {
    if (!this.goal.isUnsafe || !this.graph.isText) return [];
    const name = simplified(this.goal.names[0] ?? "");
    const isOnTheWay = (group: Group): boolean =>
      this.openings.has(group) && !pinOf(group) && group.slots.every((slot) => simplified(slot.name).includes(name));
    const around = closure(retyped, (group) => this.groups.neighboursOf(group).filter(isOnTheWay));
    return [...around].filter((group) => !retyped.has(group));
  }

  private namesakesBeside(retyped: ReadonlySet<Group>): Group[] {
    return this.namesakesAround(retyped).filter((group) => group.isStored && !this.holdsOtherConstants(group));
  }
}

/** Whether both ends of a flow hold the same collection, so that a converted copy would not do. */
export function isShared({ sequence, isReadOnly }: Flow): boolean {
  return sequence !== undefined && !isReadOnly;
}

function reasonsAgainst({ doubts, caveats, computation }: Cell): Reason[] {
  return [...doubts, ...caveats, ...(computation ? [computation] : [])];
}

/** Why a group cannot be retyped, even as a target. */
export function pinOf({ cells }: Group): Reason | undefined {
  const fixed = cells.find((cell) => !isRetypable(cell));
  if (!fixed) return cells.find((cell) => cell.pin)?.pin;
  return { site: fixed.links[0]?.site ?? fixed.site, text: "it has to match a type that cannot change" };
}

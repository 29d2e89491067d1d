// The members of one enum that are read together, and so are all written with their qualifier or all without.
import {
  climber,
  groupBy,
  isExpression,
  type Model,
  type QualifiedName,
  type SyntaxNode,
} from "../../src/authoring.js";
import { placeOf } from "./member-places.js";

/** For the start of each name, the starts of all the names that must be spelled like it, its own too. */
export type Neighbours = ReadonlyMap<number, ReadonlySet<number>>;

/** Names of one enum are neighbours on one line, in one expression, and in the labels of one switch. */
export function neighboursAmong(model: Model, names: readonly QualifiedName[]): Neighbours {
  const neighbours = new Map(names.map(({ start }) => [start, new Set([start])]));
  const inOrder = names.toSorted((a, b) => a.start - b.start);
  for (const ofOneEnum of groupBy(inOrder, ({ member }) => member.enum.fullName).values()) {
    const byLine = groupByLine(model, ofOneEnum);
    const byUnit = groupBy(ofOneEnum, ({ node, start }) => (node ? unitAround(node).start : start)).values();
    for (const group of [...byLine, ...byUnit]) join(neighbours, group);
  }
  return neighbours;
}

/** Drops the names that have a neighbour which is not among them. */
export function withoutMixing<Use extends { readonly node: SyntaxNode }>(
  uses: readonly Use[],
  neighbours: Neighbours,
): Use[] {
  const starts = new Set(uses.map(({ node }) => node.start));
  const groups = new Set(uses.map(({ node }) => neighbours.get(node.start)));
  const whole = new Set([...groups].filter((group) => [...(group ?? [])].every((start) => starts.has(start))));
  return uses.filter(({ node }) => whole.has(neighbours.get(node.start)));
}

function join(neighbours: Map<number, Set<number>>, names: readonly QualifiedName[]): void {
  const groups = new Set(names.flatMap(({ start }) => neighbours.get(start) ?? []));
  const joined = new Set([...groups].flatMap((group) => [...group]));
  for (const start of joined) neighbours.set(start, joined);
}

function groupByLine({ root }: Model, inOrder: readonly QualifiedName[]): QualifiedName[][] {
  const { text, start: origin } = root;
  const lines: QualifiedName[][] = [];
  let previous: QualifiedName | undefined;
  for (const name of inOrder) {
    const isOnSameLine = previous && !/[\r\n]/.test(text.slice(previous.end - origin, name.start - origin));
    if (isOnSameLine) lines.at(-1)?.push(name);
    else lines.push([name]);
    previous = name;
  }
  return lines;
}

/** The body of the switch statement for a label, and else the outermost expression within the nearest statement. */
function unitAround(name: SyntaxNode): SyntaxNode {
  const section = topBelowStatement(name).parent;
  if (section?.kind === "switch_section" && placeOf(name).kind === "cases") return section.parent ?? name;
  return outermostExpressionAround(name);
}

const outermostExpressionAround = climber((node: SyntaxNode) => {
  for (let outer = node.parent; outer && !isStatement(outer); outer = outer.parent) {
    if (isExpression(outer) || outer.kind.endsWith("argument_list")) return outer;
  }
  return undefined;
});

const topBelowStatement = climber(({ parent }: SyntaxNode) =>
  parent && !isStatement(parent) && parent.kind !== "switch_section" ? parent : undefined,
);

function isStatement({ kind }: SyntaxNode): boolean {
  return kind.endsWith("_statement") || kind === "block";
}

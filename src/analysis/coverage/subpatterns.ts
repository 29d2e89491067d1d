// Patterns whose input is no enum, but which test one inside it: `(A, _)`, `{ Status: A }`, or `A` on an `object`.
import { addTo } from "../../collections.js";
import type { EnumType } from "../../semantics/enums/enum-type.js";
import type { Model } from "../../semantics/model.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { patternTestOf } from "./value-tests.js";

/** The values of an enum that some patterns accept at one place of their input. */
export interface InnerValues {
  readonly enum: EnumType;
  readonly covered: ReadonlySet<bigint>;
  /** The patterns that test that place. */
  readonly patterns: ReadonlySet<SyntaxNode>;
}

interface Leaf {
  readonly pattern: SyntaxNode;
  readonly enum: EnumType;
  readonly values: readonly bigint[];
}

const COMBINATOR = /^(?:or|and|negated|parenthesized)_pattern$/;

/** Of several such places, the one that has the largest share of its enum. One that names a single value is none. */
export function innerValuesOf(model: Model, patterns: readonly SyntaxNode[]): InnerValues | undefined {
  const leavesByPlace = new Map<string, Leaf[]>();
  for (const pattern of patterns) {
    // The grammar reads `(A, 1)` as one constant that is a tuple, whose elements are arguments.
    for (const node of pattern.descendants("constant_pattern", "relational_pattern", "argument")) {
      const leaf = leafAt(model, node, pattern);
      if (leaf) addTo(leavesByPlace, `${leaf.enum.fullName} ${placeOf(node, pattern)}`, leaf);
    }
  }
  const places = [...leavesByPlace.values()].map((leaves) => ({
    enum: leaves[0]!.enum,
    covered: new Set(leaves.flatMap(({ values }) => values)),
    patterns: new Set(leaves.map(({ pattern }) => pattern)),
  }));
  const shareOf = (place: InnerValues): number => place.covered.size / place.enum.values.length;
  return places.filter(({ covered }) => covered.size > 1).sort((a, b) => shareOf(b) - shareOf(a))[0];
}

function leafAt(model: Model, node: SyntaxNode, pattern: SyntaxNode): Leaf | undefined {
  const constant = node.children.at(-1);
  const type = constant && model.enumOf(constant);
  if (!type) return undefined;
  if (node.kind === "argument") {
    return { pattern, enum: type, values: type.values.filter((value) => value === model.constantOf(constant)) };
  }
  let whole = node;
  while (whole.parent && COMBINATOR.test(whole.parent.kind)) whole = whole.parent;
  const test = patternTestOf(model, constant, whole) ?? patternTestOf(model, constant, node);
  return test && { pattern, enum: type, values: type.values.filter((value) => test.holdsFor(value)) };
}

/** The names of the properties and the positions in tuples that lead from a leaf out to the whole pattern. */
function placeOf(leaf: SyntaxNode, pattern: SyntaxNode): string {
  const steps: string[] = [];
  for (let node = leaf; node !== pattern && node.parent; node = node.parent) {
    const { kind, children } = node.parent;
    if (kind === "property_pattern_clause") steps.push(node.children[0]?.text ?? "");
    if (kind === "positional_pattern_clause" || kind === "tuple_expression") steps.push(String(children.indexOf(node)));
  }
  return steps.join();
}

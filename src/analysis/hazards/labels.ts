import { obtain } from "../../collections.js";
import type { Model } from "../../semantics/model.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { switchParts } from "../../syntax/switches.js";

/** The constants of each switch that stand in, or before, a label that can never match. */
const clashesBySwitch = new WeakMap<Model, Map<SyntaxNode, Set<SyntaxNode>>>();

/** Why the build would object to a constant in a `case` label or a switch arm. */
export function duplicateLabelIn(model: Model, node: SyntaxNode): string | undefined {
  const owner = node.parent?.kind === "constant_pattern" && node.ancestor("switch_statement", "switch_expression");
  if (!owner) return undefined;
  const known = obtain(clashesBySwitch, model, () => new Map());
  const clashes = obtain(known, owner, () => clashesIn(model, owner));
  return clashes.has(node) ? "two labels of the switch would have the same value" : undefined;
}

function clashesIn(model: Model, owner: SyntaxNode): Set<SyntaxNode> {
  const clashes = new Set<SyntaxNode>();
  const parts = switchParts(owner);
  if (!parts) return clashes;
  // Where the subject is an object, equal numbers of different types are different labels.
  const hasOneType = model.typeOf(parts.subject).isValueType;
  const keyOf = (constant: SyntaxNode): string | undefined => {
    const value = model.constantOf(constant);
    return value === undefined ? undefined : `${hasOneType ? "" : model.typeOf(constant).toString()} ${value}`;
  };

  const handled = new Map<string | undefined, SyntaxNode>();
  for (const { pattern, guard } of parts.cases) {
    const constants = pattern ? constantsOf(pattern) : [];
    const earlier = constants.flatMap((constant) => handled.get(keyOf(constant)) ?? []);
    if (earlier.length === constants.length) for (const each of [...constants, ...earlier]) clashes.add(each);
    for (const constant of guard ? [] : constants) handled.set(keyOf(constant), constant);
    handled.delete(undefined);
  }
  return clashes;
}

/** The alternatives of `A or B`. One that is no constant stands for itself, and has no value. */
function constantsOf(pattern: SyntaxNode): SyntaxNode[] {
  const alternatives: SyntaxNode[] = [];
  const pending = [pattern];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === "or_pattern" || node.kind === "parenthesized_pattern") pending.push(...node.children);
    else alternatives.push((node.kind === "constant_pattern" && node.field("value")) || node);
  }
  return alternatives;
}

// Which of an enum's values a piece of code deals with, and what happens to the others.
import type { EnumMember } from "../../semantics/enums/enum-type.js";
import type { Model } from "../../semantics/model.js";
import type { NodeKind } from "../../syntax/kinds.js";
import type { Listeners } from "../../syntax/listeners.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { coverageOfChain, coverageOfSwitch } from "./branches.js";
import { coverageOfAdditions, coverageOfInitializer } from "./collections.js";
import { coverageOfList } from "./lists.js";
import { coverageOfTable } from "./tables.js";
import type { Coverage } from "./types.js";

type Reader = (model: Model, node: SyntaxNode) => Coverage | undefined;

const READERS: Partial<Record<NodeKind, Reader>> = {
  switch_statement: coverageOfSwitch,
  switch_expression: coverageOfSwitch,
  if_statement: coverageOfChain,
  conditional_expression: coverageOfChain,
  is_pattern_expression: coverageOfList,
  binary_expression: coverageOfList,
  initializer_expression: coverageOfInitializer,
  collection_expression: coverageOfInitializer,
  expression_statement: coverageOfAdditions,
  element_access_expression: coverageOfTable,
};

/** The `needs` of a transform that uses `coverageListeners`. An initializer has no token to tell it by. */
export const COVERAGE_NEEDS = [{ involves: "enum" }] as const;

const PLACEHOLDER = /^_*(?:none|unknown|undefined|unspecified|unset|not_?set|invalid|null)_*$/i;
const BOUND = /^_*(?:count|length|size|total|max|maximum|last|end|sentinel|max_?value)_*$/i;
const COUNT = /^(?:Num|NumberOf|Max)[A-Z]\w*s$|^(?:NUM|MAX)_|[a-z]Count$|_(?:COUNT|MAX|LAST)$/;

/** The coverage that starts at a node. Each is given once: the later links of a chain, for one, give none. */
export function coverageOf(model: Model, node: SyntaxNode): Coverage | undefined {
  const coverage = READERS[node.kind]?.(model, node);
  return coverage?.enum.isComplete ? coverage : undefined;
}

/** Listeners that pass on every coverage in a file. */
export function coverageListeners(model: Model, onCoverage: (coverage: Coverage) => void): Listeners {
  const listener = (node: SyntaxNode): void => {
    const coverage = coverageOf(model, node);
    if (coverage) onCoverage(coverage);
  };
  return Object.fromEntries(Object.keys(READERS).map((kind) => [kind, listener]));
}

/** Whether a member is a real case: neither obsolete, nor one such as `None`, `Unknown` or a final `Count`. */
export function needsHandling({ name, isObsolete, value, enum: type }: EnumMember): boolean {
  if (isObsolete || PLACEHOLDER.test(name)) return false;
  return value !== type.values.at(-1) || !(BOUND.test(name) || COUNT.test(name));
}

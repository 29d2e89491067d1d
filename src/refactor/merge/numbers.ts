// The code that tells the old member by its number: `(int)status == 2`, a switch on that cast, or a table.
import { coverageOfTable } from "../../analysis/coverage/tables.js";
import { spansOf } from "../../semantics/questions/qualified-names.js";
import { comparisonAround } from "../../syntax/comparisons.js";
import { withParentheses } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { switchParts } from "../../syntax/switches.js";
import { compare } from "../rename/text-operations.js";
import { manualChange } from "../reports.js";
import { type Fold, foldOf, type Merger } from "./merger.js";

export const CAST_TO_NUMBER = /\(\s*(?:u?int|u?long|u?short|s?byte)\s*\)/g;

export function reportNumbers(merger: Merger): Fold[] {
  const { model, target } = merger;
  if (merger.areAliases) return [];
  return spansOf(CAST_TO_NUMBER, model.view.masked, model.root).flatMap(({ start }) => {
    const cast = model.root.nodeAt(start);
    const value = cast.kind === "cast_expression" ? cast.field("value") : undefined;
    if (!value || !target.isEnum(model.nullableEnumOf(value)) || model.constantOf(value) !== undefined) return [];
    if (hasDifferentItems(merger, cast)) {
      return foldOf(manualChange(cast, `This table has different items for ${merger.both}.`));
    }
    const message = `This tells ${target.label} by its number, which ${target.newName} does not have.`;
    return testsOldNumber(merger, cast) ? foldOf(manualChange(cast, message)) : [];
  });
}

function testsOldNumber(merger: Merger, cast: SyntaxNode): boolean {
  const numberIn = (node: SyntaxNode | undefined): number | undefined =>
    node?.kind === "integer_literal" ? Number(merger.model.constantOf(node)) : undefined;
  const old = merger.probeFor("old");
  const comparison = comparisonAround(cast);
  if (comparison) {
    const { operator, isEquality, right } = comparison;
    const number = numberIn(right);
    if (number === undefined || isEquality) return number === old;
    return compare(old, operator, number) !== compare(merger.probeFor("kept"), operator, number);
  }
  const { parent } = withParentheses(cast);
  const cases = switchParts(parent)?.cases.flatMap(({ pattern }) => pattern ?? []);
  const patterns = cases ?? (parent?.kind === "is_pattern_expression" ? parent.fields("pattern") : []);
  return patterns.some((pattern) => [...pattern.descendants("integer_literal")].some((each) => numberIn(each) === old));
}

function hasDifferentItems(merger: Merger, cast: SyntaxNode): boolean {
  const list = withParentheses(cast).parent?.parent;
  const access = list?.kind === "bracketed_argument_list" && list.children.length === 1 ? list.parent : undefined;
  const table = access && coverageOfTable(merger.model, access)?.table?.node;
  const [items] = table?.descendants("initializer_expression", "collection_expression") ?? [];
  const old = items?.children[Number(merger.probeFor("old"))];
  const kept = items?.children[Number(merger.probeFor("kept"))];
  return old !== undefined && old.text !== kept?.text;
}

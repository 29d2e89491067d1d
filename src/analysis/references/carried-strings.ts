// A string in a variable, a constant or a table is used wherever that is.
import type { Model } from "../../semantics/model.js";
import { argumentsOf, callParts, withParentheses } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { wholeNameOf } from "./dotted-names.js";
import { findReferences } from "./find-references.js";
import { entryOfKey } from "./keyed-entries.js";
import { enumNamedByText } from "./name-texts.js";
import { collectionAround, type UseAsName, useAsNameOf } from "./string-uses.js";

const LOOKUPS: readonly string[] = ["Contains", "ContainsKey", "TryGetValue", "GetValueOrDefault"];

/** A use in code. It has no node where it is not certain. */
export interface Read {
  readonly model: Model;
  readonly node: SyntaxNode | undefined;
}

/** The uses of the local, field, property or method that an identifier declares. */
export function usesOfDeclared(model: Model, name: SyntaxNode | undefined): Read[] {
  const symbol = name && model.symbolOf(name);
  if (symbol?.kind === "local") return model.usesOf(symbol).map(({ node }) => ({ model, node }));
  if (!symbol || !("owner" in symbol)) return [];
  const uses = findReferences(model, symbol).filter((each) => !each.isDeclaration && each.form !== "documentation");
  return uses.map(({ model: user, node, certainty }) => ({
    model: user,
    node: node && certainty === "certain" ? wholeNameOf(node) : undefined,
  }));
}

/** The uses of the variable or property that an expression is the initial value of. */
function usesOfHolder(model: Model, value: SyntaxNode): Read[] {
  const { parent } = withParentheses(value);
  const isHolder = parent?.kind === "variable_declarator" || parent?.kind === "property_declaration";
  return isHolder ? usesOfDeclared(model, parent.field("name")) : [];
}

/** The enum whose name is looked up in a table at one of its uses: `table[name]`, `table.Contains(name)`. */
function lookupIn({ model, node }: Read, table: SyntaxNode): UseAsName | undefined {
  const access = node?.parent;
  if (!access || access.children[0] !== node) return undefined;
  const call = access.parent && callParts(access.parent);
  const index = access.kind === "element_access_expression" ? argumentsOf(access)[0]?.field("value") : undefined;
  const key = index ?? (call && LOOKUPS.includes(call.name) ? call.values[0] : undefined);
  const type = key && enumNamedByText(model, key);
  const comparers = [...argumentsOf(table), ...(call?.values ?? [])];
  return type && { type, ignoresCase: comparers.some(({ text }) => text.endsWith("IgnoreCase")) };
}

/** The dictionary whose key a string is, or the collection whose element it is. */
function tableAround(text: SyntaxNode): SyntaxNode | undefined {
  const entry = entryOfKey(text);
  return collectionAround(entry?.node ?? withParentheses(text));
}

/** What each use of a string takes it for: undefined for one that does not provably take it for a member's name. */
export function usesAsNameOf(model: Model, text: SyntaxNode): (UseAsName | undefined)[] {
  const direct = useAsNameOf(model, text);
  if (direct) return [direct];
  const table = tableAround(text);
  if (table) return usesOfHolder(model, table).map((use) => lookupIn(use, table));
  return usesOfHolder(model, text).map((use) => use.node && useAsNameOf(use.model, use.node));
}

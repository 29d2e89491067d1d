// Tells which enum of today is which enum of the base revision, though it may have moved or been renamed.
import { keyOf } from "../../semantics/declared/file-index.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { SourceFile } from "../../syntax/source-file.js";
import { typeDeclarationsIn } from "../references/declarations.js";

/** An enum's declaration, as far as it can be told without binding. */
export interface EnumOutline {
  readonly path: string;
  readonly name: string;
  /** As in metadata, such as `Shop.Order+State`. */
  readonly fullName: string;
  /** Those of all `#if` branches. */
  readonly memberNames: Set<string>;
}

type Rule = (before: EnumOutline, after: EnumOutline) => boolean;

/** The surest sign comes first, and each enum is paired once. */
const RULES: readonly Rule[] = [
  (before, after) => before.fullName === after.fullName && before.path === after.path,
  (before, after) => before.fullName === after.fullName,
  (before, after) => before.name === after.name && similarity(before, after) > 0,
  (before, after) => before.memberNames.size > 2 && similarity(before, after) >= 2 / 3,
];

export function enumOutlinesIn(file: SourceFile | undefined): EnumOutline[] {
  if (!file?.text.includes("enum")) return [];
  const byFullName = new Map<string, EnumOutline>();
  for (const declaration of file.views().flatMap(({ root }) => typeDeclarationsIn(root))) {
    const { outline } = declaration;
    if (outline?.kind !== "type" || outline.typeKind !== "enum") continue;
    const fullName = metadataNameOf(declaration);
    const known = byFullName.get(fullName) ?? { path: file.path, name: outline.name, fullName, memberNames: new Set() };
    for (const { name } of declaration.field("body")?.children ?? []) known.memberNames.add(name ?? "");
    byFullName.set(fullName, known);
  }
  return [...byFullName.values()];
}

/** For each enum of today that was there before, what it was. */
export function matchEnums(
  before: readonly EnumOutline[],
  after: readonly EnumOutline[],
): Map<EnumOutline, EnumOutline> {
  const matches = new Map<EnumOutline, EnumOutline>();
  const unmatched = new Set(before);
  for (const rule of RULES) {
    for (const current of after) {
      if (matches.has(current)) continue;
      const candidates = [...unmatched].filter((earlier) => rule(earlier, current));
      const [best] = candidates.sort((a, b) => similarity(b, current) - similarity(a, current));
      if (!best) continue;
      matches.set(current, best);
      unmatched.delete(best);
    }
  }
  return matches;
}

/** The share of their members' names that two enums have in common, from 0 to 1. */
function similarity({ memberNames: first }: EnumOutline, { memberNames: second }: EnumOutline): number {
  const common = [...first].filter((name) => second.has(name)).length;
  return common / Math.max(first.size, second.size, 1);
}

function metadataNameOf(declaration: SyntaxNode): string {
  const namespaces: string[] = [];
  const types: string[] = [];
  for (let node: SyntaxNode | undefined = declaration; node; node = node.outer) {
    if (node.outline?.kind === "type") types.unshift(keyOf(node.outline));
    if (node.outline?.kind === "namespace") namespaces.unshift(...node.outline.names);
  }
  return [...namespaces, types.join("+")].join(".");
}

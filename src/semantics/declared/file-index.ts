import { groupBy, obtain } from "../../collections.js";
import { joinName } from "../../metadata/names.js";
import type { Condition } from "../../syntax/conditions.js";
import { declarationsOf } from "../../syntax/deferred.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Outline, TypeOutline } from "../../syntax/outline.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type { View } from "../../syntax/view.js";
import { dependOn } from "../tracking.js";
import { nameWithArity } from "../types.js";

export interface TopLevelType {
  readonly namespace: string;
  /** The name with its arity. */
  readonly key: string;
  readonly node: SyntaxNode;
  readonly outline: TypeOutline;
}

/** What a view declares outside any type, found with no parse. */
export interface ViewIndex {
  readonly types: readonly TopLevelType[];
  readonly namespaces: readonly string[];
  readonly globalUsings: readonly SyntaxNode[];
  readonly hasStaticUsing: boolean;
  /** Assembly names in `[assembly: InternalsVisibleTo]`. */
  readonly friends: readonly string[];
  /** The first of its top-level statements. */
  readonly firstStatement: SyntaxNode | undefined;
}

/** Stands for the using directives among the names that `dependOnDeclarations` takes. */
export const USINGS = "using";

const viewIndexes = new WeakMap<View, ViewIndex>();
const typesByName = new WeakMap<View, Map<string, TopLevelType[]>>();
const conditionalNames = new WeakMap<SourceFile, Map<string, Condition[]>>();

export const keyOf = (outline: TypeOutline): string => nameWithArity(outline.name, outline.typeParameters.length);

export function indexOf(view: View): ViewIndex {
  let index = viewIndexes.get(view);
  if (!index) viewIndexes.set(view, (index = buildIndex(view)));
  return index;
}

/** The parts of a top-level type that a view declares. */
export function partsOf(view: View, namespace: string, key: string): readonly TopLevelType[] {
  const byName = obtain(typesByName, view, () =>
    groupBy(indexOf(view).types, (type) => joinName(type.namespace, type.key)),
  );
  return byName.get(joinName(namespace, key)) ?? [];
}

function buildIndex(view: View): ViewIndex {
  const index = {
    types: [] as TopLevelType[],
    namespaces: [] as string[],
    globalUsings: [] as SyntaxNode[],
    hasStaticUsing: false,
    friends: [] as string[],
  };
  const visit = (container: SyntaxNode, namespace: string): void => {
    for (const node of declarationsOf(container)) {
      const { outline } = node;
      if (outline?.kind === "type") index.types.push({ namespace, key: keyOf(outline), node, outline });
      else if (outline?.kind === "using") {
        if (outline.isGlobal) index.globalUsings.push(node);
        index.hasStaticUsing ||= outline.isStatic;
      } else if (outline?.kind === "preamble") index.friends.push(...friendsIn(node.text));
      else if (outline?.kind === "namespace") {
        const inner = joinName(namespace, outline.names.join("."));
        index.namespaces.push(inner);
        visit(node, inner);
      }
    }
  };
  visit(view.root, "");
  return { ...index, firstStatement: declarationsOf(view.root).find(({ outline }) => outline?.kind === "statement") };
}

function friendsIn(attributes: string): string[] {
  return [...attributes.matchAll(/InternalsVisibleTo(?:Attribute)?\s*\(\s*@?"([^",]+)/g)].map((match) =>
    (match[1] ?? "").trim(),
  );
}

/** Notes the `#if` conditions that decide whether and how a file declares something of this name. */
export function dependOnDeclarations(file: SourceFile, name: string): void {
  if (file.branches.length === 0) return;
  let names = conditionalNames.get(file);
  if (!names) conditionalNames.set(file, (names = findConditionalNames(file)));
  dependOn(names.get(name));
}

function namesIn(outline: Outline): readonly string[] {
  if (outline.kind === "member") return outline.names;
  return outline.kind === "type" ? [outline.name] : outline.kind === "using" ? [USINGS] : [];
}

function findConditionalNames(file: SourceFile): Map<string, Condition[]> {
  const found = new Map<string, Set<Condition>>();
  const visit = (container: SyntaxNode): void => {
    for (const node of declarationsOf(container)) {
      const { outline } = node;
      const touching = file.branches.filter(({ start, end }) => start < node.end && node.start < end);
      if (!outline || touching.length === 0) continue;
      const isEnum = outline.kind === "type" && outline.typeKind === "enum";
      const headerEnd = isEnum ? node.end : (outline.bodies[0]?.start ?? node.end);
      const deciding = touching.filter(({ start }) => start < headerEnd);
      for (const name of namesIn(outline))
        for (const { condition } of deciding) obtain(found, name, () => new Set()).add(condition);
      if (outline.kind === "namespace" || outline.kind === "extension" || (outline.kind === "type" && !isEnum))
        visit(node);
    }
  };
  for (const view of file.views()) visit(view.root);
  return new Map([...found].map(([name, conditions]) => [name, [...conditions]]));
}

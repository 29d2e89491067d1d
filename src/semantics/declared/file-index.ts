import { groupBy, obtain } from "../../collections.js";
import { joinName } from "../../metadata/names.js";
import type { Condition } from "../../syntax/conditions.js";
import { declarationsOf } from "../../syntax/deferred.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Outline, TypeOutline } from "../../syntax/outline.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type { Span } from "../../syntax/span.js";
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
  /** The first parts of the namespaces that its outermost directives import. */
  readonly importedRoots: readonly string[];
  /** Assembly names in `[assembly: InternalsVisibleTo]`. */
  readonly friends: readonly string[];
  /** The first of its top-level statements. */
  readonly firstStatement: SyntaxNode | undefined;
}

const FRIEND_ATTRIBUTE = /InternalsVisibleTo(?:Attribute)?\s*\(\s*@?"([^",]+)/g;

/** The name under which `dependOnDeclarations` knows using directives. As a keyword, it clashes with no other. */
export const USINGS = "using";

const viewIndexes = new WeakMap<View, ViewIndex>();
const typesByName = new WeakMap<View, Map<string, TopLevelType[]>>();
const conditionalNames = new WeakMap<SourceFile, Map<string, Condition[]>>();

/** A type's name with its arity, which tells `List` from ``List`1``. */
export const keyOf = (outline: TypeOutline): string => nameWithArity(outline.name, outline.typeParameters.length);

/** A declaration up to its body. */
export function headerSpanOf({ start, end, outline }: SyntaxNode): Span {
  return { start, end: outline?.bodies[0]?.start ?? end };
}

export function isStaticUsing({ outline }: SyntaxNode): boolean {
  return outline?.kind === "using" && outline.isStatic;
}

export function indexOf(view: View): ViewIndex {
  return viewIndexes.get(view) ?? obtain(viewIndexes, view, () => buildIndex(view));
}

/** The parts of a top-level type that a view declares. */
export function partsOf(view: View, namespace: string, key: string): readonly TopLevelType[] {
  const byName = obtain(typesByName, view, () =>
    groupBy(indexOf(view).types, (type) => joinName(type.namespace, type.key)),
  );
  return byName.get(joinName(namespace, key)) ?? [];
}

function buildIndex(view: View): ViewIndex {
  const types: TopLevelType[] = [];
  const namespaces: string[] = [];
  const globalUsings: SyntaxNode[] = [];
  const friends: string[] = [];
  const importedRoots: string[] = [];
  let hasStaticUsing = false;

  const visit = (container: SyntaxNode, namespace: string): void => {
    for (const node of declarationsOf(container)) {
      const { outline } = node;
      if (outline?.kind === "type") {
        types.push({ namespace, key: keyOf(outline), node, outline });
      } else if (outline?.kind === "using") {
        if (outline.isGlobal) globalUsings.push(node);
        if (outline.isStatic) hasStaticUsing = true;
        else if (outline.alias === undefined && namespace === "") importedRoots.push(outline.target.split(".")[0]!);
      } else if (outline?.kind === "preamble") {
        friends.push(...friendsIn(node.text));
      } else if (outline?.kind === "namespace") {
        const inner = joinName(namespace, outline.names.join("."));
        namespaces.push(inner);
        visit(node, inner);
      }
    }
  };
  visit(view.root, "");

  const firstStatement = declarationsOf(view.root).find(({ outline }) => outline?.kind === "statement");
  return { types, namespaces, globalUsings, hasStaticUsing, importedRoots, friends, firstStatement };
}

function friendsIn(attributes: string): string[] {
  return Array.from(attributes.matchAll(FRIEND_ATTRIBUTE), ([, assembly = ""]) => assembly.trim());
}

/** Records the `#if` conditions that decide whether and how a file declares something of this name. */
export function dependOnDeclarations(file: SourceFile, name: string): void {
  if (file.branches.length === 0) return;
  const conditionsByName = obtain(conditionalNames, file, () => findConditionalNames(file));
  dependOn(conditionsByName.get(name));
}

/** For each name that a file declares, the conditions of the branches that overlap the header of a declaration. */
function findConditionalNames(file: SourceFile): Map<string, Condition[]> {
  const found = new Map<string, Set<Condition>>();
  const visit = (container: SyntaxNode): void => {
    for (const node of declarationsOf(container)) {
      const { outline } = node;
      const overlapping = file.branches.filter(({ start, end }) => start < node.end && node.start < end);
      if (!outline || overlapping.length === 0) continue;

      // An enum counts as a whole, since one conditional member shifts the values of those after it.
      const isEnum = outline.kind === "type" && outline.typeKind === "enum";
      const headerEnd = isEnum ? node.end : headerSpanOf(node).end;
      const deciding = overlapping.filter(({ start }) => start < headerEnd);
      for (const name of namesDeclaredBy(outline)) {
        for (const { condition } of deciding) obtain(found, name, () => new Set()).add(condition);
      }
      const isContainer = outline.kind === "namespace" || outline.kind === "extension" || outline.kind === "type";
      if (isContainer && !isEnum) visit(node);
    }
  };
  for (const view of file.views()) visit(view.root);
  return new Map(Array.from(found, ([name, conditions]) => [name, [...conditions]]));
}

function namesDeclaredBy(outline: Outline): readonly string[] {
  if (outline.kind === "member") return outline.names;
  if (outline.kind === "type") return [outline.name];
  return outline.kind === "using" ? [USINGS] : [];
}

import { both, holds, type Truth } from "./condition.js";
import type { Evaluation } from "./evaluate.js";
import { expand } from "./expand.js";
import { pathMatcher } from "./files.js";
import { isUnknown, type Scope, splitList, unescape } from "./scope.js";
import { childrenOf, type Element } from "./xml.js";

export interface Item {
  /** What `Include` says; for a file, its absolute path. */
  name: string;
  /** The real path of a file. */
  real?: string;
  /** False where a condition that is unknown may leave it out. */
  isSure?: boolean;
  /** Keys are in lower case. */
  metadata?: Readonly<Record<string, string>>;
}

export interface ItemQuery {
  type: string;
  /** Whether the items are paths, so that globs are expanded and missing files dropped. */
  areFiles?: boolean;
  /** What the SDK adds by itself. */
  defaults?: readonly Item[];
  onMissing?(spec: string): void;
}

interface Operation {
  element: Element;
  scope: Scope;
  truth: Truth;
}

/** MSBuild's second pass, for one item type. It sees the final properties. */
export function itemsOf(evaluation: Evaluation, query: ItemQuery): Item[] {
  return itemsBefore(undefined, evaluation, query);
}

function itemsBefore(stop: Element | undefined, evaluation: Evaluation, query: ItemQuery): Item[] {
  const type = query.type.toLowerCase();
  let items: Item[] = [];
  for (const group of evaluation.itemGroups) {
    if (group === "defaults") {
      items = items.concat(query.defaults ?? []);
      continue;
    }
    const { scope } = group;
    const isLast = stop?.parent === group.element;
    if (!isLast && !itemTypesIn(group.element).has(type)) continue;
    for (const element of childrenOf(group.element)) {
      if (element === stop) return items;
      if (element.name !== query.type && element.name.toLowerCase() !== type) continue;
      const truth = both(
        both(group.truth, holds(group.element.attributes["Condition"], scope)),
        holds(element.attributes["Condition"], scope),
      );
      if (truth === false) continue;
      const plainSource = query.type === "Compile" ? plainIncludeOf(element) : undefined;
      if (plainSource === undefined) items = apply(items, { element, scope, truth }, evaluation, query);
      else items.push(...evaluation.host.findFiles(evaluation.folder, plainSource));
    }
  }
  return items;
}

const itemTypes = new WeakMap<Element, ReadonlySet<string>>();

function itemTypesIn(group: Element): ReadonlySet<string> {
  let types = itemTypes.get(group);
  if (!types) itemTypes.set(group, (types = new Set(childrenOf(group).map(({ name }) => name.toLowerCase()))));
  return types;
}

/** One file and nothing to evaluate: a legacy project has thousands of these. */
function plainIncludeOf({ attributes }: Element): string | undefined {
  const include = attributes["Include"];
  return include === undefined || attributes["Exclude"] !== undefined || /[$@;*?]/.test(include)
    ? undefined
    : include.trim();
}

function apply(items: Item[], { element, scope, truth }: Operation, evaluation: Evaluation, query: ItemQuery): Item[] {
  const { folder, host } = evaluation;
  const specsOf = (attribute: string): string[] =>
    splitList(expand(element.attributes[attribute] ?? "", scope)).flatMap((spec) => {
      const type = /^@\(([\w-]+)\)$/.exec(spec)?.[1];
      if (type === undefined) return isUnknown(spec) || /[@%]\(/.test(spec) ? [] : [spec];
      const isSameType = type.toLowerCase() === query.type.toLowerCase();
      return (isSameType ? items : itemsBefore(element, evaluation, { type, areFiles: query.areFiles })).map(
        ({ name }) => name,
      );
    });
  const matcherOf = (attribute: string): ((item: Item) => boolean) => {
    if (element.attributes[attribute] === undefined) return () => false;
    const specs = specsOf(attribute);
    const matches = query.areFiles
      ? pathMatcher(folder, specs)
      : (name: string) => specs.some((spec) => spec.toLowerCase() === name.toLowerCase());
    return ({ name }) => matches(name);
  };

  if (element.attributes["Remove"] !== undefined) {
    const isRemoved = matcherOf("Remove");
    return truth
      ? items.filter((item) => !isRemoved(item))
      : items.map((item) => (isRemoved(item) ? { ...item, isSure: false } : item));
  }
  const metadata = metadataOf(element, scope);
  if (element.attributes["Update"] !== undefined) {
    // No metadata of a source file matters here, and a designer writes hundreds of updates.
    if (query.type === "Compile") return items;
    const isUpdated = matcherOf("Update");
    return items.map((item) => (isUpdated(item) ? { ...item, metadata: { ...item.metadata, ...metadata } } : item));
  }
  const isExcluded = matcherOf("Exclude");
  for (const spec of specsOf("Include")) {
    const found = query.areFiles ? host.findFiles(folder, spec) : [{ name: unescape(spec) }];
    if (found.length === 0 && truth && !/[*?]/.test(spec)) query.onMissing?.(spec);
    for (const item of found) if (!isExcluded(item)) items.push({ ...item, metadata, isSure: truth === true });
  }
  return items;
}

function metadataOf(element: Element, scope: Scope): Record<string, string> {
  const children = childrenOf(element).filter((child) => holds(child.attributes["Condition"], scope) !== false);
  const pairs = [...Object.entries(element.attributes), ...children.map(({ name, text }) => [name, text] as const)];
  return Object.fromEntries(pairs.map(([name, value]) => [name.toLowerCase(), unescape(expand(value.trim(), scope))]));
}

import { obtain } from "../../collections.js";
import { both, holds, type Truth } from "./condition.js";
import type { Evaluation, ItemGroup } from "./evaluate.js";
import { expand } from "./expand.js";
import { pathMatcher } from "./files.js";
import { hasWildcard, isUnknown, refersToItems, type Scope, splitList, unescape } from "./scope.js";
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

/** An element that includes, removes or updates items, and whether it applies. */
interface Operation {
  element: Element;
  scope: Scope;
  truth: Truth;
}

/** MSBuild's second pass, for one item type. It sees the final properties. */
export function itemsOf(evaluation: Evaluation, query: ItemQuery): Item[] {
  const isUsed = obtain(usedTypes, evaluation, () => itemTypesOf(evaluation)).has(query.type.toLowerCase());
  if (!isUsed) return evaluation.itemGroups.includes("defaults") ? [...(query.defaults ?? [])] : [];
  return new ItemList(evaluation, query).evaluateUpTo(undefined);
}

const usedTypes = new WeakMap<Evaluation, ReadonlySet<string>>();

function itemTypesOf({ itemGroups }: Evaluation): Set<string> {
  return new Set(itemGroups.flatMap((group) => (group === "defaults" ? [] : [...itemTypesIn(group.element)])));
}

class ItemList {
  private items: Item[] = [];
  private readonly lowerType: string;

  constructor(
    private readonly evaluation: Evaluation,
    private readonly query: ItemQuery,
  ) {
    this.lowerType = query.type.toLowerCase();
  }

  /** The items as they are just before the element `stop`, or at the end. */
  evaluateUpTo(stop: Element | undefined): Item[] {
    for (const group of this.evaluation.itemGroups) {
      if (group === "defaults") {
        this.items = this.items.concat(this.query.defaults ?? []);
        continue;
      }
      const holdsStop = stop?.parent === group.element;
      if (!holdsStop && !itemTypesIn(group.element).has(this.lowerType)) continue;
      for (const element of childrenOf(group.element)) {
        if (element === stop) return this.items;
        if (element.name.toLowerCase() === this.lowerType) this.visit(element, group);
      }
    }
    return this.items;
  }

  private visit(element: Element, group: ItemGroup): void {
    const { scope } = group;
    const groupTruth = both(group.truth, holds(group.element.attributes["Condition"], scope));
    const truth = both(groupTruth, holds(element.attributes["Condition"], scope));
    if (truth === false) return;

    const { host, folder } = this.evaluation;
    const operation = { element, scope, truth };
    const plainSource = this.query.type === "Compile" ? plainIncludeOf(element) : undefined;
    if (plainSource !== undefined) this.items.push(...host.findFiles(folder, plainSource));
    else if (element.attributes["Remove"] !== undefined) this.remove(operation);
    else if (element.attributes["Update"] !== undefined) this.update(operation);
    else this.include(operation);
  }

  private remove(operation: Operation): void {
    const isRemoved = this.matcherOf(operation, "Remove");
    if (operation.truth) this.items = this.items.filter((item) => !isRemoved(item));
    else this.items = this.items.map((item) => (isRemoved(item) ? { ...item, isSure: false } : item));
  }

  private update(operation: Operation): void {
    const metadata = metadataOf(operation);
    // No metadata of a source file matters here, and a designer writes hundreds of updates.
    if (this.query.type === "Compile") return;
    const isUpdated = this.matcherOf(operation, "Update");
    const updated = (item: Item): Item => ({ ...item, metadata: { ...item.metadata, ...metadata } });
    this.items = this.items.map((item) => (isUpdated(item) ? updated(item) : item));
  }

  private include(operation: Operation): void {
    const { host, folder } = this.evaluation;
    const metadata = metadataOf(operation);
    const isExcluded = this.matcherOf(operation, "Exclude");
    const isSure = operation.truth === true;
    for (const spec of this.specsOf(operation, "Include")) {
      const found = this.query.areFiles ? host.findFiles(folder, spec) : [{ name: unescape(spec) }];
      if (found.length === 0 && isSure && !hasWildcard(spec)) this.query.onMissing?.(spec);
      for (const item of found) {
        if (!isExcluded(item)) this.items.push({ ...item, metadata, isSure });
      }
    }
  }

  private matcherOf(operation: Operation, attribute: string): (item: Item) => boolean {
    if (operation.element.attributes[attribute] === undefined) return () => false;
    const specs = this.specsOf(operation, attribute);
    if (!this.query.areFiles) return ({ name }) => specs.some((spec) => spec.toLowerCase() === name.toLowerCase());
    const matches = pathMatcher(this.evaluation.folder, specs);
    return ({ name }) => matches(name);
  }

  /** The names and globs in an attribute. `@(Type)` gives its items, and what cannot be worked out is dropped. */
  private specsOf({ element, scope }: Operation, attribute: string): string[] {
    const specs = splitList(expand(element.attributes[attribute] ?? "", scope));
    return specs.flatMap((spec) => {
      const type = /^@\(([\w-]+)\)$/.exec(spec)?.[1];
      if (type !== undefined) return this.itemsBefore(element, type).map(({ name }) => name);
      return isUnknown(spec) || refersToItems(spec) ? [] : [spec];
    });
  }

  private itemsBefore(element: Element, type: string): readonly Item[] {
    if (type.toLowerCase() === this.lowerType) return this.items;
    return new ItemList(this.evaluation, { type, areFiles: this.query.areFiles }).evaluateUpTo(element);
  }
}

const itemTypes = new WeakMap<Element, ReadonlySet<string>>();

function itemTypesIn(group: Element): ReadonlySet<string> {
  return obtain(itemTypes, group, () => new Set(childrenOf(group).map(({ name }) => name.toLowerCase())));
}

/** The path in an element that names one file and needs no evaluation. A legacy project has thousands of these. */
function plainIncludeOf({ attributes }: Element): string | undefined {
  const include = attributes["Include"];
  if (include === undefined || attributes["Exclude"] !== undefined) return undefined;
  return /[$@;*?]/.test(include) ? undefined : include.trim();
}

/** Metadata may be written as attributes or as child elements. */
function metadataOf({ element, scope }: Operation): Record<string, string> {
  const entries = Object.entries(element.attributes);
  for (const child of childrenOf(element)) {
    if (holds(child.attributes["Condition"], scope) !== false) entries.push([child.name, child.text]);
  }
  const evaluate = (value: string): string => unescape(expand(value.trim(), scope));
  return Object.fromEntries(entries.map(([name, value]) => [name.toLowerCase(), evaluate(value)]));
}

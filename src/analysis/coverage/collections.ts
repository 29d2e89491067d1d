// The coverage of dictionaries and collections, filled by an initializer or by a run of statements.
import type { EnumType } from "../../semantics/enums/enum-type.js";
import type { Model } from "../../semantics/model.js";
import { argumentsOf, callParts } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { NOTHING, statementBefore, statementsAfter } from "./fallbacks.js";
import type { Coverage } from "./types.js";
import { withoutCastToNumber } from "./value-tests.js";

/** An item that is a constant of an enum, or that has one for its key. */
interface Entry {
  readonly enum: EnumType;
  readonly key: bigint;
  /** Whether it is an entry of a dictionary. A tuple or another object that starts with the key is not. */
  readonly hasValue: boolean;
}

/** A statement that puts an entry into a collection. */
interface Addition extends Entry {
  /** The collection, as it is written. */
  readonly target: string;
}

const ADDING_METHODS = new Set(["Add", "TryAdd"]);

/** For an `initializer_expression` or a `collection_expression` of two entries or more, and nothing else. */
export function coverageOfInitializer(model: Model, node: SyntaxNode): Coverage | undefined {
  const isOneEntry = node.parent?.kind === "initializer_expression";
  if (node.children.length < 2 || isOneEntry) return undefined;
  const entries: Entry[] = [];
  for (const item of node.children) {
    const entry = entryOfItem(model, item);
    if (!entry || entry.enum !== (entries[0] ?? entry).enum) return undefined;
    entries.push(entry);
  }
  return coverageOfEntries(node, entries);
}

function entryOfItem(model: Model, item: SyntaxNode): Entry | undefined {
  const [first] = item.children;
  switch (item.kind) {
    case "collection_element":
    case "expression_element":
      return first && entryOfItem(model, first);
    case "initializer_expression":
      return entryFor(model, first, item.children.length > 1);
    case "assignment_expression":
      return first?.kind === "element_binding_expression" ? entryFor(model, firstArgumentOf(first), true) : undefined;
    case "tuple_expression":
      return entryFor(model, first?.field("value"), false);
    case "object_creation_expression":
    case "implicit_object_creation_expression":
    case "invocation_expression":
      return entryFor(model, firstArgumentOf(item), /^(?:new\s+)?KeyValuePair\b/.test(item.text));
    default:
      return entryFor(model, item, false);
  }
}

function firstArgumentOf(call: SyntaxNode): SyntaxNode | undefined {
  return argumentsOf(call)[0]?.field("value");
}

function entryFor(model: Model, keyNode: SyntaxNode | undefined, hasValue: boolean): Entry | undefined {
  const type = keyNode && model.enumOf(keyNode);
  const key = type && model.constantOf(keyNode);
  return type && typeof key === "bigint" ? { enum: type, key, hasValue } : undefined;
}

/** Answers only for the first of two or more statements in a row such as `map.Add(A, …)` or `map[A] = …`. */
export function coverageOfAdditions(model: Model, node: SyntaxNode): Coverage | undefined {
  const first = additionOf(model, node);
  if (!first) return undefined;
  const additionAlike = (statement: SyntaxNode | undefined): Addition | undefined => {
    const addition = statement && additionOf(model, statement);
    return addition?.target === first.target && addition.enum === first.enum ? addition : undefined;
  };
  if (additionAlike(statementBefore(node))) return undefined;

  const entries = [first];
  for (const statement of statementsAfter(node)) {
    const addition = additionAlike(statement);
    if (!addition) break;
    entries.push(addition);
  }
  return entries.length > 1 ? coverageOfEntries(node, entries) : undefined;
}

function additionOf(model: Model, statement: SyntaxNode): Addition | undefined {
  const expression = statement.kind === "expression_statement" ? statement.field("value") : undefined;
  if (!expression) return undefined;
  const call = callParts(expression);
  if (call && ADDING_METHODS.has(call.name)) {
    const entry = entryFor(model, call.values[0], call.values.length > 1);
    return entry && { ...entry, target: call.receiver?.text ?? "this" };
  }
  const assigned = expression.operator === "=" ? expression.field("left") : undefined;
  const target = assigned?.kind === "element_access_expression" ? assigned.field("expression") : undefined;
  const index = assigned && target && firstArgumentOf(assigned);
  const entry = index && entryFor(model, withoutCastToNumber(index), true);
  return entry && target && { ...entry, target: target.text };
}

function coverageOfEntries(node: SyntaxNode, entries: readonly Entry[]): Coverage {
  const { enum: type, hasValue } = entries[0]!;
  const keys = new Set(entries.map(({ key }) => key));
  const covered = new Set(type.values.filter((value) => keys.has(value)));
  const form = hasValue ? "dictionary" : "collection";
  return { form, node, subject: undefined, enum: type, covered, fallback: NOTHING };
}

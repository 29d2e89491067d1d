// A query is short for calls of `Where`, `Select` and so on. The type of its source decides whose methods those are.
import type { NodeKind } from "../../syntax/kinds.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { EXPRESSION_OF, wellKnown } from "../imported/well-known.js";
import { hasUnknownSupertype, instancesOf } from "../inheritance.js";
import type { NamespaceScope } from "../lookup/imports.js";
import type { Member, TypeDefinition } from "../symbols.js";
import type { Type } from "../types.js";
import type { Binder } from "./binder.js";
import { instanceMethods } from "./member-access.js";

const METHODS_BY_CLAUSE: Readonly<Partial<Record<NodeKind, readonly string[]>>> = {
  from_clause: ["SelectMany"],
  let_clause: ["Select"],
  where_clause: ["Where"],
  join_clause: ["Join", "GroupJoin"],
  order_by_clause: ["OrderBy", "OrderByDescending", "ThenBy", "ThenByDescending"],
  select_clause: ["Select"],
  group_clause: ["GroupBy"],
};

/** The type of the sequence in a query's first `from` clause. */
export function sourceOf(binder: Binder, query: SyntaxNode): Type {
  const [fromClause] = query.children;
  return binder.typeOf(fromClause?.field("value"));
}

export function isQueryableType(type: Type): boolean {
  return instancesOf(type, wellKnown("System.Linq.IQueryable").definition).length > 0;
}

/** The methods, other than those of LINQ itself, that a query's clauses may call on a value of some type. */
export function customOperatorsOn(binder: Binder, query: SyntaxNode, type: Type): Member[] {
  const methods = methodNamesOf(query).flatMap((name) => [
    ...instanceMethods(binder, type, name, query).candidates.map(({ member }) => member),
    ...extensionsOn(binder, type, name, query.start),
  ]);
  return methods.filter(({ owner }) => owner?.project !== undefined || owner?.namespace !== "System.Linq");
}

/** Whether a query's clauses become expression trees. Undefined where that cannot be told, or holds only for some. */
export function isQueryTree(binder: Binder, query: SyntaxNode): boolean | undefined {
  return makesTrees(binder, query, sourceOf(binder, query), new Set());
}

function makesTrees(binder: Binder, query: SyntaxNode, type: Type, seen: Set<TypeDefinition>): boolean | undefined {
  if (isQueryableType(type)) return true;
  if (type.kind === "unknown" || type.kind === "dynamic" || hasUnknownSupertype(type)) return undefined;
  if (type.definition && seen.has(type.definition)) return false;
  if (type.definition) seen.add(type.definition);

  const operators = customOperatorsOn(binder, query, type);
  // The operators of what is no sequence must come from somewhere, such as an import that cannot be resolved.
  if (operators.length === 0) return isSequence(type) ? false : undefined;
  if (operators.every(takesTree)) return true;
  if (operators.some(mayTakeTree)) return undefined;
  // Each later clause is called on what the one before it returns.
  const staysPlain = ({ type: result }: Member): boolean =>
    result.kind === "named" ? makesTrees(binder, query, result, seen) === false : result.kind === "array";
  return operators.every(staysPlain) ? false : undefined;
}

function methodNamesOf(query: SyntaxNode): string[] {
  const [fromClause, ...clauses] = query.children;
  const names = new Set(clauses.flatMap(({ kind }) => METHODS_BY_CLAUSE[kind] ?? []));
  if (fromClause?.field("type")) names.add("Cast");
  return [...names];
}

function extensionsOn(binder: Binder, type: Type, name: string, offset: number): Member[] {
  const members: Member[] = [];
  for (let scope: NamespaceScope | undefined = binder.placeAt(offset).namespace; scope; scope = scope.parent) {
    members.push(...scope.extensionGroups(name).flat());
  }
  return members.filter(({ parameters: [receiver] }) => receiver && mayReceive(receiver.type, type));
}

function mayReceive(receiver: Type, type: Type): boolean {
  if (receiver.kind === "array") return type.kind === "array";
  return receiver.kind === "parameter" || instancesOf(type, receiver.definition).length > 0;
}

function isSequence(type: Type): boolean {
  const sequences = ["System.Collections.IEnumerable", "System.Collections.Generic.IAsyncEnumerable`1"];
  return sequences.some((name) => instancesOf(type, wellKnown(name).definition).length > 0);
}

function takesTree({ parameters }: Member): boolean {
  return parameters.some(({ type }) => type.is(EXPRESSION_OF));
}

function mayTakeTree(method: Member): boolean {
  return takesTree(method) || method.parameters.some(({ type }) => type.kind === "unknown");
}

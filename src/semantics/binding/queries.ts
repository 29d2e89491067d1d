import type { SyntaxNode } from "../../syntax/node.js";
import { IENUMERABLE, wellKnown } from "../imported/well-known.js";
import { hasUnknownSupertype, instancesOf } from "../inheritance.js";
import { type Type, UNKNOWN } from "../types.js";
import type { Binder } from "./binder.js";
import { elementTypeOf } from "./protocols.js";

const IQUERYABLE = "System.Linq.IQueryable`1";

const sourceOf = (binder: Binder, query: SyntaxNode): Type => binder.typeOf(query.children[0]?.field("value"));

/** Whether a query's clauses become expression trees. Undefined where its source is unknown. */
export function isQueryable(binder: Binder, query: SyntaxNode): boolean | undefined {
  const source = sourceOf(binder, query);
  if (instancesOf(source, wellKnown("System.Linq.IQueryable").definition).length > 0) return true;
  return source.kind === "unknown" || hasUnknownSupertype(source) ? undefined : false;
}

/** The element type that a `select` or `group` clause gives. */
function outputOf(binder: Binder, clause: SyntaxNode | undefined): Type {
  const value = binder.typeOf(clause?.field("value"));
  return clause?.kind === "group_clause"
    ? wellKnown("System.Linq.IGrouping`2", binder.typeOf(clause.field("key")), value)
    : value;
}

/** Only queries over LINQ's own sequences are known. */
export function typeOfQuery(binder: Binder, query: SyntaxNode): Type {
  const isSequence =
    query.children[0]?.field("type") !== undefined || elementTypeOf(sourceOf(binder, query)).kind !== "unknown";
  return isSequence
    ? wellKnown(isQueryable(binder, query) ? IQUERYABLE : IENUMERABLE, outputOf(binder, query.children.at(-1)))
    : UNKNOWN;
}

function sourceElementOf(binder: Binder, clause: SyntaxNode): Type {
  return clause.field("type")
    ? binder.resolveType(clause.field("type"))
    : elementTypeOf(binder.typeOf(clause.field("value")));
}

export function typeOfRangeVariable(binder: Binder, identifier: SyntaxNode): Type {
  const clause = identifier.parent;
  switch (clause?.kind) {
    case "query_expression":
      return outputOf(binder, clause.children[clause.children.indexOf(identifier) - 1]);
    case "let_clause":
      return binder.typeOf(clause.field("value"));
    case "join_into_clause":
      return wellKnown(IENUMERABLE, sourceElementOf(binder, clause.parent ?? clause));
    default:
      return clause ? sourceElementOf(binder, clause) : UNKNOWN;
  }
}

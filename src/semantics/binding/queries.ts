import type { SyntaxNode } from "../../syntax/node.js";
import { IENUMERABLE, wellKnown } from "../imported/well-known.js";
import { type Type, UNKNOWN } from "../types.js";
import type { Binder } from "./binder.js";
import { elementTypeOf } from "./protocols.js";
import { customOperatorsOn, isQueryableType, sourceOf } from "./query-providers.js";

const IQUERYABLE = "System.Linq.IQueryable`1";

/** The element type that a `select` or `group` clause gives. */
function outputOf(binder: Binder, clause: SyntaxNode | undefined): Type {
  const value = binder.typeOf(clause?.field("value"));
  return clause?.kind === "group_clause"
    ? wellKnown("System.Linq.IGrouping`2", binder.typeOf(clause.field("key")), value)
    : value;
}

/** Known only for a query over an `IEnumerable<T>` or an `IQueryable<T>`, and not for other query providers. */
export function typeOfQuery(binder: Binder, query: SyntaxNode): Type {
  const [fromClause] = query.children;
  const castsElements = fromClause?.field("type") !== undefined;
  const source = sourceOf(binder, query);
  if (!castsElements && elementTypeOf(source).kind === "unknown") return UNKNOWN;
  if (customOperatorsOn(binder, query, source).length > 0) return UNKNOWN;
  const sequence = isQueryableType(source) ? IQUERYABLE : IENUMERABLE;
  return wellKnown(sequence, outputOf(binder, query.children.at(-1)));
}

/** The type of the range variable of a `from` or `join` clause. */
function sourceElementOf(binder: Binder, clause: SyntaxNode): Type {
  const written = clause.field("type");
  return written ? binder.resolveType(written) : elementTypeOf(binder.typeOf(clause.field("value")));
}

export function typeOfRangeVariable(binder: Binder, identifier: SyntaxNode): Type {
  const clause = identifier.parent;
  switch (clause?.kind) {
    case "query_expression":
      // The name after `into` ranges over the output of the clause before it.
      return outputOf(binder, clause.children[clause.children.indexOf(identifier) - 1]);
    case "let_clause":
      return binder.typeOf(clause.field("value"));
    case "join_into_clause":
      return wellKnown(IENUMERABLE, sourceElementOf(binder, clause.parent ?? clause));
    default:
      return clause ? sourceElementOf(binder, clause) : UNKNOWN;
  }
}

// The lambdas that a library reads instead of running them, and in which it may not understand a conversion.
import type { Cell, Flow, Site } from "../../analysis/flow/graph.js";
import { closure } from "../../analysis/flow/groups.js";
import { callParts } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { isColumn } from "./entity-framework.js";

const RUNS_QUERY =
  /^(?:To(?:List|Array|HashSet)|As(?:Async)?Enumerable|(?:First|Single|Last)(?:OrDefault)?)(?:Async)?$/;
/** Such as `Html.DisplayFor`, FluentValidation's `RuleFor`, Moq's `Setup` and AutoMapper's `ForMember`. */
const PICKS_MEMBER = /For$|^(?:Setup(?:Get|Property|Sequence)?|VerifyGet|ForMember|ForPath)$/;

/** The call that a lambda is an argument of. */
function callTaking(lambda: SyntaxNode | undefined): SyntaxNode | undefined {
  const isArgument = lambda?.kind === "lambda_expression" && lambda.parent?.kind === "argument";
  return isArgument ? lambda.parent.parent?.parent : undefined;
}

/** Whether a cell is a column, or gets one through the type arguments of a query. */
function holdsColumn(cell: Cell): boolean {
  const sourcesOf = ({ kind, inflows, links }: Cell): Cell[] =>
    kind === "inferred" ? [...inflows.map(({ from }) => from), ...links.map(({ other }) => other)] : [];
  return [...closure([cell], sourcesOf)].some(({ slots }) => slots.some(isColumn));
}

/** The last projection of a query runs on the client. */
function isInLastProjection(node: SyntaxNode): boolean {
  const projection = callTaking(node.ancestor("lambda_expression"));
  if (!projection || callParts(projection)?.name !== "Select") return false;
  if (projection.parent?.kind === "foreach_statement") return true;
  const next = projection.role === "expression" ? callParts(projection.parent!.parent!) : undefined;
  return next !== undefined && RUNS_QUERY.test(next.name) && !next.values.some(({ text }) => text.includes("=>"));
}

/** Whether a stored value stands in what may be a query for the database. */
export function isQueriedInDatabase({ from, site: { model, node } }: Flow): boolean {
  return model.isInExpressionTree(node) !== false && holdsColumn(from) && !isInLastProjection(node);
}

/** Whether a stored value is the key that a `DbSet` is sorted by. The database sorts the column, which is kept. */
export function isSortedByDatabase({ from, site: { model, node } }: Flow): boolean {
  const sorting = callTaking(node.parent);
  const call = sorting && callParts(sorting);
  if (!call || !/^(?:Order|Then)By(?:Descending)?$/.test(call.name) || call.values.length > 1) return false;
  if (node.kind !== "member_access_expression" || !from.slots.some(isColumn)) return false;
  for (let source = call.receiver; source; source = callParts(source)?.receiver) {
    const name = model.typeOf(source).definition?.name ?? "";
    if (!name.endsWith("Queryable")) return name === "DbSet";
  }
  return false;
}

/** The method that takes `x => x.Member` as the name of a member, if the place is that lambda's body. */
export function pickerOf({ model, node }: Site): string | undefined {
  const call = node.kind === "member_access_expression" ? callTaking(node.parent) : undefined;
  const name = (call && callParts(call)?.name) ?? "";
  return PICKS_MEMBER.test(name) && model.isInExpressionTree(node) !== false ? name : undefined;
}

import type { Model } from "../semantics/model.js";
import { callOfArgument } from "../syntax/expressions.js";
import type { SyntaxNode } from "../syntax/node.js";

/** Whether a call stands, or may stand, where only a statement can. */
export function mayBeStatement(model: Model, call: SyntaxNode): boolean {
  const { parent, role } = call;
  if (parent?.kind === "expression_statement") return true;
  if (parent?.kind === "for_statement") return role !== "condition";
  if (parent?.kind !== "lambda_expression" && parent?.kind !== "arrow_expression_clause") return false;
  const owner = parent.kind === "lambda_expression" ? parent : parent.parent;
  if (owner?.kind === "accessor_declaration") return !owner.has("get");
  const returns = model.targetTypeOf(call);
  if (returns.kind !== "unknown") return returns.is("System.Void");
  if (owner?.kind === "lambda_expression")
    return owner.parent?.parent?.field("type")?.kind !== "implicit_type" && !returnsSomething(model, owner);
  return !owner || owner.has("async") || /^(?:con|de)structor_declaration$/.test(owner.kind);
}

/** Whether each method that a lambda may go to takes a `Func` there, whatever its type arguments are. */
function returnsSomething(model: Model, lambda: SyntaxNode): boolean {
  const call = lambda.parent && callOfArgument(lambda.parent);
  const types = call
    ? model.candidatesOf(call).map((candidate) => candidate.arguments.find(({ value }) => value === lambda)?.type)
    : [];
  return (
    !lambda.has("async") &&
    types.length > 0 &&
    types.every((type) => type?.definition?.fullName.startsWith("System.Func`"))
  );
}

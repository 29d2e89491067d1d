import type { Model } from "../semantics/model.js";
import { callOfArgument } from "../syntax/expressions.js";
import type { SyntaxNode } from "../syntax/node.js";

/**
 * Whether an expression stands, or may stand, where only a statement can, as the body of `() => F()` does for an
 * `Action`. A call there can give way to another call, but not to a constant or a comparison.
 */
export function mayBeStatement(model: Model, expression: SyntaxNode): boolean {
  const { parent } = expression;
  switch (parent?.kind) {
    case "expression_statement":
      return true;
    case "for_statement":
      return expression.role !== "condition";
    case "lambda_expression":
      return isVoid(model, expression) ?? lambdaMayReturnNothing(model, parent);
    case "arrow_expression_clause":
      return memberMayReturnNothing(model, parent.parent, expression);
    default:
      return false;
  }
}

/** Whether an expression body returns nothing. Undefined where its return type is unknown. */
function isVoid(model: Model, body: SyntaxNode): boolean | undefined {
  const returns = model.targetTypeOf(body);
  return returns.kind === "unknown" ? undefined : returns.is("System.Void");
}

function memberMayReturnNothing(model: Model, member: SyntaxNode | undefined, body: SyntaxNode): boolean {
  if (!member) return true;
  if (member.kind === "accessor_declaration") return !member.has("get");
  const hasNoReturnType = member.kind === "constructor_declaration" || member.kind === "destructor_declaration";
  return isVoid(model, body) ?? (hasNoReturnType || member.has("async"));
}

function lambdaMayReturnNothing(model: Model, lambda: SyntaxNode): boolean {
  // In `var f = () => F()`, the body decides the return type.
  const isInferred = lambda.parent?.parent?.field("type")?.kind === "implicit_type";
  return !isInferred && !isPassedAsFunc(model, lambda);
}

/** Whether each method that a lambda may go to takes a `Func` there, whatever its type arguments are. */
function isPassedAsFunc(model: Model, lambda: SyntaxNode): boolean {
  const call = lambda.parent && callOfArgument(lambda.parent);
  // An async lambda returns nothing to a `Func<Task>`.
  if (!call || lambda.has("async")) return false;
  const candidates = model.candidatesOf(call);
  const types = candidates.map((candidate) => candidate.arguments.find(({ value }) => value === lambda)?.type);
  return types.length > 0 && types.every((type) => type?.definition?.fullName.startsWith("System.Func`"));
}

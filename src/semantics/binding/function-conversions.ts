import type { NodeKind } from "../../syntax/kinds.js";
import { parametersOf } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { type Type, UNKNOWN } from "../types.js";
import type { Binder } from "./binder.js";
import { convertNode } from "./expression-conversions.js";
import { awaitedResultOf, returnedValues, returnTypeOfGroup, signatureOf } from "./lambdas.js";
import { convertByIdentity, convertByStandard } from "./type-conversions.js";
import { all, both, Verdict, verdictOf } from "./verdict.js";

/** The types that a lambda or method group converts to by way of its natural delegate type. */
const FUNCTION_SUPERTYPES = new Set([
  "System.Object",
  "System.Delegate",
  "System.MulticastDelegate",
  "System.Linq.Expressions.Expression",
  "System.Linq.Expressions.LambdaExpression",
]);

const STATEMENT_EXPRESSIONS = new Set<NodeKind>([
  "invocation_expression",
  "assignment_expression",
  "await_expression",
  "throw_expression",
  "object_creation_expression",
  "implicit_object_creation_expression",
]);

/** Whether an expression may stand as a statement, and so as the body of a lambda that returns nothing. */
export function isStatementExpression(node: SyntaxNode): boolean {
  if (STATEMENT_EXPRESSIONS.has(node.kind)) return true;
  const isUnary = node.kind === "prefix_unary_expression" || node.kind === "postfix_unary_expression";
  return isUnary && (node.operator === "++" || node.operator === "--");
}

function convertByNaturalType(to: Type): Verdict {
  return FUNCTION_SUPERTYPES.has(to.definition?.fullName ?? "") ? Verdict.maybe : Verdict.no;
}

export function convertMethodGroup(binder: Binder, node: SyntaxNode, to: Type): Verdict {
  const signature = signatureOf(to);
  if (!signature) return convertByNaturalType(to);
  const returned = returnTypeOfGroup(binder, node, signature.parameters);
  if (!returned) return Verdict.no;
  if (returned.isValueType || signature.returns.isValueType) return convertByIdentity(returned, signature.returns);
  return convertByStandard(returned, signature.returns);
}

/** Checks a lambda's parameters, and whether it returns a value. `convertLambdaBody` checks that value's type. */
export function convertLambdaShape(binder: Binder, lambda: SyntaxNode, to: Type): Verdict {
  const signature = signatureOf(to);
  const parameters = parametersOf(lambda);
  if (!signature) {
    const hasNaturalType = parameters.every((parameter) => parameter.field("type"));
    return hasNaturalType ? convertByNaturalType(to) : Verdict.no;
  }
  const fitsAnyParameters = lambda.kind === "anonymous_method_expression" && !lambda.child("parameter_list");
  if (!fitsAnyParameters && parameters.length !== signature.parameters.length) return Verdict.no;
  const parametersMatch = all(parameters, (parameter, index) => {
    const written = parameter.field("type");
    if (!written) return Verdict.yes;
    return convertByIdentity(binder.resolveType(written), signature.parameters[index] ?? UNKNOWN);
  });
  return both(parametersMatch, returnsAsExpected(lambda, signature.returns));
}

/** Whether a lambda returns a value exactly if a delegate with this return type needs one. */
function returnsAsExpected(lambda: SyntaxNode, returnType: Type): Verdict {
  const expected = awaitedResultOf(lambda, returnType);
  if (!expected) return Verdict.no;
  const body = lambda.field("body");
  if (expected.kind === "unknown" || !body) return Verdict.maybe;

  const returnsValue = returnedValues(lambda).length > 0;
  if (expected.is("System.Void")) return verdictOf(body.kind === "block" ? !returnsValue : isStatementExpression(body));
  if (returnsValue) return Verdict.yes;
  // A body that always throws fits any return type.
  return body.child("throw_statement") ? Verdict.maybe : Verdict.no;
}

/** Whether the values that a lambda returns convert to a delegate's return type. */
export function convertLambdaBody(binder: Binder, lambda: SyntaxNode, to: Type): Verdict {
  const signature = signatureOf(to);
  if (!signature) return Verdict.yes;
  const expected = awaitedResultOf(lambda, signature.returns);
  if (!expected || expected.is("System.Void")) return Verdict.yes;
  const bodyBinder = binder.speculate(lambda, signature.parameters);
  if (!bodyBinder) return Verdict.maybe;
  return all(returnedValues(lambda), (value) => {
    if (bodyBinder.typeOf(value).is("System.Void")) return Verdict.no;
    return convertNode(bodyBinder, value, expected);
  });
}

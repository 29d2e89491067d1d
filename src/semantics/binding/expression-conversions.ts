import { isInterpolation, isLambda, parametersOf, resultsOf, withoutParentheses } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { hasUnknownSupertype } from "../inheritance.js";
import { fitsIn, integerTypeOf } from "../integers.js";
import type { Type } from "../types.js";
import type { Binder } from "./binder.js";
import { awaitedResultOf, returnedValues, returnTypeOfGroup, signatureOf } from "./lambdas.js";
import { all, Verdict, verdictOf } from "./meaning.js";
import { elementTypeOf } from "./protocols.js";
import {
  convertByIdentity,
  convertByStandard,
  convertType,
  implicitOperators,
  isNumeric,
  isSpan,
} from "./type-conversions.js";

interface Operand {
  readonly node: SyntaxNode | undefined;
  readonly type: Type;
}

const TAKES_ANY_FUNCTION = [
  "System.Object",
  "System.Delegate",
  "System.MulticastDelegate",
  "System.Linq.Expressions.Expression",
  "System.Linq.Expressions.LambdaExpression",
];
const STATEMENT_EXPRESSIONS = /^(?:invocation|assignment|await|throw|(?:implicit_)?object_creation)_expression$/;

export function takesFormattable(type: Type): boolean {
  return type.is("System.FormattableString") || type.is("System.IFormattable");
}

export function convertNode(binder: Binder, node: SyntaxNode, to: Type): number {
  return convertExpression(binder, { node, type: binder.typeOf(node) }, to);
}

/** Whether an expression converts implicitly to a type. */
export function convertExpression(binder: Binder, { node: written, type }: Operand, to: Type): number {
  if (to.kind === "unknown") return Verdict.maybe;
  const node = written && withoutParentheses(written);
  if (type.kind === "none") return node ? convertTypeless(binder, node, to) : Verdict.yes;
  if (node?.kind === "tuple_expression" && to.withoutNull.isTuple) return convertElements(binder, node, to.withoutNull);
  const byType = convertType(type, to);
  if (byType === Verdict.yes || !node) return byType;
  if (node.kind === "interpolated_string_expression" && takesFormattable(to)) return Verdict.yes;
  if (isInterpolation(node)) return to.definition?.isInterpolatedStringHandler ? Verdict.yes : byType;
  return isNumeric(type) && fitsAsConstant(binder, node, type, to.withoutNull) ? Verdict.yes : byType;
}

function fitsAsConstant(binder: Binder, node: SyntaxNode, type: Type, to: Type): boolean {
  const target = integerTypeOf(to);
  if (to.enum) return !type.is("System.Char") && [0n, 0].includes(binder.constantOf(node) as number);
  const narrows =
    target &&
    target.keyword !== "char" &&
    (type.is("System.Int32") || (type.is("System.Int64") && target.keyword === "ulong"));
  const value = narrows ? binder.constantOf(node) : undefined;
  return typeof value === "bigint" && target !== undefined && fitsIn(value, target);
}

function convertElements(binder: Binder, tuple: SyntaxNode, to: Type): number {
  if (tuple.children.length !== to.args.length) return Verdict.no;
  return all(tuple.children, (element, index) => convertNode(binder, element.field("value") ?? element, to.arg(index)));
}

function convertTypeless(binder: Binder, node: SyntaxNode, to: Type): number {
  if (isLambda(node)) return convertLambdaShape(binder, node, to);
  switch (node.kind) {
    case "null_literal":
      if (to.kind === "parameter" && !to.isValueType) return Verdict.maybe;
      return verdictOf(
        !to.isValueType ||
          to.isNullable ||
          implicitOperators(to, to).some(({ takes, gives }) => !takes.isValueType && gives.equals(to)),
      );
    case "default_expression":
    case "dot_member_expression":
    case "implicit_object_creation_expression":
    case "throw_expression":
      return Verdict.yes;
    case "conditional_expression":
    case "switch_expression":
      return all(resultsOf(node), (result) => convertNode(binder, result, to));
    case "tuple_expression":
      return to.withoutNull.isTuple ? convertElements(binder, node, to.withoutNull) : Verdict.no;
    case "collection_expression":
      return convertCollection(binder, node, to.withoutNull);
    default:
      return binder.bind(node).kind === "methods" ? convertMethodGroup(binder, node, to) : Verdict.maybe;
  }
}

function convertCollection(binder: Binder, collection: SyntaxNode, to: Type): number {
  const element = elementTypeOf(to);
  if (to.is("System.String")) return Verdict.no;
  if (element.kind === "unknown") return to.isFullyKnown && !hasUnknownSupertype(to) ? Verdict.no : Verdict.maybe;
  const isCertain =
    to.kind === "array" || isSpan(to) || to.definition?.namespace.startsWith("System.Collections") === true;
  const ofElements = all(
    [...collection.children].flatMap((each) => each.children),
    (item) => {
      const value = item.field("value") ?? item;
      return item.kind === "spread_element"
        ? convertType(elementTypeOf(binder.typeOf(value)), element)
        : convertNode(binder, value, element);
    },
  );
  return Math.min(ofElements, isCertain ? Verdict.yes : Verdict.maybe);
}

function convertMethodGroup(binder: Binder, node: SyntaxNode, to: Type): number {
  const signature = signatureOf(to);
  if (!signature) return TAKES_ANY_FUNCTION.includes(to.definition?.fullName ?? "") ? Verdict.maybe : Verdict.no;
  const returned = returnTypeOfGroup(binder, node, signature.parameters);
  if (!returned) return Verdict.no;
  return returned.isValueType || signature.returns.isValueType
    ? convertByIdentity(returned, signature.returns)
    : convertByStandard(returned, signature.returns);
}

/** Checks all but the types of what the lambda returns, which `convertLambdaBody` adds. */
function convertLambdaShape(binder: Binder, lambda: SyntaxNode, to: Type): number {
  const signature = signatureOf(to);
  const parameters = parametersOf(lambda);
  if (!signature) {
    const hasNaturalType = parameters.every((parameter) => parameter.field("type"));
    return hasNaturalType && TAKES_ANY_FUNCTION.includes(to.definition?.fullName ?? "") ? Verdict.maybe : Verdict.no;
  }
  const takesAny = lambda.kind === "anonymous_method_expression" && !lambda.child("parameter_list");
  if (!takesAny && parameters.length !== signature.parameters.length) return Verdict.no;
  const ofParameters = all(parameters, (parameter, index) => {
    const written = parameter.field("type");
    return written ? convertByIdentity(binder.resolveType(written), signature.parameters[index]!) : Verdict.yes;
  });
  const expected = awaitedResultOf(lambda, signature.returns);
  if (!expected) return Verdict.no;
  const body = lambda.field("body");
  if (expected.kind === "unknown" || !body) return Math.min(ofParameters, Verdict.maybe);
  const returnsValue = returnedValues(lambda).length > 0;
  if (!expected.is("System.Void"))
    return returnsValue
      ? ofParameters
      : body.child("throw_statement")
        ? Math.min(ofParameters, Verdict.maybe)
        : Verdict.no;
  return (body.kind === "block" ? !returnsValue : isStatementExpression(body)) ? ofParameters : Verdict.no;
}

export function isStatementExpression(node: SyntaxNode): boolean {
  return (
    STATEMENT_EXPRESSIONS.test(node.kind) ||
    (node.kind.endsWith("fix_unary_expression") && (node.operator === "++" || node.operator === "--"))
  );
}

export function convertLambdaBody(binder: Binder, lambda: SyntaxNode, to: Type): number {
  const signature = signatureOf(to);
  const expected = signature && awaitedResultOf(lambda, signature.returns);
  if (!signature || !expected || expected.is("System.Void")) return Verdict.yes;
  const inner = binder.trying(lambda, signature.parameters);
  return all(returnedValues(lambda), (value) =>
    inner.typeOf(value).is("System.Void") ? Verdict.no : convertNode(inner, value, expected),
  );
}

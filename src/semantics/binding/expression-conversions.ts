import { isInterpolation, isLambda, resultsOf, withoutParentheses } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { elementTypesOf } from "../imported/tuples.js";
import { hasUnknownSupertype } from "../inheritance.js";
import { fitsIn, integerTypeOf } from "../integers.js";
import type { Type } from "../types.js";
import type { Binder } from "./binder.js";
import { convertLambdaShape, convertMethodGroup } from "./function-conversions.js";
import { elementTypeOf } from "./protocols.js";
import { convertType, implicitOperators, isNumeric, isSpan } from "./type-conversions.js";
import { all, both, Verdict, verdictOf } from "./verdict.js";

interface Operand {
  readonly node: SyntaxNode | undefined;
  readonly type: Type;
}

/** Whether an interpolated string converts to this type without being formatted. */
export function takesFormattable(type: Type): boolean {
  return type.is("System.FormattableString") || type.is("System.IFormattable");
}

export function convertNode(binder: Binder, node: SyntaxNode, to: Type): Verdict {
  return convertExpression(binder, { node, type: binder.typeOf(node) }, to);
}

/** Whether an expression converts implicitly to a type. */
export function convertExpression(binder: Binder, { node: written, type }: Operand, to: Type): Verdict {
  if (to.kind === "unknown") return Verdict.maybe;
  const node = written && withoutParentheses(written);
  if (type.kind === "none") return node ? convertTypeless(binder, node, to) : Verdict.yes;
  if (node?.kind === "tuple_expression" && to.withoutNull.isTuple) {
    return convertTupleLiteral(binder, node, to.withoutNull);
  }
  const byType = convertType(type, to);
  if (byType === Verdict.yes || !node) return byType;
  if (node.kind === "interpolated_string_expression" && takesFormattable(to)) return Verdict.yes;
  if (isInterpolation(node)) return to.definition?.isInterpolatedStringHandler ? Verdict.yes : byType;
  return isNumeric(type) && fitsAsConstant(binder, node, type, to.withoutNull) ? Verdict.yes : byType;
}

/** The implicit conversions that only constants have: zero to any enum, and an integer to a type that can hold it. */
function fitsAsConstant(binder: Binder, node: SyntaxNode, from: Type, to: Type): boolean {
  if (to.enum) {
    if (from.is("System.Char")) return false;
    const value = binder.constantOf(node);
    return value === 0n || value === 0;
  }
  const target = integerTypeOf(to);
  if (!target || target.keyword === "char") return false;
  const mayNarrow = from.is("System.Int32") || (from.is("System.Int64") && target.keyword === "ulong");
  if (!mayNarrow) return false;
  const value = binder.constantOf(node);
  return typeof value === "bigint" && fitsIn(value, target);
}

function convertTupleLiteral(binder: Binder, tuple: SyntaxNode, to: Type): Verdict {
  const targets = elementTypesOf(to);
  if (tuple.children.length !== targets.length) return Verdict.no;
  return all(tuple.children, (element, index) =>
    convertNode(binder, element.field("value") ?? element, targets[index]!),
  );
}

/** Converts an expression that has no natural type. */
function convertTypeless(binder: Binder, node: SyntaxNode, to: Type): Verdict {
  if (isLambda(node)) return convertLambdaShape(binder, node, to);
  switch (node.kind) {
    case "null_literal":
      return convertNull(to);
    case "default_expression":
    case "dot_member_expression":
    case "implicit_object_creation_expression":
    case "throw_expression":
      return Verdict.yes;
    case "conditional_expression":
    case "switch_expression":
      return all(resultsOf(node), (result) => convertNode(binder, result, to));
    case "tuple_expression":
      return to.withoutNull.isTuple ? convertTupleLiteral(binder, node, to.withoutNull) : Verdict.no;
    case "collection_expression":
      return convertCollection(binder, node, to.withoutNull);
    default:
      return binder.bind(node).kind === "methods" ? convertMethodGroup(binder, node, to) : Verdict.maybe;
  }
}

function convertNull(to: Type): Verdict {
  if (to.kind === "parameter" && !to.isValueType) return Verdict.maybe;
  if (!to.isValueType || to.isNullable) return Verdict.yes;
  // A struct takes null through an implicit operator from a reference type, as a span does.
  return verdictOf(implicitOperators(to, to).some(({ takes, gives }) => !takes.isValueType && gives.equals(to)));
}

function convertCollection(binder: Binder, collection: SyntaxNode, to: Type): Verdict {
  const elementType = elementTypeOf(to);
  if (to.is("System.String")) return Verdict.no;
  if (elementType.kind === "unknown") return to.isFullyKnown && !hasUnknownSupertype(to) ? Verdict.no : Verdict.maybe;

  const elementsConvert = all(collectionElementsOf(collection), (element) => {
    const value = element.field("value") ?? element;
    if (element.kind === "spread_element") return convertType(elementTypeOf(binder.typeOf(value)), elementType);
    return convertNode(binder, value, elementType);
  });
  // Any other type needs an `Add` method or a builder, which is not checked.
  const isKnownCollection =
    to.kind === "array" || isSpan(to) || to.definition?.namespace.startsWith("System.Collections") === true;
  return both(elementsConvert, isKnownCollection ? Verdict.yes : Verdict.maybe);
}

/** The expression elements and spread elements of a collection expression. */
export function collectionElementsOf(collection: SyntaxNode): SyntaxNode[] {
  return collection.children.flatMap((wrapper) => wrapper.children);
}

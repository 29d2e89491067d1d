import { callOfArgument, isLambda } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { keywordType } from "../imported/well-known.js";
import { type Type, UNKNOWN } from "../types.js";
import type { Binder } from "./binder.js";
import { createdType, initializedType, parameterTypeFor, resolveAdd, setsProperty } from "./calls.js";
import { awaitedResultOf, signatureOf } from "./lambdas.js";
import { instanceMember } from "./names.js";
import { inputTypeOf } from "./patterns.js";
import { deconstructedTypes, elementTypeOf } from "./protocols.js";
import { writtenTypeOf } from "./variables.js";

const KEEPS_TYPE = new Set(["=", "??=", "|=", "&=", "^="]);
const BITWISE = new Set(["|", "&", "^"]);
const COMPARISONS = new Set(["==", "!=", "<", ">", "<=", ">="]);

const or = (type: Type, fallback: () => Type): Type => (type.kind === "unknown" ? fallback() : type);

export function targetTypeOf(binder: Binder, node: SyntaxNode): Type {
  const { parent, role } = node;
  switch (parent?.kind) {
    case "parenthesized_expression":
    case "checked_expression":
    case "ref_expression":
      return binder.targetTypeOf(parent);
    case "prefix_unary_expression":
      return parent.operator === "~" ? binder.targetTypeOf(parent) : UNKNOWN;
    case "postfix_unary_expression":
      return parent.operator === "!" ? binder.targetTypeOf(parent) : UNKNOWN;
    case "conditional_expression":
      return role === "condition" ? keywordType("bool") : targetOfResult(binder, node, parent);
    case "switch_expression_arm":
      return parent.parent ? targetOfResult(binder, node, parent.parent) : UNKNOWN;
    case "binary_expression":
      return targetOfOperand(binder, node, parent);
    case "assignment_expression": {
      const left = role === "right" ? binder.typeOf(parent.field("left")) : UNKNOWN;
      return left.kind !== "none" && (KEEPS_TYPE.has(parent.operator ?? "") || left.definition?.kind === "delegate")
        ? left
        : UNKNOWN;
    }
    case "argument":
    case "attribute_argument":
      return targetOfArgument(binder, node, parent);
    case "variable_declarator":
      return writtenTypeOf(binder, parent.parent) ?? UNKNOWN;
    case "parameter":
    case "property_declaration":
    case "cast_expression":
      return role === "value" ? binder.resolveType(parent.field("type")) : UNKNOWN;
    case "with_initializer":
      return binder.typeOf(parent.field("name"));
    case "return_statement":
    case "arrow_expression_clause":
    case "lambda_expression":
      return returnTypeAround(binder, node);
    case "yield_statement":
      return returnTypeAround(binder, node, true).arg(0);
    case "constant_pattern":
    case "relational_pattern":
      return inputTypeOf(binder, parent);
    case "goto_statement":
      return binder.typeOf(parent.ancestor("switch_statement")?.field("value"));
    case "expression_element":
      return parent.parent?.parent ? elementTypeOf(binder.targetTypeOf(parent.parent.parent).withoutNull) : UNKNOWN;
    case "initializer_expression":
      return targetOfElement(binder, node, parent);
    default:
      return UNKNOWN;
  }
}

/** A result with no type of its own takes that of the other results first. */
function targetOfResult(binder: Binder, result: SyntaxNode, whole: SyntaxNode): Type {
  const natural = binder.typeOf(result).kind === "none" ? binder.typeOf(whole) : undefined;
  return natural && natural.kind !== "none" ? natural : binder.targetTypeOf(whole);
}

/** An operand takes the type of the other, unless that is a literal or made of members, and so has no more claim to it. */
function targetOfOperand(binder: Binder, operand: SyntaxNode, binary: SyntaxNode): Type {
  const operator = binary.operator ?? "";
  const other = binary.children.find((each) => each !== operand);
  const ofOther = (): Type => {
    const type = binder.typeOf(other);
    const meaning = other && binder.bind(other);
    const isNamedValue =
      type.enum && meaning?.kind === "value" && meaning.symbol && meaning.symbol.kind !== "enumMember";
    return type.kind === "none" ||
      (!isNamedValue && binder.typeOf(operand).kind !== "none" && binder.constantOf(other) !== undefined)
      ? UNKNOWN
      : type;
  };
  if (operator === "??") return operand.role === "right" ? ofOther().withoutNull : UNKNOWN;
  if (COMPARISONS.has(operator)) return ofOther();
  if (!BITWISE.has(operator)) return UNKNOWN;
  let whole = binary;
  while (
    whole.parent?.kind === "binary_expression" &&
    whole.parent.operator === operator &&
    binder.constantOf(whole.parent) !== undefined
  )
    whole = whole.parent;
  return or(ofOther(), () => binder.targetTypeOf(whole));
}

/** The grammar reads the patterns `(A, B)` and `Type(A, B)` as a tuple and a call. */
function typeInPositionalPattern(
  binder: Binder,
  argument: SyntaxNode,
  whole: SyntaxNode | undefined,
): Type | undefined {
  if (whole?.parent?.kind !== "constant_pattern") return undefined;
  const parts = argument.parent?.children ?? [];
  const type =
    whole.kind === "tuple_expression"
      ? binder.targetTypeOf(whole).withoutNull
      : binder.resolveType(whole.field("function"));
  return deconstructedTypes(binder, type, parts.length, whole)[parts.indexOf(argument)] ?? UNKNOWN;
}

function targetOfArgument(binder: Binder, value: SyntaxNode, argument: SyntaxNode): Type {
  const call = callOfArgument(argument);
  const tuple = argument.parent;
  const inPattern = typeInPositionalPattern(binder, argument, call ?? tuple);
  if (inPattern) return inPattern;
  if (!call) return tuple ? binder.targetTypeOf(tuple).withoutNull.arg(tuple.children.indexOf(argument)) : UNKNOWN;
  if (setsProperty(argument))
    return instanceMember(binder, binder.attributeType(call), argument.name ?? "", value.start).type;
  const created = call.kind.endsWith("object_creation_expression") ? createdType(binder, call) : undefined;
  return created?.definition?.kind === "delegate" ? created : parameterTypeFor(binder.callOf(call), value);
}

function targetOfElement(binder: Binder, element: SyntaxNode, initializer: SyntaxNode): Type {
  if (initializer.parent?.kind === "implicit_array_creation_expression" && binder.typeOf(element).kind !== "none")
    return UNKNOWN;
  const outer = initializer.parent?.kind === "initializer_expression" ? initializer.parent : undefined;
  const collection = initializedType(binder, outer ?? initializer);
  if (collection.kind === "array") return collection.arg(0);
  if (collection.kind === "unknown" || element.kind === "assignment_expression") return UNKNOWN;
  return parameterTypeFor(resolveAdd(binder, collection, outer ? initializer.children : [element], element), element);
}

/** What the function around a node returns: for an async one, what its task holds. */
function returnTypeAround(binder: Binder, node: SyntaxNode, isIterator = false): Type {
  let owner = node.parent;
  while (owner && !isLambda(owner) && owner.kind !== "local_function_statement" && owner.outline?.kind !== "member")
    owner = owner.parent;
  if (!owner) return UNKNOWN;
  const written = owner.field("returns") ?? owner.field("type");
  // While a lambda is only tried out, the call that would give its type is not resolved yet.
  const ofDelegate =
    !written && isLambda(owner) && !binder.triedTypesOf(owner)
      ? signatureOf(binder.targetTypeOf(owner))?.returns
      : undefined;
  const returns = ofDelegate ?? binder.resolveType(written);
  return isIterator ? returns : (awaitedResultOf(owner, returns) ?? UNKNOWN);
}

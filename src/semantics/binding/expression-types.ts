import type { NodeKind } from "../../syntax/kinds.js";
import { argumentsOf, resultsOf } from "../../syntax/expressions.js";
import { integerValueOf } from "../../syntax/literals.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { tupleOf } from "../imported/tuples.js";
import { keywordType, wellKnown } from "../imported/well-known.js";
import { fitsIn, integerTypeOf } from "../integers.js";
import { agreedType, arrayOf, NO_TYPE, Type, UNKNOWN } from "../types.js";
import type { Binder } from "./binder.js";
import { resultOf } from "./calls.js";
import { isNameof } from "./constants.js";
import { convertNode } from "./expression-conversions.js";
import { typeOfBinary, typeOfUnary } from "./operators.js";
import { awaitedType, elementTypeOf } from "./protocols.js";
import { typeOfQuery } from "./queries.js";
import { convertType, distinctTypes, isSpan } from "./type-conversions.js";
import { writtenTypeOf } from "./variables.js";
import { all, Verdict } from "./verdict.js";

/** Expressions whose kind alone gives their type. */
const FIXED_TYPES: Readonly<Partial<Record<NodeKind, string>>> = {
  boolean_literal: "System.Boolean",
  character_literal: "System.Char",
  interpolated_string_expression: "System.String",
  is_pattern_expression: "System.Boolean",
  sizeof_expression: "System.Int32",
  typeof_expression: "System.Type",
  range_expression: "System.Range",
};

/** The natural type of an expression that is not a name. */
export function typeOfValue(binder: Binder, node: SyntaxNode): Type {
  switch (node.kind) {
    case "integer_literal":
      return typeOfInteger(node);
    case "real_literal":
      return typeOfReal(node);
    case "string_literal":
      return typeOfString(node);
    case "this":
      return binder.placeAt(node.start).type?.type ?? UNKNOWN;
    case "base":
      return binder.placeAt(node.start).type?.base() ?? UNKNOWN;
    case "parenthesized_expression":
    case "checked_expression":
    case "ref_expression":
    case "with_expression":
      return binder.typeOf(node.field("value"));
    case "cast_expression":
    case "object_creation_expression":
    case "array_creation_expression":
    case "refvalue_expression":
      return binder.resolveType(node.field("type"));
    case "as_expression":
      return binder.resolveType(node.field("right"));
    case "default_expression":
    case "declaration_expression":
      return writtenTypeOf(binder, node) ?? NO_TYPE;
    case "invocation_expression":
      return typeOfInvocation(binder, node);
    case "element_access_expression":
      return typeOfElement(binder, node);
    case "element_binding_expression":
      return resultOf(binder.callOf(node));
    case "binary_expression":
      return typeOfBinary(binder, node);
    case "prefix_unary_expression":
    case "postfix_unary_expression":
      return typeOfUnary(binder, node);
    case "assignment_expression":
      return typeOfAssignment(binder, node);
    case "await_expression":
      return awaitedType(binder, node.field("value") ?? node);
    case "conditional_expression":
    case "switch_expression":
      return commonTypeOf(binder, resultsOf(node));
    case "implicit_array_creation_expression":
      return typeOfImplicitArray(binder, node);
    case "stackalloc_expression":
      return wellKnown("System.Span`1", binder.resolveType(node.field("type")).arg(0));
    case "tuple_expression":
      return typeOfTuple(binder, node);
    case "anonymous_object_creation_expression":
      return typeOfAnonymous(binder, node);
    case "query_expression":
      return typeOfQuery(binder, node);
    default:
      return wellKnown(FIXED_TYPES[node.kind] ?? "");
  }
}

/** The first of `int`, `uint`, `long` and `ulong` that the suffix allows and that can hold the value. */
function typeOfInteger(literal: SyntaxNode): Type {
  const suffix = /[ul]*$/i.exec(literal.text)?.[0].toLowerCase() ?? "";
  const value = integerValueOf(literal);
  for (const keyword of ["int", "uint", "long", "ulong"]) {
    if (suffix.includes("u") && !keyword.startsWith("u")) continue;
    if (suffix.includes("l") && !keyword.endsWith("long")) continue;
    const type = keywordType(keyword);
    const range = integerTypeOf(type);
    if (range && fitsIn(value, range)) return type;
  }
  return UNKNOWN;
}

function typeOfReal(literal: SyntaxNode): Type {
  const suffix = literal.text.slice(-1).toLowerCase();
  if (suffix === "f") return keywordType("float");
  if (suffix === "m") return keywordType("decimal");
  return keywordType("double");
}

function typeOfString(literal: SyntaxNode): Type {
  const hasUtf8Suffix = !literal.text.endsWith('"');
  return hasUtf8Suffix ? wellKnown("System.ReadOnlySpan`1", keywordType("byte")) : keywordType("string");
}

function typeOfInvocation(binder: Binder, node: SyntaxNode): Type {
  if (isNameof(binder, node)) return keywordType("string");
  const callee = binder.typeOf(node.children[0]);
  return callee.kind === "dynamic" ? callee : resultOf(binder.callOf(node));
}

function typeOfAssignment(binder: Binder, node: SyntaxNode): Type {
  const type = binder.typeOf(node.field("left"));
  const right = node.field("right");
  if (node.operator !== "??=" || !type.isNullable || !right) return type;
  // `a ??= b` is not nullable unless `b` is.
  const verdict = convertNode(binder, right, type.withoutNull);
  if (verdict === Verdict.maybe) return UNKNOWN;
  return verdict === Verdict.yes ? type.withoutNull : type;
}

function typeOfElement(binder: Binder, node: SyntaxNode): Type {
  const receiver = binder.typeOf(node.children[0]);
  if (receiver.kind === "dynamic" || receiver.kind === "unknown") return receiver;
  const index = binder.typeOf(argumentsOf(node)[0]?.field("value"));
  const isSliced =
    index.is("System.Range") && (receiver.kind === "array" || isSpan(receiver) || receiver.is("System.String"));
  if (isSliced) return receiver;
  if (receiver.kind === "array" || receiver.kind === "pointer") return receiver.arg(0);
  const candidates = binder.callOf(node);
  // A type with an `int` indexer takes an `Index` without declaring an indexer for it.
  return candidates.length === 0 && index.is("System.Index") ? elementTypeOf(receiver) : resultOf(candidates);
}

/** The one of the expressions' types that all of them convert to. `none` if the context must give the type. */
function commonTypeOf(binder: Binder, values: readonly SyntaxNode[]): Type {
  const naturalTypes = values.map((value) => binder.typeOf(value));
  const undecidable = naturalTypes.find(({ kind }) => kind === "unknown" || kind === "dynamic");
  if (undecidable) return undecidable;
  const candidates = distinctTypes(naturalTypes.filter(({ kind }) => kind !== "none"));
  if (candidates.some((type) => !type.isFullyKnown)) return agreedType(candidates);

  const verdicts = candidates.map((type) => all(values, (value) => convertNode(binder, value, type)));
  const fitting = candidates.filter((_, index) => verdicts[index] === Verdict.yes);
  // Both `byte` and `int` take a byte and the constant 1, and the wider wins.
  const common =
    fitting.find((type) => fitting.every((other) => convertType(other, type) === Verdict.yes)) ?? fitting[0];
  if (common) return common;
  return verdicts.includes(Verdict.maybe) ? UNKNOWN : NO_TYPE;
}

function typeOfImplicitArray(binder: Binder, node: SyntaxNode): Type {
  let values = node.child("initializer_expression")?.children ?? [];
  let rank = 1;
  while (values[0]?.kind === "initializer_expression") {
    values = values.flatMap((row) => row.children);
    rank++;
  }
  const element = commonTypeOf(binder, values);
  return arrayOf(element.kind === "none" ? UNKNOWN : element, rank);
}

/** The name that a tuple element or an anonymous type's member takes from its value, as `B` does from `a.B`. */
export function inferredName(value: SyntaxNode | undefined): string | null {
  const isName = value?.kind === "identifier" || value?.kind === "member_access_expression";
  return isName ? (value.name ?? null) : null;
}

function typeOfTuple(binder: Binder, node: SyntaxNode): Type {
  const types = node.children.map((element) => binder.typeOf(element.field("value")));
  const names = node.children.map((element) => element.field("name")?.name ?? inferredName(element.field("value")));
  return types.some(({ kind }) => kind === "none") ? NO_TYPE : tupleOf(types, names);
}

function typeOfAnonymous(binder: Binder, node: SyntaxNode): Type {
  const types: Type[] = [];
  const names: (string | null)[] = [];
  // The members have no nodes of their own: the children are the values, each after its name if it has one.
  for (const [index, value] of node.children.entries()) {
    if (value.role !== "value") continue;
    const previous = node.children[index - 1];
    types.push(binder.typeOf(value));
    names.push(previous?.role === "name" ? (previous.name ?? null) : inferredName(value));
  }
  return new Type("anonymous", undefined, types, names);
}

import { argumentsOf, chainOperand, isInConditionalChain, resultsOf } from "../../syntax/expressions.js";
import { integerValueOf } from "../../syntax/literals.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { keywordType, orNull, tupleOf, wellKnown } from "../imported/well-known.js";
import { fitsIn, integerTypeOf } from "../integers.js";
import { agreedType, arrayOf, NO_TYPE, Type, UNKNOWN } from "../types.js";
import type { Binder } from "./binder.js";
import { initializedType, resultOf } from "./calls.js";
import { isNameof } from "./constants.js";
import { convertNode } from "./expression-conversions.js";
import { all, type Meaning, TYPELESS, valueOf, Verdict } from "./meaning.js";
import { bindAliasQualified, bindMemberAccess, bindSimpleName, instanceMember } from "./names.js";
import { typeOfBinary, typeOfUnary } from "./operators.js";
import { subpatternOwnerType } from "./patterns.js";
import { awaitedType, elementTypeOf } from "./protocols.js";
import { typeOfQuery } from "./queries.js";
import { isSpan } from "./type-conversions.js";
import { writtenTypeOf } from "./variables.js";

const FIXED_TYPES: Readonly<Record<string, string>> = {
  boolean_literal: "System.Boolean",
  character_literal: "System.Char",
  interpolated_string_expression: "System.String",
  is_pattern_expression: "System.Boolean",
  sizeof_expression: "System.Int32",
  typeof_expression: "System.Type",
  range_expression: "System.Range",
};

const TYPELESS_KINDS = new Set([
  "null_literal",
  "lambda_expression",
  "anonymous_method_expression",
  "implicit_object_creation_expression",
  "collection_expression",
  "throw_expression",
  "initializer_expression",
  "dot_member_expression",
]);

export function bindExpression(binder: Binder, node: SyntaxNode): Meaning {
  const meaning = bindLink(binder, node);
  if (meaning.kind !== "value" || !chainOperand(node) || (node.parent && chainOperand(node.parent) === node))
    return meaning;
  // Inside `a?.b.c` each link has its own type, and only the whole can be null.
  return isInConditionalChain(node) ? { ...meaning, type: orNull(meaning.type) } : meaning;
}

function bindLink(binder: Binder, node: SyntaxNode): Meaning {
  switch (node.kind) {
    case "identifier":
    case "generic_name": {
      const owner = ownerOfNamedMember(binder, node);
      return owner ? instanceMember(binder, owner, node.name ?? "", node.start) : bindSimpleName(binder, node);
    }
    case "member_access_expression":
    case "qualified_name":
      return bindMemberAccess(binder, node);
    case "alias_qualified_name":
      return bindAliasQualified(binder, node);
    case "predefined_type":
      return { kind: "type", type: keywordType(node.text) };
    default:
      return TYPELESS_KINDS.has(node.kind) ? TYPELESS : valueOf(typeOfValue(binder, node));
  }
}

/** For a name in an object initializer, a `with` or a property pattern, the type whose member it is. */
export function ownerOfNamedMember(binder: Binder, name: SyntaxNode): Type | undefined {
  let path = name;
  while (path.role === "expression" && path.parent?.kind === "member_access_expression") path = path.parent;
  const { parent, role } = path;
  if (parent?.kind === "subpattern" && role === "name") return subpatternOwnerType(binder, parent);
  if (parent?.kind === "with_initializer" && role === "name") return binder.typeOf(parent.parent);
  const initializer =
    parent?.kind === "assignment_expression" && role === "left" && path === name ? parent.parent : undefined;
  const owner = initializer?.kind === "initializer_expression" ? initializer.parent : undefined;
  const fillsObject = owner?.kind.endsWith("object_creation_expression") || owner?.kind === "assignment_expression";
  return initializer && fillsObject && parent?.operator === "=" ? initializedType(binder, initializer) : undefined;
}

function typeOfValue(binder: Binder, node: SyntaxNode): Type {
  switch (node.kind) {
    case "integer_literal":
      return typeOfInteger(node);
    case "real_literal":
      return keywordType({ f: "float", m: "decimal" }[node.text.slice(-1).toLowerCase()] ?? "double");
    case "string_literal":
      return node.text.endsWith('"') ? keywordType("string") : wellKnown("System.ReadOnlySpan`1", keywordType("byte"));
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
      if (isNameof(binder, node)) return keywordType("string");
      return binder.typeOf(node.children[0]).kind === "dynamic"
        ? binder.typeOf(node.children[0])
        : resultOf(binder.callOf(node));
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

function typeOfInteger(literal: SyntaxNode): Type {
  const suffix = /[ul]*$/i.exec(literal.text)?.[0].toLowerCase() ?? "";
  const value = integerValueOf(literal);
  const allowed = ["int", "uint", "long", "ulong"].filter((keyword) =>
    [...suffix].every((letter) => keyword.includes(letter)),
  );
  return allowed.map(keywordType).find((type) => fitsIn(value, integerTypeOf(type)!)) ?? UNKNOWN;
}

function typeOfAssignment(binder: Binder, node: SyntaxNode): Type {
  const [left, right] = [node.field("left"), node.field("right")];
  const type = binder.typeOf(left);
  if (node.operator !== "??=" || !type.isNullable || !right) return type;
  const verdict = convertNode(binder, right, type.withoutNull);
  return verdict === Verdict.yes ? type.withoutNull : verdict === Verdict.no ? type : UNKNOWN;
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
  return candidates.length === 0 && index.is("System.Index") ? elementTypeOf(receiver) : resultOf(candidates);
}

/** The one of the expressions' types that all of them convert to; `none` where the place must give the type. */
function commonTypeOf(binder: Binder, values: readonly SyntaxNode[]): Type {
  const types: Type[] = [];
  for (const type of values.map((value) => binder.typeOf(value))) {
    if (type.kind === "unknown" || type.kind === "dynamic") return type;
    if (type.kind !== "none" && !types.some((other) => other === type || other.equals(type))) types.push(type);
  }
  if (types.some((type) => !type.isFullyKnown)) return agreedType(types);
  const verdicts = types.map((type) => all(values, (value) => convertNode(binder, value, type)));
  const fitting = types.filter((_, index) => verdicts[index] === Verdict.yes);
  return fitting[0] ?? (verdicts.includes(Verdict.maybe) ? UNKNOWN : NO_TYPE);
}

function typeOfImplicitArray(binder: Binder, node: SyntaxNode): Type {
  let values = node.child("initializer_expression")?.children ?? [];
  let rank = 1;
  for (; values[0]?.kind === "initializer_expression"; rank++) values = values.flatMap((row) => row.children);
  const element = commonTypeOf(binder, values);
  return arrayOf(element.kind === "none" ? UNKNOWN : element, rank);
}

const inferredName = (value: SyntaxNode | undefined): string | null =>
  value?.kind === "identifier" || value?.kind === "member_access_expression" ? (value.name ?? null) : null;

function typeOfTuple(binder: Binder, node: SyntaxNode): Type {
  const types = node.children.map((element) => binder.typeOf(element.field("value")));
  const names = node.children.map((element) => element.field("name")?.name ?? inferredName(element.field("value")));
  return types.some(({ kind }) => kind === "none") ? NO_TYPE : tupleOf(types, names);
}

function typeOfAnonymous(binder: Binder, node: SyntaxNode): Type {
  const members = node.children.flatMap((value, index) => {
    const previous = node.children[index - 1];
    return value.role === "value"
      ? { type: binder.typeOf(value), name: previous?.role === "name" ? (previous.name ?? null) : inferredName(value) }
      : [];
  });
  return new Type(
    "anonymous",
    undefined,
    members.map(({ type }) => type),
    members.map(({ name }) => name),
  );
}

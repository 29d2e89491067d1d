import { obtain } from "../../collections.js";
import { climber } from "../../syntax/climber.js";
import { callOfArgument, isLambda } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { elementTypesOf } from "../imported/tuples.js";
import { keywordType } from "../imported/well-known.js";
import { targetTypeInMarkup } from "../razor/elements.js";
import { type Type, UNKNOWN } from "../types.js";
import type { Binder } from "./binder.js";
import { parameterTypeFor, resolveAdd, setsProperty } from "./calls.js";
import { createdType, initializedType, isObjectCreation } from "./initializers.js";
import { awaitedResultOf, signatureOf } from "./lambdas.js";
import { instanceMember } from "./names.js";
import { BITWISE_OPERATORS, COMPARISON_OPERATORS } from "./operators.js";
import { inputTypeOf } from "./patterns.js";
import { deconstructedTypeOf, elementTypeOf } from "./protocols.js";
import { writtenTypeOf } from "./variables.js";

/** The assignments whose right side must have the type of their left side. */
const SAME_TYPE_ASSIGNMENTS = new Set(["=", "??=", "|=", "&=", "^="]);

/** The type that an expression's context converts it to. */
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
    case "assignment_expression":
      return role === "right" ? targetOfAssignedValue(binder, parent) : UNKNOWN;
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
      return targetOfReturnedValue(binder, node);
    case "yield_statement":
      return targetOfYieldedValue(binder, node);
    case "constant_pattern":
    case "relational_pattern":
      return inputTypeOf(binder, parent);
    case "goto_statement":
      return binder.typeOf(parent.ancestor("switch_statement")?.field("value"));
    case "expression_element": {
      const collection = parent.parent?.parent;
      return collection ? elementTypeOf(binder.targetTypeOf(collection).withoutNull) : UNKNOWN;
    }
    case "markup_statement":
      return targetTypeInMarkup(binder, node);
    case "initializer_expression":
      return targetOfElement(binder, node, parent);
    default:
      return UNKNOWN;
  }
}

function targetOfAssignedValue(binder: Binder, assignment: SyntaxNode): Type {
  const left = binder.typeOf(assignment.field("left"));
  if (left.kind === "none") return UNKNOWN;
  const needsSameType = SAME_TYPE_ASSIGNMENTS.has(assignment.operator ?? "") || left.definition?.kind === "delegate";
  return needsSameType ? left : UNKNOWN;
}

/** In a conditional or switch expression, a result with no natural type takes that of the other results, if any. */
function targetOfResult(binder: Binder, result: SyntaxNode, whole: SyntaxNode): Type {
  if (binder.typeOf(result).kind === "none") {
    const natural = binder.typeOf(whole);
    if (natural.kind !== "none") return natural;
  }
  return binder.targetTypeOf(whole);
}

function targetOfOperand(binder: Binder, operand: SyntaxNode, binary: SyntaxNode): Type {
  const operator = binary.operator ?? "";
  if (operator === "??") {
    return operand.role === "right" ? typeFromOtherOperand(binder, operand, binary).withoutNull : UNKNOWN;
  }
  if (COMPARISON_OPERATORS.has(operator)) return typeFromOtherOperand(binder, operand, binary);
  if (!BITWISE_OPERATORS.has(operator)) return UNKNOWN;
  const whole = outermostConstantChain(binder, binary);
  const fromOther = typeFromOtherOperand(binder, operand, binary);
  return fromOther.kind === "unknown" ? binder.targetTypeOf(whole) : fromOther;
}

/**
 * The other operand's type, if that dictates this operand's. A literal or a combination of enum members does not
 * dictate the type of an operand that has its own: in `x == 1`, nothing converts `x` to `int` for the literal's sake.
 */
function typeFromOtherOperand(binder: Binder, operand: SyntaxNode, binary: SyntaxNode): Type {
  const other = binary.children.find((each) => each !== operand);
  const type = binder.typeOf(other);
  if (!other || type.kind === "none") return UNKNOWN;
  const meaning = binder.bind(other);
  const symbol = meaning.kind === "value" ? meaning.symbol : undefined;
  const isDeclaredAsEnum = type.enum && symbol && symbol.kind !== "enumMember";
  if (isDeclaredAsEnum || binder.typeOf(operand).kind === "none") return type;
  return binder.constantOf(other) === undefined ? type : UNKNOWN;
}

const climbersOfConstants = new WeakMap<Binder, (start: SyntaxNode) => SyntaxNode>();

/** Climbs from `A | B` to `A | B | C` for as long as the operator is the same and the result is constant. */
function outermostConstantChain(binder: Binder, binary: SyntaxNode): SyntaxNode {
  const step = ({ parent, operator }: SyntaxNode): SyntaxNode | undefined => {
    const isSameOperation = parent?.kind === "binary_expression" && parent.operator === operator;
    return isSameOperation && binder.constantOf(parent) !== undefined ? parent : undefined;
  };
  return obtain(climbersOfConstants, binder, () => climber(step))(binary);
}

/** The grammar reads the patterns `(A, B)` and `Type(A, B)` as a tuple and a call, so their parts are arguments. */
function targetInPositionalPattern(binder: Binder, argument: SyntaxNode, pattern: SyntaxNode): Type {
  const matched =
    pattern.kind === "tuple_expression"
      ? binder.targetTypeOf(pattern).withoutNull
      : binder.resolveType(pattern.field("function"));
  return deconstructedTypeOf(binder, matched, argument, pattern);
}

/** The elements of a tuple are arguments in the tree, too. */
function targetOfArgument(binder: Binder, value: SyntaxNode, argument: SyntaxNode): Type {
  const call = callOfArgument(argument);
  const owner = call ?? argument.parent;
  if (!owner) return UNKNOWN;
  if (owner.parent?.kind === "constant_pattern") return targetInPositionalPattern(binder, argument, owner);
  if (!call) return elementTypesOf(binder.targetTypeOf(owner).withoutNull)[owner.children.indexOf(argument)] ?? UNKNOWN;
  if (setsProperty(argument)) {
    return instanceMember(binder, binder.attributeType(call), argument.name ?? "", value.start).type;
  }
  if (isObjectCreation(call)) {
    const created = createdType(binder, call);
    if (created.definition?.kind === "delegate") return created;
  }
  return parameterTypeFor(binder.callOf(call), value);
}

/** For an element of an array initializer or a collection initializer. */
function targetOfElement(binder: Binder, element: SyntaxNode, initializer: SyntaxNode): Type {
  const { parent } = initializer;
  // The elements of `new[] { … }` give the array its type, rather than take theirs from it.
  if (parent?.kind === "implicit_array_creation_expression" && binder.typeOf(element).kind !== "none") return UNKNOWN;
  const isNested = parent?.kind === "initializer_expression";
  const collection = initializedType(binder, isNested ? parent : initializer);
  if (collection.kind === "array") return collection.arg(0);
  if (collection.kind === "unknown" || element.kind === "assignment_expression") return UNKNOWN;
  const addArguments = isNested ? initializer.children : [element];
  return parameterTypeFor(resolveAdd(binder, collection, addArguments, element), element);
}

function targetOfReturnedValue(binder: Binder, value: SyntaxNode): Type {
  const owner = containingFunction(value);
  if (!owner) return UNKNOWN;
  return awaitedResultOf(owner, returnTypeOf(binder, owner)) ?? UNKNOWN;
}

function targetOfYieldedValue(binder: Binder, value: SyntaxNode): Type {
  const iterator = containingFunction(value);
  return iterator ? returnTypeOf(binder, iterator).arg(0) : UNKNOWN;
}

/** The nearest lambda, local function or member around a node. */
function containingFunction(node: SyntaxNode): SyntaxNode | undefined {
  for (let owner = node.parent; owner; owner = owner.parent) {
    if (isLambda(owner) || owner.kind === "local_function_statement" || owner.outline?.kind === "member") return owner;
  }
  return undefined;
}

function returnTypeOf(binder: Binder, owner: SyntaxNode): Type {
  const written = owner.field("returns") ?? owner.field("type");
  if (written) return binder.resolveType(written);
  // While a lambda is bound speculatively, the call that would give it a delegate type is not resolved yet.
  if (!isLambda(owner) || binder.assumedParameterTypes(owner)) return UNKNOWN;
  return signatureOf(binder.targetTypeOf(owner))?.returns ?? UNKNOWN;
}

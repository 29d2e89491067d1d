// Whether the name of an enum member could do without its type, as `.Club` does, and still mean the same.
import { argumentsOf, callOfArgument, isLambda, resultsOf, withoutParentheses } from "../../syntax/expressions.js";
import type { NodeKind } from "../../syntax/kinds.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Binder } from "../binding/binder.js";
import { overloadsAt } from "../binding/calls.js";
import { NO_TYPE, type Type } from "../types.js";
import { type Call, candidatesOf } from "./calls.js";

const BITWISE = new Set(["|", "&", "^"]);

/** Parents that pass their own target type on to their operands. */
const PASSES_TARGET_TYPE: ReadonlySet<NodeKind> = new Set<NodeKind>([
  "parenthesized_expression",
  "checked_expression",
  "prefix_unary_expression",
  "conditional_expression",
  "switch_expression_arm",
  "switch_expression",
  "tuple_expression",
  "expression_element",
  "collection_element",
  "collection_expression",
  "lambda_expression",
]);

/** Whether a member's name has its enum for a target type, and neither an operator nor inference needs its type. */
export function isTargetTyped(binder: Binder, name: SyntaxNode): boolean {
  const type = binder.typeOf(name);
  if (!type.enum) return false;
  const whole = outermostSharingTarget(binder, name);
  if (isMadeOfMembers(binder, whole) && isTakenByEveryOverload(binder, whole, type)) return true;
  if (!binder.targetTypeOf(name).withoutNull.equals(type)) return false;

  // In `Suit.Club == Suit.Heart` each side has its target type only from the other.
  if (whole.parent?.kind === "binary_expression" && areMadeOfMembers(binder, whole.parent.children)) return false;

  const call = callTaking(binder, whole);
  if (!call || call.actual.typeArguments.length === 0) return true;
  const { method, typeArguments } = call.actual;
  const speculative = candidatesWithoutTypes(binder, call.node, whole).find((rival) => rival.method === method);
  if (!speculative) return false;
  return typeArguments.every(
    (actual, index) => !actual.isFullyKnown || speculative.typeArguments[index]?.equals(actual),
  );
}

/**
 * Whether a value is an argument that each overload either takes as this enum, or cannot take at all. Then the other
 * arguments need not be bound, which is most of the work of resolving a call.
 */
function isTakenByEveryOverload(binder: Binder, value: SyntaxNode, type: Type): boolean {
  const argument = value.parent;
  const call = argument?.kind === "argument" ? callOfArgument(argument) : undefined;
  if (!argument || !call || call.parent?.kind === "constant_pattern") return false;
  const args = argumentsOf(call);
  if (args.some((each) => each.field("name"))) return false;
  const position = args.indexOf(argument);

  let isTaken = false;
  for (const { parameters, typeParameters } of overloadsAt(binder, call) ?? []) {
    const parameter = parameters[position] ?? parameters.at(-1);
    if (parameter?.isParams || typeParameters.length > 0) return false;
    if (!parameter || position >= parameters.length) continue;
    if (parameter.type.withoutNull.equals(type)) isTaken = true;
    else if (!parameter.type.enum && !parameter.type.is("System.String")) return false;
  }
  return isTaken;
}

/** Whether overload resolution around a member's name needs the types of the members among the arguments. */
export function picksOverload(binder: Binder, name: SyntaxNode): boolean {
  const whole = outermostSharingTarget(binder, name);
  const call = callTaking(binder, whole);
  if (!call) return false;
  const rivals = candidatesWithoutTypes(binder, call.node, whole);
  return rivals.length !== 1 || rivals[0]?.method !== call.actual.method;
}

/** Whether an expression has its type from the names of enum members alone. */
function isMadeOfMembers(binder: Binder, expression: SyntaxNode): boolean {
  const node = withoutParentheses(expression);
  switch (node.kind) {
    case "member_access_expression": {
      const meaning = binder.bind(node);
      return meaning.kind === "value" && meaning.symbol?.kind === "enumMember";
    }
    case "prefix_unary_expression":
      return node.operator === "~" && areMadeOfMembers(binder, node.children);
    case "binary_expression":
      return BITWISE.has(node.operator ?? "") && areMadeOfMembers(binder, node.children);
    case "conditional_expression":
    case "switch_expression":
      return areMadeOfMembers(binder, resultsOf(node));
    // These have no type of their own to give.
    case "dot_member_expression":
    case "null_literal":
    case "throw_expression":
      return true;
    default:
      return false;
  }
}

function areMadeOfMembers(binder: Binder, expressions: readonly SyntaxNode[]): boolean {
  return expressions.every((expression) => isMadeOfMembers(binder, expression));
}

/** The largest expression around a node from whose target type the node gets its own. */
function outermostSharingTarget(binder: Binder, node: SyntaxNode): SyntaxNode {
  let whole = node;
  for (let outer = sourceOfTargetType(binder, whole); outer; outer = sourceOfTargetType(binder, whole)) whole = outer;
  return whole;
}

/** The next expression outward whose target type gives this one its own. */
function sourceOfTargetType(binder: Binder, { parent }: SyntaxNode): SyntaxNode | undefined {
  if (!parent) return undefined;
  switch (parent.kind) {
    case "return_statement": {
      const owner = parent.ancestor("lambda_expression", "anonymous_method_expression", "local_function_statement");
      return owner && isLambda(owner) ? owner : undefined;
    }
    case "argument":
      return parent.parent?.kind === "tuple_expression" ? parent.parent : undefined;
    case "binary_expression":
      return isMadeOfMembers(binder, parent) ? parent : undefined;
    default:
      return PASSES_TARGET_TYPE.has(parent.kind) ? parent : undefined;
  }
}

/** The call that takes a value as an argument, and what it binds to. */
function callTaking(binder: Binder, value: SyntaxNode): { node: SyntaxNode; actual: Call } | undefined {
  const { parent } = value;
  if (parent?.kind !== "argument" && parent?.kind !== "attribute_argument") return undefined;
  const node = callOfArgument(parent);
  if (!node) return undefined;
  const [actual] = candidatesOf(binder, node);
  // A named argument of an attribute sets a property, and is not among the constructor's.
  return actual?.arguments.some((argument) => argument.value === value) ? { node, actual } : undefined;
}

/** What a call could bind to if this argument, and the others that are made of enum members, had no type. */
function candidatesWithoutTypes(binder: Binder, call: SyntaxNode, value: SyntaxNode): Call[] {
  const values = argumentsOf(call).flatMap((argument) => argument.field("value") ?? []);
  const typeless = values.filter((each) => each === value || isMadeOfMembers(binder, each));
  return candidatesOf(binder, call, new Map(typeless.map((each) => [each, NO_TYPE])));
}

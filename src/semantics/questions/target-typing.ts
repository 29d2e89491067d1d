import { argumentsOf, callOfArgument, isLambda, resultsOf, withoutParentheses } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Binder } from "../binding/binder.js";
import { NO_TYPE } from "../types.js";
import { type Call, candidatesOf } from "./calls.js";

const BITWISE = new Set(["|", "&", "^"]);

/** The parents through which the type that is expected of the whole reaches a part. */
const HANDS_TYPE_DOWN = new Set([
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

/** Whether an expression has its type from the names of enum members alone. */
function isMadeOfMembers(binder: Binder, written: SyntaxNode | undefined): boolean {
  const node = written && withoutParentheses(written);
  const are = (parts: readonly SyntaxNode[]): boolean => parts.every((part) => isMadeOfMembers(binder, part));
  switch (node?.kind) {
    case "member_access_expression": {
      const meaning = binder.bind(node);
      return meaning.kind === "value" && meaning.symbol?.kind === "enumMember";
    }
    case "prefix_unary_expression":
      return node.operator === "~" && are(node.children);
    case "binary_expression":
      return BITWISE.has(node.operator ?? "") && are(node.children);
    case "conditional_expression":
    case "switch_expression":
      return are(resultsOf(node));
    default:
      return (
        node?.kind === "dot_member_expression" || node?.kind === "null_literal" || node?.kind === "throw_expression"
      );
  }
}

/** The next expression outward whose expected type gives this one its own. */
function outerTarget(binder: Binder, node: SyntaxNode): SyntaxNode | undefined {
  const { parent } = node;
  if (parent?.kind === "return_statement") {
    const owner = parent.ancestor("lambda_expression", "anonymous_method_expression", "local_function_statement");
    return owner && isLambda(owner) ? owner : undefined;
  }
  if (parent?.kind === "argument") return parent.parent?.kind === "tuple_expression" ? parent.parent : undefined;
  if (parent?.kind === "binary_expression")
    return BITWISE.has(parent.operator ?? "") && isMadeOfMembers(binder, parent) ? parent : undefined;
  return parent && HANDS_TYPE_DOWN.has(parent.kind) ? parent : undefined;
}

function wholeAround(binder: Binder, constant: SyntaxNode): SyntaxNode {
  let whole = constant;
  for (let outer = outerTarget(binder, whole); outer; outer = outerTarget(binder, whole)) whole = outer;
  return whole;
}

/** The call that takes a value as an argument. An argument of an attribute may set a property, and is then none of the constructor's. */
function callTaking(binder: Binder, value: SyntaxNode): { node: SyntaxNode; actual: Call } | undefined {
  const { parent } = value;
  const node =
    parent?.kind === "argument" || parent?.kind === "attribute_argument" ? callOfArgument(parent) : undefined;
  const [actual] = node ? candidatesOf(binder, node) : [];
  return node && actual?.arguments.some((argument) => argument.value === value) ? { node, actual } : undefined;
}

/** What a call could bind to if this argument, and the others that are made of enum members, had no type. */
function candidatesWithoutTypes(binder: Binder, call: SyntaxNode, value: SyntaxNode): Call[] {
  const values = argumentsOf(call).flatMap((argument) => argument.field("value") ?? []);
  const typeless = values.filter((each) => each === value || isMadeOfMembers(binder, each));
  return candidatesOf(binder, call, new Map(typeless.map((each) => [each, NO_TYPE])));
}

export function isTargetTyped(binder: Binder, constant: SyntaxNode): boolean {
  const type = binder.typeOf(constant);
  if (!type.enum || !binder.targetTypeOf(constant).withoutNull.equals(type)) return false;
  const whole = wholeAround(binder, constant);
  if (
    whole.parent?.kind === "binary_expression" &&
    whole.parent.children.every((operand) => isMadeOfMembers(binder, operand))
  )
    return false;
  const call = callTaking(binder, whole);
  if (!call || call.actual.typeArguments.length === 0) return true;
  const { method, typeArguments } = call.actual;
  const same = candidatesWithoutTypes(binder, call.node, whole).find((rival) => rival.method === method);
  return (
    same !== undefined &&
    typeArguments.every((argument, index) => !argument.isFullyKnown || same.typeArguments[index]?.equals(argument))
  );
}

export function picksOverload(binder: Binder, constant: SyntaxNode): boolean {
  const whole = wholeAround(binder, constant);
  const call = callTaking(binder, whole);
  const rivals = call ? candidatesWithoutTypes(binder, call.node, whole) : [];
  return call !== undefined && (rivals.length !== 1 || rivals[0]?.method !== call.actual.method);
}

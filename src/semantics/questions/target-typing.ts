import { argumentsOf, callOfArgument, isLambda, resultsOf, withoutParentheses } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Binder } from "../binding/binder.js";
import { NO_TYPE, type Type } from "../types.js";
import { type Call, candidatesOf } from "./calls.js";

/**
 * `place`: the code around it says that it is of its enum. `overload`: so does the method that it goes to, but its own type picks that method.
 * `none`: its place expects another type or none, or takes its type from the constant, as `var` and type inference do.
 */
export type TargetTyping = "place" | "overload" | "none";

const BITWISE = new Set(["|", "&", "^"]);

/** The parents through which the type that is expected of the whole reaches a part. */
const HANDS_TYPE_DOWN = new Set([
  "parenthesized_expression", "checked_expression", "prefix_unary_expression", "conditional_expression", "switch_expression_arm", "switch_expression",
  "tuple_expression", "expression_element", "collection_element", "collection_expression", "lambda_expression",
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
      return node?.kind === "dot_member_expression" || node?.kind === "null_literal" || node?.kind === "throw_expression";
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
  if (parent?.kind === "binary_expression") return BITWISE.has(parent.operator ?? "") && isMadeOfMembers(binder, parent) ? parent : undefined;
  return parent && HANDS_TYPE_DOWN.has(parent.kind) ? parent : undefined;
}

function ofArgument(binder: Binder, value: SyntaxNode, call: SyntaxNode): TargetTyping {
  const values = argumentsOf(call).flatMap((argument) => argument.field("value") ?? []);
  const typeless = values.filter((each) => each === value || isMadeOfMembers(binder, each));
  const typeIn = ({ arguments: given }: Call): Type | undefined => given.find((argument) => argument.value === value)?.type;
  const [actual] = candidatesOf(binder, call);
  // An argument of an attribute may set a property, and is then none of the constructor's.
  const expected = actual && typeIn(actual);
  if (!expected) return "place";
  const rivals = candidatesOf(binder, call, new Map(typeless.map((each) => [each, NO_TYPE])));
  const same = rivals.find((rival) => rival.method === actual.method);
  if (!same && actual.typeArguments.length === 0) return "overload";
  const isInferredAlike = actual.typeArguments.every((type, index) => !type.isFullyKnown || same?.typeArguments[index]?.equals(type));
  return !same || !isInferredAlike ? "none" : rivals.length === 1 ? "place" : "overload";
}

export function targetTypingOf(binder: Binder, constant: SyntaxNode): TargetTyping {
  const type = binder.typeOf(constant);
  if (!type.enum || !binder.targetTypeOf(constant).withoutNull.equals(type)) return "none";
  let whole = constant;
  for (let outer = outerTarget(binder, whole); outer; outer = outerTarget(binder, whole)) whole = outer;
  const { parent } = whole;
  if (parent?.kind === "binary_expression" && parent.children.every((operand) => isMadeOfMembers(binder, operand))) return "none";
  const call = parent?.kind === "argument" || parent?.kind === "attribute_argument" ? callOfArgument(parent) : undefined;
  return call ? ofArgument(binder, whole, call) : "place";
}

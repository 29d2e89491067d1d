// Following a variable's values binds every member that uses it. A look at the uses themselves rules out most first.
import {
  argumentsOf,
  type NodeKind,
  type SyntaxNode,
  withoutParentheses,
  withParentheses,
} from "../../../src/authoring.js";

const COMPUTED_KINDS: ReadonlySet<NodeKind> = new Set([
  "await_expression",
  "binary_expression",
  "as_expression",
  "cast_expression",
  "element_access_expression",
  "interpolated_string_expression",
  "invocation_expression",
  "null_literal",
]);

/** The places that take a string for its text. */
const TEXT_TAKERS: ReadonlySet<NodeKind | undefined> = new Set(["interpolation", "element_access_expression"]);

/** Whether a value is certainly neither a literal, nor a variable, nor a choice of those. */
export function isComputed(value: SyntaxNode | undefined): boolean {
  return value !== undefined && COMPUTED_KINDS.has(withoutParentheses(value).kind);
}

/** Whether a use of a string variable certainly needs it as text. */
export function needsText(use: SyntaxNode): boolean {
  const { parent } = withParentheses(use);
  if (parent?.kind === "member_access_expression") return parent.name !== "Equals";
  return parent?.operator === "+" || parent?.operator === "+=" || TEXT_TAKERS.has(parent?.kind);
}

/** What a use of a variable assigns to it, if it is the target of `=`. */
export function valueAssignedTo(use: SyntaxNode): SyntaxNode | undefined {
  const { parent, role } = withParentheses(use);
  return role === "left" && parent?.operator === "=" ? parent.field("right") : undefined;
}

/** What the call that a method's name stands in passes for a parameter. */
export function valuePassedFor(parameter: SyntaxNode, methodName: SyntaxNode): SyntaxNode | undefined {
  const callee = methodName.role === "function" ? methodName : methodName.parent;
  const all = callee?.parent ? argumentsOf(callee.parent) : [];
  const byPosition = all[parameter.parent?.children.indexOf(parameter) ?? -1];
  const argument = all.find(({ name }) => name === parameter.name) ?? (byPosition?.name ? undefined : byPosition);
  return argument?.field("value");
}

// What a fix may write at a place in the code.
import type { EnumMember, Model, Span, SyntaxNode } from "../../src/authoring.js";

/** Why a rewrite is unsafe in what is, or may be, an expression tree. */
export function expressionTreeRisk(model: Model, node: SyntaxNode): string | undefined {
  const isInTree = model.isInExpressionTree(node);
  if (isInTree === false) return undefined;
  const verb = isInTree ? "changes" : "may change";
  return `it ${verb} an expression tree, which a query provider can translate differently`;
}

/** Whether `nameof` is the operator at this place. */
export function hasNameof(model: Model, at: Span): boolean {
  return model.project.languageVersion >= 6 && model.lookup("nameof", at, "invoked").symbols.length === 0;
}

/** Whether a fix may name this member. A string is the way to mention an obsolete one, or one that a target lacks. */
export function isUsable(model: Model, member: EnumMember, at: Span): boolean {
  return !member.isObsolete && model.isAvailable(member) && model.canName(member, at);
}

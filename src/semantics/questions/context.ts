import { isInterpolation, withParentheses } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { contains } from "../../syntax/span.js";
import type { Binder } from "../binding/binder.js";
import { takesFormattable } from "../binding/expression-conversions.js";
import { isQueryable } from "../binding/queries.js";
import { writtenTypeOf } from "../binding/variables.js";
import type { Type } from "../types.js";
import { candidatesOf } from "./calls.js";

/** The types that an expression may be converted to by its place. None means that it keeps its own. */
function possibleTargets(binder: Binder, expression: SyntaxNode): Type[] {
  let node = withParentheses(expression);
  while (
    (node.parent?.kind === "conditional_expression" && node.role !== "condition") ||
    (node.parent?.kind === "switch_expression_arm" && node.role === "value")
  ) {
    node = withParentheses(
      node.parent.kind === "conditional_expression" ? node.parent : (node.parent.parent ?? node.parent),
    );
  }
  const { parent } = node;
  const call =
    parent?.kind === "argument" && parent.parent?.kind === "argument_list" ? parent.parent.parent : undefined;
  const targets = call
    ? candidatesOf(binder, call).flatMap((candidate) => candidate.arguments.filter(({ value }) => value === node))
    : [];
  if (targets.length > 0) return targets.map(({ type }) => type);
  const keepsOwnType =
    /^(?:binary|member_access|element_access|is_pattern|as|anonymous_object_creation)_expression$|^interpolation$|^(?:let|select)_clause$/.test(
      parent?.kind ?? "",
    ) ||
    (parent?.kind === "assignment_expression" && parent.operator === "+=") ||
    (parent?.kind === "variable_declarator" && !writtenTypeOf(binder, parent.parent)) ||
    parent?.parent?.kind === "implicit_array_creation_expression";
  return keepsOwnType ? [] : [binder.targetTypeOf(node)];
}

/** Undefined where a lambda or query around the node goes to something that we cannot see. */
export function isInExpressionTree(binder: Binder, node: SyntaxNode): boolean | undefined {
  let answer: boolean | undefined = false;
  for (let outer = node.parent; outer && !outer.outline; outer = outer.parent) {
    let isTree: boolean | undefined = false;
    if (outer.kind === "lambda_expression" && outer.field("body")?.kind !== "block" && !outer.has("async")) {
      const targets = possibleTargets(binder, outer);
      const trees = targets.filter((type) => type.definition?.namespace === "System.Linq.Expressions");
      isTree =
        trees.length > 0 && trees.length === targets.length
          ? true
          : trees.length > 0 || targets.some(({ kind }) => kind === "unknown")
            ? undefined
            : false;
    } else if (outer.kind === "query_expression" && !contains(outer.children[0] ?? outer, node))
      isTree = isQueryable(binder, outer);
    if (isTree) return true;
    if (isTree === undefined) answer = undefined;
  }
  return answer;
}

/** What becomes of an interpolated string. Only with `string` is it certain that its holes are merely formatted. */
export type InterpolationUse = "string" | "formattable" | "handler" | "unknown";

export function interpolationUseOf(binder: Binder, interpolated: SyntaxNode): InterpolationUse {
  let whole = withParentheses(interpolated);
  while (whole.parent?.kind === "binary_expression" && whole.parent.operator === "+")
    whole = withParentheses(whole.parent);
  if (!isInterpolation(whole)) return "string";
  const targets = possibleTargets(binder, whole);
  if (targets.some(takesFormattable)) return "formattable";
  // The framework's own handlers format a hole just as a plain string does.
  const isOwnHandler = ({ definition }: Type): boolean =>
    definition?.isInterpolatedStringHandler === true && !/^System(?:\.|$)/.test(definition.namespace);
  return targets.some(isOwnHandler) ? "handler" : targets.some(({ kind }) => kind === "unknown") ? "unknown" : "string";
}

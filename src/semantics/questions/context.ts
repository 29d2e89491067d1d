// What the surroundings of a lambda, a query or an interpolated string convert it to.
import { climber } from "../../syntax/climber.js";
import { isInterpolation, isLambda, withoutParentheses, withParentheses } from "../../syntax/expressions.js";
import type { NodeKind } from "../../syntax/kinds.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Binder } from "../binding/binder.js";
import { takesFormattable } from "../binding/expression-conversions.js";
import { isQueryTree } from "../binding/query-providers.js";
import { writtenTypeOf } from "../binding/variables.js";
import { isRenderedAsText } from "../razor/elements.js";
import { type Type, UNKNOWN } from "../types.js";
import { candidatesOf } from "./calls.js";
import { isInQueryLambda } from "./uses.js";

/** What becomes of an interpolated string. Only with `string` is it certain that its holes are merely formatted. */
export type InterpolationUse = "string" | "formattable" | "handler" | "unknown";

/** Parents that give an operand no target type. */
const WITHOUT_TARGET_TYPE: ReadonlySet<NodeKind> = new Set<NodeKind>([
  "binary_expression",
  "member_access_expression",
  "element_access_expression",
  "is_pattern_expression",
  "as_expression",
  "anonymous_object_creation_expression",
  "interpolation",
  "let_clause",
  "select_clause",
]);

/** Undefined where a lambda or query around the node goes to something that cannot be resolved. */
export function isInExpressionTree(binder: Binder, node: SyntaxNode): boolean | undefined {
  let isInDoubt = false;
  for (let outer = lambdaOrQueryAround(node); outer; outer = lambdaOrQueryAround(outer)) {
    const isTree = isInQueryLambda(node, outer) ? isQueryTree(binder, outer) : isLambdaForTree(binder, outer);
    if (isTree) return true;
    if (isTree === undefined) isInDoubt = true;
  }
  return isInDoubt ? undefined : false;
}

const climbToLambdaOrQuery = climber((node: SyntaxNode) =>
  node.outline || isLambdaOrQuery(node) ? undefined : node.parent,
);

/** The nearest one within the same member. */
function lambdaOrQueryAround({ parent }: SyntaxNode): SyntaxNode | undefined {
  const end = parent && climbToLambdaOrQuery(parent);
  return end && isLambdaOrQuery(end) ? end : undefined;
}

function isLambdaOrQuery({ kind }: SyntaxNode): boolean {
  return kind === "lambda_expression" || kind === "query_expression";
}

/** Whether a node is a lambda that is converted to an expression tree. Undefined where it may be. */
function isLambdaForTree(binder: Binder, node: SyntaxNode): boolean | undefined {
  if (node.kind !== "lambda_expression") return false;
  if (node.field("body")?.kind === "block" || node.has("async")) return false;
  const targets = possibleTargetsOfLambda(binder, node);
  if (targets.some(isExpressionTreeType)) return targets.every(isExpressionTreeType) ? true : undefined;
  return targets.some(({ kind }) => kind !== "named") ? undefined : false;
}

/** A lambda has no type to keep, so it takes that of a neighbour where a string would not. */
function possibleTargetsOfLambda(binder: Binder, lambda: SyntaxNode): Type[] {
  let whole = withParentheses(lambda);
  for (let choice = choiceYielding(whole); choice; choice = choiceYielding(whole)) {
    const natural = binder.typeOf(choice);
    if (natural.kind !== "none") return [natural];
    whole = withParentheses(choice);
  }
  const { parent } = whole;
  if (parent?.kind === "binary_expression" || parent?.kind === "assignment_expression") {
    return [targetOfLambdaOperand(binder, whole, parent)];
  }
  if (parent?.parent?.kind === "implicit_array_creation_expression") {
    const hasOnlyLambdas = parent.children.every((element) => isLambda(withoutParentheses(element)));
    return hasOnlyLambdas ? [] : [binder.targetTypeOf(whole)];
  }
  return possibleTargetTypes(binder, lambda);
}

/** Any operator but those of delegates is user-defined, and may take a tree. */
function targetOfLambdaOperand(binder: Binder, operand: SyntaxNode, operation: SyntaxNode): Type {
  const other = binder.typeOf(operation.children.find((each) => each !== operand));
  const takesOtherType = ["=", "??", "??="].includes(operation.operator ?? "") || other.definition?.kind === "delegate";
  return takesOtherType ? other : UNKNOWN;
}

function isExpressionTreeType({ definition }: Type): boolean {
  return definition?.namespace === "System.Linq.Expressions";
}

const wholeSumAround = climber(({ parent }: SyntaxNode) =>
  parent?.kind === "binary_expression" && parent.operator === "+" ? withParentheses(parent) : undefined,
);

export function interpolationUseOf(binder: Binder, interpolated: SyntaxNode): InterpolationUse {
  const sum = wholeSumAround(withParentheses(interpolated));
  if (!isInterpolation(sum)) return "string";

  const targets = possibleTargetTypes(binder, sum);
  if (targets.some(takesFormattable)) return "formattable";
  if (targets.some(isCustomHandler)) return "handler";
  return targets.some(({ kind }) => kind === "unknown") ? "unknown" : "string";
}

/** The framework's own interpolated string handlers format a hole just as a plain string does, so they don't count. */
function isCustomHandler({ definition }: Type): boolean {
  return definition?.isInterpolatedStringHandler === true && !/^System(?:\.|$)/.test(definition.namespace);
}

/** The types that an expression may be converted to: one for each overload that may take it, or none if it is not. */
function possibleTargetTypes(binder: Binder, expression: SyntaxNode): Type[] {
  const whole = outermostChoice(expression);
  const parameterTypes = parameterTypesFor(binder, whole);
  if (parameterTypes.length > 0) return parameterTypes;
  if (whole.parent?.kind === "markup_statement" && isRenderedAsText(binder, whole)) return [];
  return keepsNaturalType(binder, whole) ? [] : [binder.targetTypeOf(whole)];
}

/** Climbs out of parentheses, and of the conditional and switch expressions of which this is a result. */
function outermostChoice(expression: SyntaxNode): SyntaxNode {
  let whole = withParentheses(expression);
  for (let choice = choiceYielding(whole); choice; choice = choiceYielding(whole)) whole = withParentheses(choice);
  return whole;
}

function choiceYielding({ parent, role }: SyntaxNode): SyntaxNode | undefined {
  if (parent?.kind === "conditional_expression" && role !== "condition") return parent;
  if (parent?.kind === "switch_expression_arm" && role === "value") return parent.parent ?? parent;
  return undefined;
}

function parameterTypesFor(binder: Binder, value: SyntaxNode): Type[] {
  const list = value.parent?.kind === "argument" ? value.parent.parent : undefined;
  if (list?.kind !== "argument_list" || !list.parent) return [];
  const args = candidatesOf(binder, list.parent).flatMap((candidate) => candidate.arguments);
  return args.filter((argument) => argument.value === value).map(({ type }) => type);
}

function keepsNaturalType(binder: Binder, { parent }: SyntaxNode): boolean {
  if (!parent) return false;
  if (WITHOUT_TARGET_TYPE.has(parent.kind)) return true;
  if (parent.kind === "assignment_expression" && parent.operator === "+=") return true;
  if (parent.kind === "variable_declarator" && !writtenTypeOf(binder, parent.parent)) return true;
  return parent.parent?.kind === "implicit_array_creation_expression";
}

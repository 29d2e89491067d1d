// Whether a step can be replaced by its wrapped value, and by what text.
import {
  type Context,
  isInConditionalChain,
  type Model,
  type SyntaxNode,
  withParentheses,
} from "../../src/authoring.js";
import { consumerOf } from "./operands.js";
import type { Step } from "./steps.js";
import { wrappedValue } from "./wrap-fix.js";

/** The text to write in place of a step, or the reason why there is none. */
export type Replacement = { readonly text: string } | { readonly obstacle: string };

const VOID_DELEGATE = /^System\.(?:Action|EventHandler)\b/;

export function replacementFor(context: Context, step: Step): Replacement {
  const { model } = context;
  const { node, operand, isUpdate } = step;
  if (isUpdate && !isDiscarded(model, node)) {
    const isPostfix = node.kind === "postfix_unary_expression";
    return { obstacle: isPostfix ? "the old value is used, so there is no fix" : "a fix would nest an assignment" };
  }
  const assignment = consumerOf(node);
  const isAssignedInPassing = assignment?.kind === "assignment_expression" && !isDiscarded(model, assignment);
  if (isAssignedInPassing && !assignment.parent?.kind.includes("initializer")) {
    return { obstacle: "a fix would nest a choice in an assignment whose value is used" };
  }
  if (isUpdate && !canBeRepeated(model, operand)) return { obstacle: `a fix would evaluate ${operand.text} twice` };
  const value = wrappedValue(context, step);
  if (value === undefined) return { obstacle: "no short expression wraps round these values" };
  if (isUpdate) return { text: `${operand.text} = ${value}` };
  // The grammar needs no parentheses around a `?:` in the middle of another, but a reader does.
  const isNestedChoice = node.role === "consequence" && value.includes(" ? ");
  return { text: isNestedChoice ? `(${value})` : value };
}

/** Whether nothing takes the value of an expression. */
function isDiscarded(model: Model, expression: SyntaxNode): boolean {
  const consumer = consumerOf(expression);
  switch (consumer?.kind) {
    case "expression_statement":
      return true;
    case "lambda_expression":
      return VOID_DELEGATE.test(model.targetTypeOf(consumer).definition?.fullName ?? "");
    case "arrow_expression_clause":
      return consumer.parent !== undefined && returnsNothing(consumer.parent);
    default:
      return withParentheses(expression).role === "initializer";
  }
}

function returnsNothing(declaration: SyntaxNode): boolean {
  if (declaration.kind === "accessor_declaration") return !declaration.has("get");
  if (declaration.kind === "constructor_declaration") return true;
  const returnType = declaration.field("returns") ?? declaration.field("type");
  return returnType?.text === "void";
}

/** Whether the place that `x++` updates can be written out twice, as in `x = x + 1`. */
function canBeRepeated(model: Model, place: SyntaxNode): boolean {
  if (isInConditionalChain(place)) return false;
  if (place.kind === "identifier" || model.repeatabilityOf(place) !== "no") return true;
  const owner = place.kind === "member_access_expression" ? place.field("expression") : undefined;
  return owner !== undefined && model.repeatabilityOf(owner) !== "no";
}

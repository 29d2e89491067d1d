// Follows a text to see whether only people read it.
import type { Model } from "../../semantics/model.js";
import { callOfArgument, type CallParts, callParts } from "../../syntax/expressions.js";
import type { NodeKind } from "../../syntax/kinds.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { callAround } from "../../syntax/call-around.js";
import { climber } from "../../syntax/climber.js";

/** Methods whose result holds the text that they are given. */
const TEXT_BUILDER = /^(?:Format|Concat|Join|Invariant|Trim|To(?:Lower|Upper)(?:Invariant)?)$/;
const LOGGER_NAME = /^_*log|Log(?![a-z])|Log(?:g|s\b)|^(?:Debug|Trace)$|[tT]race(?:r|Source)/;
const BASE_CALLS: ReadonlySet<NodeKind> = new Set([
  "constructor_initializer",
  "primary_constructor_base_type",
  "base_list",
]);
/** How many locals in a row a text is followed through. */
const MAX_LOCALS = 3;

/**
 * Whether a text ends up only in an exception or a log, where people read it and programs do not. Loggers are known by
 * their names, so this is good enough to choose a severity, and not to call a fix safe.
 */
export function isOnlyLoggedOrThrown(model: Model, text: SyntaxNode): boolean {
  return endsInLogOrException(model, text, MAX_LOCALS);
}

function endsInLogOrException(model: Model, text: SyntaxNode, localsLeft: number): boolean {
  const { parent } = text;
  const follow = (outer: SyntaxNode | undefined): boolean =>
    outer !== undefined && endsInLogOrException(model, outer, localsLeft);
  switch (parent?.kind) {
    case "parenthesized_expression":
    case "interpolation":
    case "interpolated_string_expression":
    case "conditional_expression":
    case "postfix_unary_expression":
      return follow(parent);
    case "binary_expression":
      return passesTextOn(parent) && follow(outermostOperation(parent));
    case "switch_expression_arm":
      return follow(parent.parent);
    case "member_access_expression":
      return TEXT_BUILDER.test(parent.name ?? "") && follow(callAround(text));
    case "argument": {
      const call = callOfArgument(parent);
      if (!call) return false;
      if (logsOrThrows(model, call)) return true;
      return TEXT_BUILDER.test(callParts(call)?.name ?? "") && follow(call);
    }
    case "variable_declarator":
    case "assignment_expression": {
      const reads = localsLeft > 0 ? readsOfLocalSetBy(model, parent) : [];
      return reads.length > 0 && reads.every((read) => endsInLogOrException(model, read, localsLeft - 1));
    }
    default:
      return false;
  }
}

function passesTextOn({ kind, operator }: SyntaxNode): boolean {
  return kind === "binary_expression" && (operator === "+" || operator === "??");
}

const outermostOperation = climber(({ parent }: SyntaxNode) => (parent && passesTextOn(parent) ? parent : undefined));

function readsOfLocalSetBy(model: Model, assignment: SyntaxNode): SyntaxNode[] {
  const target = assignment.field("name") ?? assignment.field("left");
  const local = target && model.symbolOf(target);
  if (local?.kind !== "local") return [];
  const reads = model.usesOf(local).filter(({ access }) => access === "read" || access === "reference");
  return reads.map(({ node }) => node);
}

function logsOrThrows(model: Model, call: SyntaxNode): boolean {
  const parts = callParts(call);
  if (parts && isNamedLikeLogger(model, parts)) return true;
  const constructed = BASE_CALLS.has(call.kind) ? model.typeAround(call)?.type : undefined;
  if (constructed) return model.derivesFrom(constructed, "System.Exception");
  const isThrown = call.parent?.kind === "throw_statement" || call.parent?.kind === "throw_expression";
  return isThrown || model.derivesFrom(model.typeOf(call), "System.Exception");
}

function isNamedLikeLogger(model: Model, { name, receiver }: CallParts): boolean {
  const receiverType = receiver && model.typeOf(receiver).definition;
  return [name, receiver?.name, receiverType?.name].some((word) => word !== undefined && LOGGER_NAME.test(word));
}

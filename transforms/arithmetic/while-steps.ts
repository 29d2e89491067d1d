// Finds the step of a `while` or `do` loop, which unlike that of a `for` has no place of its own.
import {
  comparisonParts,
  contains,
  type NodeKind,
  type Span,
  type SyntaxNode,
  withoutParentheses,
} from "../../src/authoring.js";
import { bareField, incrementOf } from "./operands.js";

export interface LoopStep {
  readonly update: SyntaxNode;
  /** The code that sees each value. It takes in a step whose old value is used, as in `(Suit)i++`. */
  readonly body: Span;
}

/** Whenever one of these runs, all its parts run once. */
const RUNS_ALL_PARTS: ReadonlySet<NodeKind> = new Set([
  "argument",
  "argument_list",
  "cast_expression",
  "parenthesized_expression",
  "invocation_expression",
  "member_access_expression",
  "object_creation_expression",
  "interpolation",
  "interpolated_string_expression",
  "variable_declarator",
  "variable_declaration",
  "local_declaration_statement",
  "expression_statement",
  "yield_statement",
]);

/** The names that a loop's condition compares, as they are, cast or stepped. */
export function namesComparedBy(condition: SyntaxNode): string[] {
  const comparison = comparisonParts(condition);
  if (!comparison) return [];
  return [comparison.left, comparison.right].flatMap((side) => {
    const bare = withoutParentheses(side);
    const operand = bareField(bare, "value") ?? bare;
    return operand.kind === "identifier" ? (operand.name ?? []) : [];
  });
}

/** The name of the variable that an update changes. */
export function targetOf(update: SyntaxNode): string | undefined {
  const target = incrementOf(update) ? bareField(update, "value") : bareField(update, "left");
  return target?.kind === "identifier" ? target.name : undefined;
}

/** The step that each round takes once, after all its other uses of the counter. */
export function stepOfLoop(loop: SyntaxNode, counter: string): LoopStep | undefined {
  const body = loop.field("body");
  if (!body) return undefined;
  const inCondition = loop.kind === "do_statement" ? stepInCondition(loop, counter) : undefined;
  const step = inCondition ? { update: inCondition, body } : stepInBody(body, counter);
  if (!step) return undefined;
  const jumps = [...body.descendants("continue_statement", "goto_statement")];
  const maySkipStep = (jump: SyntaxNode): boolean =>
    jump.kind === "goto_statement" || (!inCondition && jump.start < step.update.start);
  return jumps.some(maySkipStep) ? undefined : step;
}

/** As in `while (++i < count)`. */
function stepInCondition(loop: SyntaxNode, counter: string): SyntaxNode | undefined {
  const sides = bareField(loop, "condition")?.children ?? [];
  return sides.find((side) => side.kind === "prefix_unary_expression" && targetOf(side) === counter);
}

function stepInBody(body: SyntaxNode, counter: string): LoopStep | undefined {
  const lastUse = [...body.descendants("identifier")].findLast(({ name }) => name === counter);
  const statements = body.kind === "block" ? body.children : [body];
  const statement = lastUse && statements.find((each) => contains(each, lastUse));
  if (!lastUse || !statement) return undefined;

  const update = statement.kind === "expression_statement" ? bareField(statement, "value") : undefined;
  if (update && targetOf(update) === counter) {
    return statement === statements[0] ? undefined : { update, body: { start: body.start, end: statement.start } };
  }
  const inner = lastUse.parent;
  if (inner?.kind !== "postfix_unary_expression" || !incrementOf(inner) || !runsWith(inner, statement)) {
    return undefined;
  }
  return { update: inner, body: { start: body.start, end: inner.end } };
}

/** Whether a part of a statement runs exactly once when the statement does. */
function runsWith(part: SyntaxNode, statement: SyntaxNode): boolean {
  if (statement.text.includes("?.")) return false;
  for (let outer = part.parent; outer && outer !== statement.parent; outer = outer.parent) {
    const isPlainOperation = outer.operator === "=" || outer.operator === "+=" || outer.operator === "+";
    if (!isPlainOperation && !RUNS_ALL_PARTS.has(outer.kind)) return false;
  }
  return true;
}

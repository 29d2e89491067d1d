// What the code does that takes the values which no case took.
import { callParts, withoutParentheses } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { partitionPoint } from "../../syntax/span.js";
import type { Fallback } from "./types.js";

export const NOTHING: Fallback = { kind: "nothing" };

/** The statements after one, in its block or switch section, or at the top level. */
export function statementsAfter(statement: SyntaxNode): readonly SyntaxNode[] {
  const siblings = siblingsOf(statement);
  return siblings.slice(indexAmong(siblings, statement) + 1);
}

export function statementBefore(statement: SyntaxNode): SyntaxNode | undefined {
  const siblings = siblingsOf(statement);
  return siblings[indexAmong(siblings, statement) - 1];
}

function siblingsOf(statement: SyntaxNode): readonly SyntaxNode[] {
  const { parent } = statement;
  const isInList = parent?.kind === "block" || parent?.kind === "switch_section" || parent?.kind === "compilation_unit";
  return isInList ? parent.children : [statement];
}

export function fallbackOfExpression(expression: SyntaxNode): Fallback {
  const node = withoutParentheses(expression);
  return throwingOf(node) ?? { kind: "default", node, result: node.text };
}

export function fallbackOfStatements(statements: readonly SyntaxNode[]): Fallback {
  const steps = withoutBlocks(statements);
  const [first] = steps;
  if (!first || first.kind === "break_statement" || first.kind === "empty_statement") return NOTHING;
  const exit = steps.find((step) => isJump(step) || throwingOf(step));
  const isReachedAlways = steps.slice(0, exit && steps.indexOf(exit)).every(isSimpleStatement);
  if (!exit || !isReachedAlways) return { kind: "default", node: first, result: undefined };
  const result = exit.kind === "return_statement" ? exit.field("value")?.text : undefined;
  return throwingOf(exit) ?? { kind: "default", node: first, result };
}

/** Where every branch leaves, what follows a switch or a chain is its default. */
export function fallbackAfter(statement: SyntaxNode, branches: readonly (readonly SyntaxNode[])[]): Fallback {
  return branches.every(endsInExit) ? fallbackOfStatements(statementsAfter(statement)) : NOTHING;
}

function endsInExit(statements: readonly SyntaxNode[]): boolean {
  const last = withoutBlocks(statements).at(-1);
  return last !== undefined && isJump(last) && last.kind !== "break_statement";
}

function withoutBlocks(statements: readonly SyntaxNode[]): readonly SyntaxNode[] {
  const [first] = statements;
  if (first?.kind !== "block") return statements;
  return [...withoutBlocks(first.children), ...statements.slice(1)];
}

function isJump({ kind }: SyntaxNode): boolean {
  return /^(?:return|throw|break|continue|goto)_statement$/.test(kind);
}

function isSimpleStatement({ kind }: SyntaxNode): boolean {
  return kind === "expression_statement" || kind === "local_declaration_statement";
}

/** For a `throw`, or a call of a method of a `ThrowHelper` class. */
function throwingOf(node: SyntaxNode): Fallback | undefined {
  const value = node.field("value");
  if (node.kind === "throw_statement" || node.kind === "throw_expression") {
    const created = value?.kind === "object_creation_expression" ? value.field("type") : undefined;
    return { kind: "throws", exception: created?.name };
  }
  const call = callParts(node.kind === "expression_statement" && value ? value : node);
  const isHelper = call?.receiver?.name === "ThrowHelper" && !call.name.includes("If");
  return isHelper ? { kind: "throws", exception: undefined } : undefined;
}

export function statementAfter(statement: SyntaxNode): SyntaxNode | undefined {
  const siblings = siblingsOf(statement);
  return siblings[indexAmong(siblings, statement) + 1];
}

function indexAmong(siblings: readonly SyntaxNode[], statement: SyntaxNode): number {
  return partitionPoint(siblings, ({ start }) => start < statement.start);
}

// The compiler follows constants into branches, and warns of the code that they cut off.
import type { Model } from "../../semantics/model.js";
import type { NodeKind } from "../../syntax/kinds.js";
import type { SyntaxNode } from "../../syntax/node.js";

const UNREACHABLE = "the value would be a constant, and the compiler would warn of unreachable code";
const FOREGONE = "the value would be a constant, and the compiler would warn that the outcome is always the same";

/** A statement with none of these in it certainly runs to its end. */
const MAY_NOT_COMPLETE: readonly NodeKind[] = [
  "return_statement",
  "throw_statement",
  "break_statement",
  "continue_statement",
  "goto_statement",
  "yield_statement",
  "while_statement",
  "do_statement",
  "for_statement",
];

const LEFT_BY_BREAK: readonly NodeKind[] = [
  "while_statement",
  "do_statement",
  "for_statement",
  "foreach_statement",
  "switch_statement",
];

const STEERED: ReadonlySet<NodeKind> = new Set<NodeKind>([
  "if_statement",
  "while_statement",
  "do_statement",
  "for_statement",
  "switch_statement",
  "when_clause",
  "catch_filter_clause",
  "is_pattern_expression",
]);

/** Why the build would object to an expression that steers a branch, a loop or a pattern. */
export function constantBranchIn(model: Model, node: SyntaxNode): string | undefined {
  const { parent } = node;
  if (!parent || !STEERED.has(parent.kind)) return undefined;
  const value = model.constantOf(node);
  if (value === undefined) return undefined;
  if (!parent.kind.endsWith("_statement")) return FOREGONE;
  return cutsOffCode(parent, value === true) ? UNREACHABLE : undefined;
}

function cutsOffCode(statement: SyntaxNode, isTrue: boolean): boolean {
  switch (statement.kind) {
    case "switch_statement":
      return true;
    case "if_statement":
      return !isTrue || statement.field("alternative") !== undefined || mayNotComplete(statement);
    default:
      // The body of a `do` runs once in any case, and only a `break` leads to the code after an endless loop.
      return isTrue ? !hasOwnBreak(statement) : statement.kind !== "do_statement";
  }
}

function mayNotComplete(statement: SyntaxNode): boolean {
  return [...statement.descendants(...MAY_NOT_COMPLETE)].length > 0;
}

function hasOwnBreak(loop: SyntaxNode): boolean {
  return [...loop.descendants("break_statement")].some((jump) => jump.ancestor(...LEFT_BY_BREAK) === loop);
}

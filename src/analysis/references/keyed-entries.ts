// The entries of a dictionary, as an initializer or a run of statements writes them.
import { argumentsOf, callOfArgument, callParts, withParentheses } from "../../syntax/expressions.js";
import type { SyntaxNode } from "../../syntax/node.js";

/**
 * `[key] = value` or `{ key, value }` in an initializer, or a statement `map[key] = value;` or `map.Add(key, value);`.
 */
export interface KeyedEntry {
  readonly node: SyntaxNode;
  readonly key: SyntaxNode;
  readonly values: readonly SyntaxNode[];
  /** The text of the dictionary that a statement names. Empty in an initializer. */
  readonly owner: string;
}

const ADDING_METHODS: readonly string[] = ["Add", "TryAdd"];

function entryOfAssignment(node: SyntaxNode, assignment: SyntaxNode): KeyedEntry | undefined {
  const [left, right] = assignment.children;
  const isIndexed = left?.kind === "element_binding_expression" || left?.kind === "element_access_expression";
  if (!isIndexed || !right || assignment.operator !== "=") return undefined;
  const [index, ...others] = argumentsOf(left);
  const key = index?.field("value");
  const owner = left.kind === "element_access_expression" ? (left.children[0]?.text ?? "") : "";
  return key && others.length === 0 ? { node, key, values: [right], owner } : undefined;
}

function entryOf(node: SyntaxNode): KeyedEntry | undefined {
  const expression = node.kind === "expression_statement" ? node.children[0] : node;
  if (expression?.kind === "assignment_expression") return entryOfAssignment(node, expression);
  if (node.kind === "initializer_expression") {
    // The rows of a rectangular array look the same.
    const isInArray = node.parent?.parent?.kind.endsWith("object_creation_expression") === false;
    const [key, ...values] = node.children;
    return key && values.length > 0 && !isInArray ? { node, key, values, owner: "" } : undefined;
  }
  const call = expression && expression !== node ? callParts(expression) : undefined;
  const [key, ...values] = call && ADDING_METHODS.includes(call.name) ? call.values : [];
  return key && values.length > 0 ? { node, key, values, owner: call?.receiver?.text ?? "" } : undefined;
}

/** The entry whose key an expression is. */
export function entryOfKey(expression: SyntaxNode): KeyedEntry | undefined {
  const key = withParentheses(expression);
  const access = key.parent?.kind === "argument" ? callOfArgument(key.parent) : undefined;
  const whole = access?.role === "left" ? access.parent : (access ?? key.parent);
  const node = whole?.parent?.kind === "expression_statement" ? whole.parent : whole;
  const isListed = node?.kind === "expression_statement" || node?.parent?.kind === "initializer_expression";
  const entry = node && isListed ? entryOf(node) : undefined;
  return entry?.key === key ? entry : undefined;
}

/** The other entries of the same dictionary, in the same initializer or block. */
export function entriesBeside({ node, owner }: KeyedEntry): KeyedEntry[] {
  const siblings = (node.parent?.children ?? []).filter((each) => each !== node);
  const entries = siblings.flatMap((each) => entryOf(each) ?? []);
  return entries.filter((entry) => entry.owner === owner);
}

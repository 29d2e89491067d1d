// The kinds of place in which a member is named, as the option `places` of shorten-names tells them apart.
import {
  climber,
  comparisonParts,
  type Model,
  type NodeKind,
  type SyntaxNode,
  withParentheses,
} from "../../src/authoring.js";

export const PLACE_KINDS = ["cases", "comparisons", "flags", "arguments", "assignments", "returns"] as const;

export type PlaceKind = (typeof PLACE_KINDS)[number];

export interface Place {
  readonly kind: PlaceKind;
  /** What takes the value: the pattern, operator, argument, declarator, assignment, `return` or `=>`. */
  readonly taker: SyntaxNode;
}

const FLAG_OPERATORS = new Set(["|", "&", "^", "~", "|=", "&=", "^="]);

const KINDS_BY_TAKER: Partial<Record<NodeKind, PlaceKind>> = {
  constant_pattern: "cases",
  relational_pattern: "cases",
  goto_statement: "cases",
  argument: "arguments",
  attribute_argument: "arguments",
  variable_declarator: "assignments",
  assignment_expression: "assignments",
  with_initializer: "assignments",
  parameter: "assignments",
  property_declaration: "assignments",
  enum_member_declaration: "assignments",
  return_statement: "returns",
  yield_statement: "returns",
  arrow_expression_clause: "returns",
  lambda_expression: "returns",
};

/** Looks through what only passes a value on, such as `?:`, the arm of a switch, a tuple or a collection. */
export function placeOf(name: SyntaxNode): Place {
  const taker = climbToTaker(name.parent ?? name);
  return { kind: kindOf(taker) ?? "assignments", taker };
}

const climbToTaker = climber((node: SyntaxNode) => (kindOf(node) ? undefined : node.parent));

function kindOf(taker: SyntaxNode): PlaceKind | undefined {
  if (FLAG_OPERATORS.has(taker.operator ?? "")) return "flags";
  if (comparisonParts(taker)) return "comparisons";
  const isTupleElement = taker.kind === "argument" && taker.parent?.kind === "tuple_expression";
  return isTupleElement ? undefined : KINDS_BY_TAKER[taker.kind];
}

/** Whether `|` joins a member with another, as in `Public | Static` or `given | Public | Static`. */
export function isInCombination(model: Model, name: SyntaxNode): boolean {
  const pending = [wholeUnionAround(withParentheses(name))];
  let members = 0;
  for (let node = pending.pop(); node && members < 2; node = pending.pop()) {
    if (isUnion(node) || node.kind === "parenthesized_expression") pending.push(...node.children);
    else if (model.memberOf(node)) members++;
  }
  return members > 1;
}

const wholeUnionAround = climber(({ parent }: SyntaxNode) =>
  parent && isUnion(parent) ? withParentheses(parent) : undefined,
);

function isUnion(node: SyntaxNode | undefined): node is SyntaxNode & { kind: "binary_expression" } {
  return node?.kind === "binary_expression" && node.operator === "|";
}

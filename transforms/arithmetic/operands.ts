// Small questions about the expressions that enum arithmetic is made of.
import {
  callOfArgument,
  callParts,
  integerTypeOf,
  type FieldName,
  type Model,
  type SyntaxNode,
  withoutParentheses,
  withParentheses,
} from "../../src/authoring.js";

/** The parts of `x + n`, `x - n`, `x += n` or `x -= n`, without their parentheses. */
export interface Offset {
  readonly operand: SyntaxNode;
  readonly amount: SyntaxNode;
  readonly sign: bigint;
}

const OFFSET_OPERATORS = new Set(["+", "-", "+=", "-="]);

export function isOperation(node: SyntaxNode | undefined, ...operators: string[]): boolean {
  return node?.kind === "binary_expression" && operators.includes(node.operator ?? "");
}

/** Whether it is `a + b` or `a - b`. */
export function isSum(node: SyntaxNode | undefined): boolean {
  return node?.kind === "binary_expression" && (node.operator === "+" || node.operator === "-");
}

/** In `1 + x` the number is the amount, although it comes first. */
export function offsetParts(node: SyntaxNode | undefined): Offset | undefined {
  const operator = node?.operator ?? "";
  if (!OFFSET_OPERATORS.has(operator)) return undefined;
  const left = bareField(node, "left");
  const right = bareField(node, "right");
  if (!left || !right) return undefined;
  if (operator === "+" && left.kind === "integer_literal") return { operand: right, amount: left, sign: 1n };
  return { operand: left, amount: right, sign: operator.startsWith("+") ? 1n : -1n };
}

/** 1 for `++`, -1 for `--`, and undefined for any other expression. */
export function incrementOf({ operator }: SyntaxNode): bigint | undefined {
  if (operator === "++") return 1n;
  return operator === "--" ? -1n : undefined;
}

/** A field of a node, inside any parentheses. */
export function bareField(node: SyntaxNode | undefined, role: FieldName): SyntaxNode | undefined {
  const child = node?.field(role);
  return child && withoutParentheses(child);
}

/** The node that takes an expression's value, past any parentheses. */
export function consumerOf(expression: SyntaxNode): SyntaxNode | undefined {
  return withParentheses(expression).parent;
}

/** The name of the method that an expression calls. Empty where it is no call. */
export function calledName(node: SyntaxNode | undefined): string {
  return (node && callParts(node)?.name) ?? "";
}

/** The name of the method that an expression is an argument of. Empty where it is no argument. */
export function nameOfCallTaking(expression: SyntaxNode): string {
  const consumer = consumerOf(expression);
  return consumer?.kind === "argument" ? calledName(callOfArgument(consumer)) : "";
}

/** Whether it casts to a type such as `int`, which rules out an enum with no need to bind. */
export function castsToKeywordType(cast: SyntaxNode): boolean {
  return cast.field("type")?.kind === "predefined_type";
}

/** The value of a constant that is a number and no enum value. */
export function integerOf(model: Model, node: SyntaxNode): bigint | undefined {
  const value = model.constantOf(node);
  return typeof value === "bigint" && !model.enumOf(node) ? value : undefined;
}

/** The enum value `x` in `(int)x`. */
export function valueCastToInteger(model: Model, node: SyntaxNode): SyntaxNode | undefined {
  const cast = withoutParentheses(node);
  if (cast.kind !== "cast_expression" || !integerTypeOf(model.typeOf(cast))) return undefined;
  const value = bareField(cast, "value");
  return value && model.enumOf(value) ? value : undefined;
}

/** The expression that a local, or a read-only field in this file, is given once and for all. */
export function onlyValueOf(model: Model, name: SyntaxNode): SyntaxNode | undefined {
  if (name.kind !== "identifier") return undefined;
  const symbol = model.symbolOf(name);
  if (symbol?.kind === "local") {
    const value = bareField(symbol.declaration.parent, "value");
    return value && model.usesOf(symbol).every(({ access }) => access === "read") ? value : undefined;
  }
  const declarator = symbol?.kind === "field" ? symbol.declaration : undefined;
  if (!declarator?.ancestor("field_declaration")?.has("readonly")) return undefined;
  return declarator.ancestor("compilation_unit") === model.root ? bareField(declarator, "value") : undefined;
}

export function isInEnumInitializer(node: SyntaxNode): boolean {
  return node.ancestor("enum_member_declaration", "block")?.kind === "enum_member_declaration";
}

/** Whether it is, or is part of, what a `for` does after each round. */
export function isInLoopUpdate(node: SyntaxNode): boolean {
  let outer = node;
  while (outer.parent?.kind.endsWith("_expression")) outer = outer.parent;
  return outer.role === "update";
}

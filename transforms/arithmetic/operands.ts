// Small questions about the expressions that enum arithmetic is made of.
import {
  accessOf,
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

/** The expression that a local, or a constant, read-only field or static property in this file, always stands for. */
export function onlyValueOf(model: Model, name: SyntaxNode): SyntaxNode | undefined {
  if (name.kind !== "identifier" && name.kind !== "member_access_expression") return undefined;
  const symbol = model.symbolOf(name);
  if (symbol?.kind === "local") {
    const value = bareField(symbol.declaration.parent, "value");
    return value && model.usesOf(symbol).every(({ access }) => access === "read") ? value : undefined;
  }
  if (symbol?.kind !== "field" && symbol?.kind !== "property") return undefined;
  const { declaration } = symbol;
  if (declaration?.ancestor("compilation_unit") !== model.root) return undefined;
  if (symbol.kind === "property") {
    const body = symbol.isStatic ? declaration.child("arrow_expression_clause")?.children[0] : undefined;
    return body && withoutParentheses(body);
  }
  const field = declaration.ancestor("field_declaration");
  const isFixed = field?.has("const") || (field?.has("readonly") && !isEverAssigned(model, symbol.name));
  return isFixed ? bareField(declaration, "value") : undefined;
}

/** A constructor may give a read-only field another value than its initializer does. */
function isEverAssigned(model: Model, field: string): boolean {
  const uses = model.mentionsOf(field).map((name) => (name.role === "name" ? (name.parent ?? name) : name));
  return uses.some((use) => accessOf(use) !== "read");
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

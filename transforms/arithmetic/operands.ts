import {
  callParts,
  type EnumType,
  integerTypeOf,
  type Model,
  type SyntaxNode,
  withoutParentheses,
  withParentheses,
} from "../../src/authoring.js";

/** A cast to an integer type, for triggers. */
export const INTEGER_CAST = String.raw`\(\s*(?:u?int|u?long|u?short|s?byte|(?:System\.)?(?:U?Int\d\d|S?Byte))\??\s*\)`;

export function isOperation(node: SyntaxNode | undefined, ...operators: string[]): boolean {
  return node?.kind === "binary_expression" && operators.includes(node.operator ?? "");
}

export function isComparison(node: SyntaxNode | undefined): boolean {
  return isOperation(node, "==", "!=", "<", "<=", ">", ">=");
}

/** A field of a node, inside any parentheses. */
export function bareField(node: SyntaxNode | undefined, role: string): SyntaxNode | undefined {
  const child = node?.field(role);
  return child && withoutParentheses(child);
}

/** The node that takes an expression's value, past any parentheses. */
export function consumerOf(expression: SyntaxNode): SyntaxNode | undefined {
  return withParentheses(expression).parent;
}

/** The value of a constant that is a number and no enum value. */
export function integerOf(model: Model, node: SyntaxNode | undefined): bigint | undefined {
  const value = node && model.constantOf(node);
  return node && typeof value === "bigint" && !model.enumOf(node) ? value : undefined;
}

/** The enum value `x` in `(int)x`. */
export function valueCastToInteger(model: Model, node: SyntaxNode | undefined): SyntaxNode | undefined {
  const cast = node && withoutParentheses(node);
  const value = cast?.kind === "cast_expression" ? bareField(cast, "value") : undefined;
  return cast && value && integerTypeOf(model.typeOf(cast)) && model.enumOf(value) ? value : undefined;
}

/** The expression that a local or a read-only field is given once and for all. */
export function onlyValueOf(model: Model, name: SyntaxNode): SyntaxNode | undefined {
  const symbol = name.kind === "identifier" ? model.symbolOf(name) : undefined;
  if (symbol?.kind === "local") {
    const value = bareField(symbol.declaration.parent, "value");
    return value && model.usesOf(symbol).every(({ access }) => access === "read") ? value : undefined;
  }
  const declarator = symbol?.kind === "field" ? symbol.declaration : undefined;
  const isFixedHere =
    declarator?.parent?.parent?.has("readonly") && declarator.ancestor("compilation_unit") === model.root;
  return isFixedHere ? bareField(declarator, "value") : undefined;
}

/** The enum whose members `Enum.GetValues(typeof(E)).Length` counts, or the same with `GetNames`, a type argument, `x.GetType()` or `Count()`. */
export function enumCountedBy(model: Model, node: SyntaxNode): EnumType | undefined {
  const counting = callParts(node);
  const counted =
    counting?.name === "Count" && counting.values.length === 0 && !model.callOf(node)?.method.declaration
      ? counting.receiver
      : undefined;
  const call =
    node.kind === "member_access_expression" && node.name === "Length" ? bareField(node, "expression") : counted;
  const parts = call && callParts(call);
  if (
    !call ||
    !parts ||
    !/^Get(?:Values|Names)$/.test(parts.name) ||
    !model.callOf(call)?.method.owner?.type.is("System.Enum")
  )
    return undefined;
  const [argument] = parts.values;
  const typeOfValue = argument && callParts(argument);
  if (typeOfValue?.name === "GetType" && typeOfValue.receiver) return model.enumOf(typeOfValue.receiver);
  return model.typeNamedBy(argument?.kind === "typeof_expression" ? argument.field("type") : parts.typeArguments[0])
    .enum;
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

/** A value for a message: its name, or else its number. */
export function describeValue(type: EnumType, value: bigint): string {
  return type.membersWithValue(value)[0]?.name ?? String(value);
}

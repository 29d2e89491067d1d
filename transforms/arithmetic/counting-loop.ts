import {
  type EnumType,
  integerTypeOf,
  type Model,
  type SyntaxNode,
  type Variable,
  withoutParentheses,
} from "../../src/authoring.js";
import {
  bareField,
  consumerOf,
  enumCountedBy,
  integerOf,
  INTEGER_CAST,
  isOperation,
  valueCastToInteger,
} from "./operands.js";

/** A `for` that moves a variable by one between two constants of an enum. */
export interface CountingLoop {
  readonly node: SyntaxNode;
  readonly type: EnumType;
  readonly variable: Variable;
  /** Its `variable_declaration`. Undefined where the variable is declared before the loop. */
  readonly declaration: SyntaxNode | undefined;
  readonly first: bigint;
  readonly last: bigint;
  readonly direction: bigint;
  /** For a counter that is an integer, the casts to the enum, which are all its uses in the body. */
  readonly casts: readonly SyntaxNode[] | undefined;
}

/** What a condition must hold for an integer counter to be about an enum. */
export const ENUM_BOUND = new RegExp(String.raw`${INTEGER_CAST}|\bGet(?:Values|Names)\b`);
const MIRRORED: Readonly<Record<string, string>> = { "<": ">", "<=": ">=", ">": "<", ">=": "<=", "!=": "!=" };

function directionOf(model: Model, update: SyntaxNode, name: string): bigint | undefined {
  const isCounter = (node: SyntaxNode | undefined): boolean => node?.kind === "identifier" && node.name === name;
  if (!isCounter(bareField(update, "value") ?? bareField(update, "left"))) return undefined;
  if (update.operator === "++" || update.operator === "--") return update.operator === "++" ? 1n : -1n;
  const assigned = update.operator === "=" ? bareField(update, "right") : update;
  const sum = assigned?.kind === "cast_expression" ? bareField(assigned, "value") : assigned;
  const sides = sum?.children.map(withoutParentheses) ?? [];
  const [moved, amount] = sum?.operator === "+" && sides[0]?.kind === "integer_literal" ? sides.toReversed() : sides;
  const keepsType = assigned === sum || (assigned && model.enumOf(assigned));
  if (!keepsType || !moved || !isCounter(keepsEveryValue(model, moved) ?? moved) || integerOf(model, amount) !== 1n)
    return undefined;
  return { "+": 1n, "+=": 1n, "-": -1n, "-=": -1n }[sum?.operator ?? ""];
}

/** The condition as `counter <operator> bound`. */
function limitOf(
  model: Model,
  condition: SyntaxNode,
  name: string,
): { operator: string; bound: SyntaxNode } | undefined {
  const [left, right] = condition.children.map(withoutParentheses);
  const operator = condition.operator ?? "";
  const isCounter = (side: SyntaxNode): boolean =>
    (keepsEveryValue(model, side) ?? side).text.replace(/^@/, "") === name;
  if (!left || !right || !isOperation(condition, ...Object.keys(MIRRORED))) return undefined;
  return isCounter(left)
    ? { operator, bound: right }
    : isCounter(right)
      ? { operator: MIRRORED[operator] ?? "", bound: left }
      : undefined;
}

/** The `x` in `(int)x`, where the cast loses nothing. */
function keepsEveryValue(model: Model, cast: SyntaxNode): SyntaxNode | undefined {
  const value = valueCastToInteger(model, cast);
  const [from, to] = value ? [model.enumOf(value)?.underlying, integerTypeOf(model.typeOf(cast))] : [];
  return from && to && to.min <= from.min && from.max <= to.max ? value : undefined;
}

/** The casts that an integer counter goes into, if it goes nowhere else. */
function castsOf(model: Model, variable: Variable, body: SyntaxNode): SyntaxNode[] | undefined {
  const casts = model
    .usesOf(variable)
    .flatMap(({ node }) => (node.start >= body.start ? (consumerOf(node) ?? []) : []));
  const type = casts[0] && model.enumOf(casts[0]);
  // `(E)i - 1` converts another number than `i`.
  const isInSum = (cast: SyntaxNode): boolean =>
    isOperation(consumerOf(cast), "+", "-") && model.enumOf(consumerOf(cast) ?? cast) === type;
  const isPlain = (cast: SyntaxNode): boolean =>
    cast.kind === "cast_expression" && model.enumOf(cast) === type && !isInSum(cast);
  return type && casts.every(isPlain) ? casts : undefined;
}

function namesEnum(model: Model, bound: SyntaxNode, type: EnumType): boolean {
  return [...bound.descendants("invocation_expression", "member_access_expression", "identifier")].some(
    (part) => (enumCountedBy(model, part) ?? model.memberOf(part)?.enum) === type,
  );
}

export function countingLoopAt(model: Model, node: SyntaxNode): CountingLoop | undefined {
  const [[initializer, ...otherInitializers], [update, ...otherUpdates]] = [
    node.fields("initializer"),
    node.fields("update"),
  ];
  const [condition, body] = [bareField(node, "condition"), node.field("body")];
  if (!initializer || !update || !condition || !body || otherInitializers.length + otherUpdates.length > 0)
    return undefined;
  const declaration = initializer.kind === "variable_declaration" ? initializer : undefined;
  const [declarator, ...otherDeclarators] = declaration?.childrenOf("variable_declarator") ?? [];
  const [name, start] = declarator
    ? [declarator.field("name"), declarator.field("value")]
    : [initializer.field("left"), initializer.field("right")];
  if (
    name?.kind !== "identifier" ||
    !start ||
    otherDeclarators.length > 0 ||
    (!declaration && initializer.operator !== "=")
  )
    return undefined;

  const variable = model.symbolOf(name);
  if (variable?.kind !== "local" && variable?.kind !== "parameter") return undefined;
  const counterType = model.typeOfVariable(variable);
  const isInteger = declaration !== undefined && counterType.is("System.Int32") && ENUM_BOUND.test(condition.text);
  const casts = isInteger ? castsOf(model, variable, body) : undefined;
  const type = casts?.[0] ? model.enumOf(casts[0]) : counterType.enum;
  const direction = type && directionOf(model, update, variable.name);
  const limit = type && limitOf(model, condition, variable.name);
  if (!type?.isComplete || !direction || !limit || (casts && !namesEnum(model, limit.bound, type))) return undefined;

  const counted = enumCountedBy(model, limit.bound);
  const [first, bound] = [
    model.constantOf(start),
    counted ? BigInt(counted.members.length) : model.constantOf(limit.bound),
  ];
  const isForward = limit.operator === "!=" || limit.operator.startsWith(direction > 0n ? "<" : ">");
  if (typeof first !== "bigint" || typeof bound !== "bigint" || !isForward) return undefined;
  const last = limit.operator === "<=" || limit.operator === ">=" ? bound : bound - direction;
  return (last - first) * direction >= 0n
    ? { node, type, variable, declaration, first, last, direction, casts }
    : undefined;
}

// Recognizes a `for` that counts through an enum.
import {
  comparisonAround,
  type ComparisonParts,
  comparisonParts,
  type EnumType,
  integerTypeOf,
  type Model,
  type SyntaxNode,
  type Variable,
} from "../../src/authoring.js";
import { constantOrCountOf, enumCountedBy, LISTING_METHODS } from "./member-count.js";
import { bareField, consumerOf, incrementOf, integerOf, isSum, offsetParts, valueCastToInteger } from "./operands.js";

/** A `for` that moves a variable by one between two constants of an enum. */
export interface CountingLoop {
  readonly node: SyntaxNode;
  readonly type: EnumType;
  readonly variable: Variable;
  /** Its `variable_declaration`. Undefined where the variable is declared before the loop. */
  readonly declaration: SyntaxNode | undefined;
  /** The first and last values that the body sees. */
  readonly first: bigint;
  readonly last: bigint;
  readonly isUpward: boolean;
  /** For a counter that is an integer, the casts to the enum, which are all its uses in the body. */
  readonly casts: readonly SyntaxNode[] | undefined;
}

/** The parts of `for (name = start; condition; update) body`. */
interface ForParts {
  readonly declaration: SyntaxNode | undefined;
  readonly name: SyntaxNode;
  readonly start: SyntaxNode;
  readonly condition: SyntaxNode;
  readonly update: SyntaxNode;
  readonly body: SyntaxNode;
}

const INTEGER_TYPE_NAME = /^(?:u?int|u?long|u?short|s?byte|(?:System\.)?(?:U?Int\d\d|S?Byte))\??$/;

export function countingLoopAt(model: Model, node: SyntaxNode): CountingLoop | undefined {
  const parts = forParts(node);
  if (!parts) return undefined;
  const variable = model.symbolOf(parts.name);
  if (variable?.kind !== "local" && variable?.kind !== "parameter") return undefined;
  const casts = castsOfIntegerCounter(model, variable, parts);
  const type = casts?.[0] ? model.enumOf(casts[0]) : model.typeOfVariable(variable).enum;
  if (!type?.isComplete) return undefined;

  const direction = directionOf(model, parts.update, variable);
  const limit = limitOf(model, parts.condition, variable);
  if (!direction || !limit) return undefined;
  if (casts && !mentionsEnum(model, limit.right, type)) return undefined;

  const first = model.constantOf(parts.start);
  const last = lastValueWithin(model, limit, direction);
  if (typeof first !== "bigint" || last === undefined) return undefined;
  const isUpward = direction > 0n;
  const isEmpty = isUpward ? last < first : last > first;
  return isEmpty ? undefined : { node, type, variable, declaration: parts.declaration, first, last, isUpward, casts };
}

/** Undefined unless the loop sets one variable, and has a condition and one update. */
function forParts(node: SyntaxNode): ForParts | undefined {
  const initializer = onlyItemOf(node.fields("initializer"));
  const condition = bareField(node, "condition");
  const update = onlyItemOf(node.fields("update"));
  const body = node.field("body");
  if (!initializer || !condition || !update || !body) return undefined;

  const declaration = initializer.kind === "variable_declaration" ? initializer : undefined;
  if (!declaration && initializer.operator !== "=") return undefined;
  const declarator = declaration && onlyItemOf(declaration.childrenOf("variable_declarator"));
  const name = declarator ? declarator.field("name") : initializer.field("left");
  const start = declarator ? declarator.field("value") : initializer.field("right");
  if (name?.kind !== "identifier" || !start) return undefined;
  return { declaration, name, start, condition, update, body };
}

function onlyItemOf(nodes: readonly SyntaxNode[]): SyntaxNode | undefined {
  return nodes.length === 1 ? nodes[0] : undefined;
}

/** For an `int` that the loop declares, and that its body only ever casts to one enum, those casts. */
function castsOfIntegerCounter(model: Model, counter: Variable, parts: ForParts): SyntaxNode[] | undefined {
  const { declaration, condition, body } = parts;
  if (!declaration || !mayHaveEnumBound(condition)) return undefined;
  if (!model.typeOfVariable(counter).is("System.Int32")) return undefined;
  const uses = model.usesOf(counter).filter(({ node }) => node.start >= body.start);
  const consumers = uses.flatMap(({ node }) => consumerOf(node) ?? []);
  const type = consumers[0] && model.enumOf(consumers[0]);
  return type && consumers.every((consumer) => isPlainCastTo(model, consumer, type)) ? consumers : undefined;
}

/** Most loops over an `int` end here, which spares their bodies a parse. */
function mayHaveEnumBound(condition: SyntaxNode): boolean {
  return [...condition.descendants("cast_expression", "identifier")].some((part) =>
    part.kind === "identifier"
      ? LISTING_METHODS.has(part.text)
      : INTEGER_TYPE_NAME.test(part.field("type")?.text ?? ""),
  );
}

function isPlainCastTo(model: Model, node: SyntaxNode, type: EnumType): boolean {
  if (node.kind !== "cast_expression" || model.enumOf(node) !== type) return false;
  // `(E)i - 1` converts another number than `i`.
  const consumer = consumerOf(node);
  return !consumer || !isSum(consumer) || model.enumOf(consumer) !== type;
}

/** 1 or -1, for an update that moves the counter by one. */
function directionOf(model: Model, update: SyntaxNode, counter: Variable): bigint | undefined {
  const target = bareField(update, "value") ?? bareField(update, "left");
  if (!target || !isNameOf(target, counter)) return undefined;
  const increment = incrementOf(update);
  if (increment) return increment;
  const offset = offsetParts(update.operator === "=" ? assignedSum(model, update) : update);
  if (!offset || !isValueOf(model, offset.operand, counter)) return undefined;
  return integerOf(model, offset.amount) === 1n ? offset.sign : undefined;
}

/** The sum in `x = x + 1` or `x = (E)((int)x + 1)`. */
function assignedSum(model: Model, assignment: SyntaxNode): SyntaxNode | undefined {
  const value = bareField(assignment, "right");
  if (value?.kind !== "cast_expression") return value;
  return model.enumOf(value) ? bareField(value, "value") : undefined;
}

/** The condition, turned so that the counter is on the left and its bound on the right. */
function limitOf(model: Model, condition: SyntaxNode, counter: Variable): ComparisonParts | undefined {
  const comparison = comparisonParts(condition);
  if (!comparison) return undefined;
  const side = [comparison.left, comparison.right].find((each) => isValueOf(model, each, counter));
  return side && comparisonAround(side);
}

/** Undefined where the bound is unknown, or the counter does not move towards it. */
function lastValueWithin(model: Model, { operator, right }: ComparisonParts, direction: bigint): bigint | undefined {
  const isApproached = operator === "!=" || operator.startsWith(direction > 0n ? "<" : ">");
  const bound = constantOrCountOf(model, right);
  if (!isApproached || bound === undefined) return undefined;
  const isInclusive = operator === "<=" || operator === ">=";
  return isInclusive ? bound : bound - direction;
}

function isNameOf(node: SyntaxNode, variable: Variable): boolean {
  return node.kind === "identifier" && node.name === variable.name;
}

/** Whether it is the variable, as it is or through a cast that loses nothing. */
function isValueOf(model: Model, node: SyntaxNode, variable: Variable): boolean {
  const value = valueCastToInteger(model, node);
  if (!value) return isNameOf(node, variable);
  const from = model.enumOf(value)?.underlying;
  const to = integerTypeOf(model.typeOf(node));
  if (!from || !to) return false;
  return to.min <= from.min && from.max <= to.max && isNameOf(value, variable);
}

/** Whether a bound names a member of the enum, or counts its members. */
function mentionsEnum(model: Model, bound: SyntaxNode, type: EnumType): boolean {
  const parts = [...bound.descendants("invocation_expression", "member_access_expression", "identifier")];
  return parts.some((part) => (enumCountedBy(model, part) ?? model.memberOf(part)?.enum) === type);
}

/** Where `for (…; …; update` ends. */
export function headEndOf(loop: SyntaxNode): number {
  return loop.field("update")?.end ?? loop.end;
}

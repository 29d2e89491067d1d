// Recognizes a loop that counts through an enum.
import {
  callAround,
  callParts,
  comparisonAround,
  type ComparisonParts,
  comparisonParts,
  contains,
  type EnumType,
  type IntegerType,
  integerTypeOf,
  type Model,
  type SyntaxNode,
  type Type,
  typeInTypeof,
  type Variable,
  type VariableUse,
} from "../../src/authoring.js";
import { boundOf, countsMembers, namesMember } from "./loop-bounds.js";
import { isStepping, LOOP_KINDS, type LoopForm, loopFormOf, type RangeForm, type SteppingForm } from "./loop-forms.js";
import {
  bareField,
  castsToKeywordType,
  consumerOf,
  incrementOf,
  integerOf,
  isSum,
  offsetParts,
  valueCastToInteger,
} from "./operands.js";

export const LOOKUP_METHODS: readonly string[] = ["GetName", "IsDefined"];

/** The numbers that a loop's body sees. */
interface Course {
  readonly first: bigint;
  readonly last: bigint;
  readonly isUpward: boolean;
  /** The expressions that give its two ends. */
  readonly ends: readonly SyntaxNode[];
}

/** A loop that moves by one between two known numbers, and takes each as a value of an enum. */
export interface CountingLoop extends Course {
  readonly form: LoopForm;
  readonly type: EnumType;
  /** The enum with the type arguments of any generic type around it. */
  readonly itemType: Type;
  /** Whether the number of the enum's members gives an end. */
  readonly isCounted: boolean;
  readonly variable: Variable | undefined;
  /** The uses of the counter in the body. */
  readonly uses: readonly VariableUse[];
  /** Undefined where the counter has the enum's type. */
  readonly integerType: IntegerType | undefined;
  /** The casts of an integer counter to the enum, and the places where `Enum.GetName` or `IsDefined` takes it. */
  readonly casts: readonly SyntaxNode[];
}

/** The `for`, `while` or `do` whose counter is of an enum type, or the `Enumerable.Range(…).Cast<E>()`. */
export function loopOverEnumAt(model: Model, node: SyntaxNode): CountingLoop | undefined {
  const form = loopFormOf(node);
  if (!form) return undefined;
  // Most loops end here, before anything is bound.
  if (isStepping(form) && form.declaration?.field("type")?.kind === "predefined_type") return undefined;
  const variable = counterOf(model, form);
  const itemType = variable ? model.typeOfVariable(variable) : model.typeNamedBy(callParts(node)?.typeArguments[0]);
  return countingLoop(model, form, itemType);
}

/** The loop whose integer counter a cast turns into an enum. Of several such conversions, only the first gives it. */
export function loopBehindCast(model: Model, cast: SyntaxNode): CountingLoop | undefined {
  const value = bareField(cast, "value");
  const operand = value?.kind === "postfix_unary_expression" ? bareField(value, "value") : value;
  if (operand?.kind !== "identifier" || castsToKeywordType(cast) || !model.enumOf(cast)) return undefined;
  return loopBehind(model, cast, operand, model.typeOf(cast));
}

/** Likewise for the `i` of `Enum.GetName(typeof(E), i)`. */
export function loopBehindLookup(model: Model, call: SyntaxNode): CountingLoop | undefined {
  const number = callParts(call)?.values[1];
  const type = number?.kind === "identifier" ? enumThatLooksUp(model, number) : undefined;
  return number && type && loopBehind(model, number, number, type);
}

function loopBehind(model: Model, conversion: SyntaxNode, counter: SyntaxNode, type: Type): CountingLoop | undefined {
  const form = formsAround(conversion).find(({ name }) => name?.name === counter.name);
  const loop = form && countingLoop(model, form, type);
  return loop?.casts[0] === conversion ? loop : undefined;
}

/** The `E` of `Enum.GetName(typeof(E), number)` or `IsDefined`, which take a value of the enum just as well. */
function enumThatLooksUp(model: Model, number: SyntaxNode): Type | undefined {
  const call = callAround(number);
  const parts = call && callParts(call);
  if (!call || !parts || !LOOKUP_METHODS.includes(parts.name) || parts.values[1] !== number) return undefined;
  const typeSyntax = typeInTypeof(parts.values[0]);
  return typeSyntax && model.callOf(call)?.method.owner?.type.is("System.Enum")
    ? model.typeNamedBy(typeSyntax)
    : undefined;
}

/** From the innermost outward. */
export function formsAround(node: SyntaxNode): LoopForm[] {
  const forms: LoopForm[] = [];
  for (let loop = node.ancestor(...LOOP_KINDS); loop; loop = loop.ancestor(...LOOP_KINDS)) {
    const form = loopFormOf(loop);
    if (form) forms.push(form);
  }
  return forms;
}

export function countingLoop(model: Model, form: LoopForm, itemType: Type): CountingLoop | undefined {
  const type = itemType.enum;
  const variable = counterOf(model, form);
  if (!type?.isComplete || (form.name && !variable)) return undefined;
  const course = isStepping(form) ? variable && courseOfSteps(model, form, variable) : courseOfRange(model, form);
  if (!course) return undefined;

  const counterType = variable ? model.typeOfVariable(variable) : model.findType("System.Int32");
  const integerType = counterType.enum ? undefined : integerTypeOf(counterType);
  const isCounted = course.ends.some((end) => countsMembers(model, end, type));
  const uses = variable ? usesInBody(model, form, variable) : [];
  const loop = { ...course, form, type, itemType, isCounted, variable, uses, integerType };
  if (!integerType) return counterType.enum === type ? { ...loop, casts: [] } : undefined;

  const farEnd = course.isUpward ? course.ends.slice(1) : course.ends;
  if (!isCounted && !farEnd.some((end) => namesMember(model, end, type))) return undefined;
  const casts = uses.flatMap(({ node }) => conversionOf(model, node, type) ?? []);
  return casts.every((cast) => isPlainCastTo(model, cast, type)) ? { ...loop, casts } : undefined;
}

/** A step such as that of `(Suit)i++` counts as a read, since it gives the value of its round. */
function usesInBody(model: Model, form: LoopForm, counter: Variable): VariableUse[] {
  const uses = model.usesOf(counter).filter(({ node }) => contains(form.body, node));
  if (!isStepping(form)) return uses;
  return uses.map((use) => (contains(form.update, use.node) ? { ...use, node: form.update, access: "read" } : use));
}

function conversionOf(model: Model, use: SyntaxNode, type: EnumType): SyntaxNode | undefined {
  const consumer = consumerOf(use);
  if (consumer?.kind === "cast_expression") return model.enumOf(consumer) === type ? consumer : undefined;
  return enumThatLooksUp(model, use)?.enum === type ? use : undefined;
}

function counterOf(model: Model, { name }: LoopForm): Variable | undefined {
  const symbol = name && model.symbolOf(name);
  return symbol?.kind === "local" || symbol?.kind === "parameter" || symbol?.kind === "rangeVariable"
    ? symbol
    : undefined;
}

function courseOfSteps(model: Model, form: SteppingForm, counter: Variable): Course | undefined {
  const direction = directionOf(model, form.update, counter);
  const limit = limitOf(model, form, counter);
  if (!direction || !limit) return undefined;
  const first = boundOf(model, form.start);
  const last = lastValueWithin(model, limit, direction);
  if (first === undefined || last === undefined) return undefined;
  const isUpward = direction > 0n;
  const isEmpty = isUpward ? last < first : last > first;
  return isEmpty ? undefined : { first, last, isUpward, ends: [form.start, limit.right] };
}

function courseOfRange(model: Model, { range, start, count }: RangeForm): Course | undefined {
  if (model.callOf(range)?.method.owner?.fullName !== "System.Linq.Enumerable") return undefined;
  const first = boundOf(model, start);
  const rounds = boundOf(model, count);
  if (first === undefined || rounds === undefined || rounds <= 0n) return undefined;
  return { first, last: first + rounds - 1n, isUpward: true, ends: [start, count] };
}

/** `(E)i - 1` converts another number than `i`. */
function isPlainCastTo(model: Model, cast: SyntaxNode, type: EnumType): boolean {
  const consumer = consumerOf(cast);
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
function limitOf(model: Model, { condition, update }: SteppingForm, counter: Variable): ComparisonParts | undefined {
  const comparison = comparisonParts(condition);
  if (!comparison) return undefined;
  const side = [comparison.left, comparison.right].find((each) => each === update || isValueOf(model, each, counter));
  return side && comparisonAround(side);
}

/** Undefined where the bound is unknown, or the counter does not move towards it. */
function lastValueWithin(model: Model, { operator, right }: ComparisonParts, direction: bigint): bigint | undefined {
  const isApproached = operator === "!=" || operator.startsWith(direction > 0n ? "<" : ">");
  const bound = boundOf(model, right);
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

// Writes a step so that it wraps round from an enum's last value to its first.
import { code, type Context, type EnumType } from "../../src/authoring.js";
import type { Step } from "./steps.js";
import { abs, boundsOf, cycleOf, isContiguous, modulo } from "./values.js";

/** One way to write the value after a step. It gives undefined where it does not fit. */
type Form = (context: Context, step: Step) => string | undefined;

/** More cases than these would be no improvement. */
const MAX_CASES = 4;
const FIRST_WITH_SWITCH_EXPRESSIONS = 8;
const DATE_TYPES = ["System.DateTime", "System.DateTimeOffset", "System.DateOnly"];

const CASES_FIRST: readonly Form[] = [byCalendar, byCases, byRemainder];
const REMAINDER_FIRST: readonly Form[] = [byCalendar, byRemainder, byCases];

/** An expression for the value after the step, wrapped round. A step by one reads best as a test for the end. */
export function wrappedValue(context: Context, step: Step): string | undefined {
  return firstThatFits(context, step, abs(step.distance) > 1n ? REMAINDER_FIRST : CASES_FIRST);
}

/** The same for code that already uses `%`, which keeps it if it can. */
export function correctedWrap(context: Context, step: Step): string | undefined {
  return firstThatFits(context, step, REMAINDER_FIRST);
}

function firstThatFits(context: Context, step: Step, forms: readonly Form[]): string | undefined {
  for (const form of forms) {
    const text = form(context, step);
    if (text !== undefined) return text;
  }
  return undefined;
}

/** `date.AddDays(-1).DayOfWeek` */
function byCalendar({ model }: Context, { operand, distance }: Step): string | undefined {
  if (operand.kind !== "member_access_expression" || operand.name !== "DayOfWeek") return undefined;
  const date = operand.field("expression");
  if (!date || !DATE_TYPES.some((name) => model.typeOf(date).withoutNull.is(name))) return undefined;
  const dot = operand.operator === "?." ? "?." : ".";
  return `${date.text}${dot}AddDays(${distance}).DayOfWeek`;
}

/** `(Gear)((int)gear % 3 + 1)`, which reads the operand once. */
function byRemainder({ model, edit }: Context, { node, operand, type, distance }: Step): string | undefined {
  const cycle = cycleOf(type);
  const { lowest } = boundsOf(cycle);
  const mayOverflow = type.underlying.bits === 64 && lowest < type.underlying.min / 2n;
  const typeName = edit.nameOfType(type.type, node);
  if (!typeName || !isContiguous(cycle) || mayOverflow) return undefined;

  const count = BigInt(cycle.length);
  const nullable = model.typeOf(operand).isNullable ? "?" : "";
  // A cast to a keyword takes the same parentheses whichever keyword it is.
  const number = code`(int)${operand}`.replace("int", arithmeticTypeOf(type) + nullable);
  const offset = modulo(distance, count) - lowest;
  const dividend = offset === 0n ? number : `(${plus(number, offset)})`;
  const result = plus(`${dividend} % ${count}`, lowest);
  return `(${typeName}${nullable})(${result})`;
}

/** The integer type in which a sum on the enum's values has room. */
function arithmeticTypeOf({ underlying: { bits, keyword } }: EnumType): string {
  if (bits === 64) return keyword;
  return keyword === "uint" ? "long" : "int";
}

function plus(text: string, offset: bigint): string {
  if (offset === 0n) return text;
  return offset < 0n ? `${text} - ${-offset}` : `${text} + ${offset}`;
}

/** `floor == Floor.Roof ? Floor.Ground : floor + 1`, with a case for each value that the plain sum gets wrong. */
function byCases(context: Context, step: Step): string | undefined {
  const { model } = context;
  const { operand, type, distance } = step;
  const successors = successorsOf(type, distance);
  if (!successors) return undefined;
  const exceptions = new Map([...successors].filter(([value, next]) => next !== value + distance));
  if (exceptions.size > MAX_CASES || model.repeatabilityOf(operand) === "no") return undefined;
  const cases = namedPairs(context, step, exceptions);
  if (!cases) return undefined;

  const plainSum = distance < 0n ? code`${operand} - ${-distance}` : code`${operand} + ${distance}`;
  if (cases.length > 1 && allowsSwitchExpression(context, step)) {
    const arms = cases.map(({ from, to }) => `${from} => ${to}`);
    const subject = code`${operand}.Subject`.slice(0, -".Subject".length);
    return `${subject} switch { ${arms.join(", ")}, _ => ${plainSum} }`;
  }
  // Where every value is an exception, the last one needs no test.
  const isExhaustive = exceptions.size === successors.size && !model.typeOf(operand).isNullable;
  const tested = isExhaustive ? cases.slice(0, -1) : cases;
  const otherwise = isExhaustive ? cases.at(-1)?.to : plainSum;
  const branches = tested.map(({ from, to }) => `${code`${operand} == ${from}`} ? ${to}`);
  return [...branches, otherwise].join(" : ");
}

function allowsSwitchExpression({ model }: Context, { node, operand }: Step): boolean {
  const isInLanguage = model.projects.every(({ languageVersion }) => languageVersion >= FIRST_WITH_SWITCH_EXPRESSIONS);
  return isInLanguage && model.isInExpressionTree(node) === false && !model.typeOf(operand).isNullable;
}

/** Undefined where some value cannot be named at the step. */
function namedPairs(
  { edit }: Context,
  { node, type }: Step,
  successors: ReadonlyMap<bigint, bigint>,
): { from: string; to: string }[] | undefined {
  const pairs = [];
  for (const [value, next] of successors) {
    const from = edit.nameOfValue(type, value, node);
    const to = edit.nameOfValue(type, next, node);
    if (from === undefined || to === undefined) return undefined;
    pairs.push({ from, to });
  }
  return pairs;
}

/** Where each value should go. Undefined where counting in members would change a step that works today. */
function successorsOf(type: EnumType, distance: bigint): Map<bigint, bigint> | undefined {
  const cycle = cycleOf(type);
  const members = membersCrossedBy(distance, cycle);
  const successors = new Map<bigint, bigint>();
  for (const [index, value] of cycle.entries()) {
    const nextIndex = modulo(BigInt(index) + members, BigInt(cycle.length));
    successors.set(value, cycle[Number(nextIndex)] ?? value);
  }
  for (const [value, next] of successors) {
    const plainSum = value + distance;
    if (successors.has(plainSum) && next !== plainSum) return undefined;
  }
  return successors;
}

/** Among evenly spaced values such as 10, 20 and 30, `+ 10` is one member on. Elsewhere each unit is a member. */
function membersCrossedBy(distance: bigint, cycle: readonly bigint[]): bigint {
  const [first = 0n, second = 0n] = cycle;
  const stride = second - first;
  const isEvenlySpaced = cycle.every((value, index) => value === first + BigInt(index) * stride);
  return isEvenlySpaced && distance % stride === 0n ? distance / stride : distance;
}

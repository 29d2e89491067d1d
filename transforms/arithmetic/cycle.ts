// Going round an enum's values, and the C# that does it.
import {
  code,
  type Context,
  type EnumType,
  isInConditionalChain,
  type SyntaxNode,
  withParentheses,
} from "../../src/authoring.js";
import { consumerOf } from "./operands.js";
import type { Step } from "./steps.js";

/** A longer chain of `?:`, or a longer table, would be no improvement. */
const MAX_SPECIAL_CASES = 8;
const DATE_TYPES = ["System.DateTime", "System.DateTimeOffset", "System.DateOnly"];

/** The values that a step goes round: all of them, but for a last member that counts the others. */
export function cycleOf(type: EnumType): readonly bigint[] {
  const { values } = type;
  const highest = type.membersWithValue(values.at(-1) ?? 0n);
  return values.length > 2 && highest.every(({ name }) => isCountName(name)) ? values.slice(0, -1) : values;
}

function isCountName(name: string): boolean {
  return /^_*(?:count|num)_*$/i.test(name) || /[a-z]Count$|_COUNT$|^(?:[Nn]um(?:berOf)?[A-Z]|NUM_)/.test(name);
}

export const remainder = (value: bigint, modulus: bigint): bigint => ((value % modulus) + modulus) % modulus;
const plus = (offset: bigint): string => (offset === 0n ? "" : offset < 0n ? ` - ${-offset}` : ` + ${offset}`);

/** Where each value should go. Undefined where counting in members would change a step that works today. */
function successorsOf(type: EnumType, distance: bigint): Map<bigint, bigint> | undefined {
  const cycle = cycleOf(type);
  const [first = 0n, second = 0n] = cycle;
  const stride = second - first;
  const isRegular = distance % stride === 0n && cycle.every((value, index) => value === first + BigInt(index) * stride);
  const places = isRegular ? distance / stride : distance;
  const successors = new Map(
    cycle.map((value, index) => [
      value,
      cycle[Number(remainder(BigInt(index) + places, BigInt(cycle.length)))] ?? value,
    ]),
  );
  return cycle.every((value) => !successors.has(value + distance) || successors.get(value) === value + distance)
    ? successors
    : undefined;
}

/** `date.AddDays(-1).DayOfWeek` */
function byCalendar({ model }: Context, { operand, distance }: Step): string | undefined {
  const date =
    operand.kind === "member_access_expression" && operand.name === "DayOfWeek"
      ? operand.field("expression")
      : undefined;
  if (!date || !DATE_TYPES.some((name) => model.typeOf(date).withoutNull.is(name))) return undefined;
  return `${date.text}${operand.operator === "?." ? "?." : "."}AddDays(${distance}).DayOfWeek`;
}

/** `(Gear)((int)gear % 3 + 1)`, which reads the operand once. */
function byRemainder({ model, edit }: Context, { node, operand, type, distance }: Step): string | undefined {
  const cycle = cycleOf(type);
  const [lowest = 0n, count] = [cycle[0], BigInt(cycle.length)];
  const typeName = edit.nameOfType(type.type, node);
  const { bits, keyword, min } = type.underlying;
  if (!typeName || cycle.at(-1) !== lowest + count - 1n || (bits === 64 && lowest < min / 2n)) return undefined;
  const lift = model.typeOf(operand).isNullable ? "?" : "";
  const integer = bits === 64 ? keyword : keyword === "uint" ? "long" : "int";
  const number = code`(int)${operand}`.replace("int", integer + lift);
  const offset = remainder(distance, count) - lowest;
  return `(${typeName}${lift})(${offset === 0n ? number : `(${number}${plus(offset)})`} % ${count}${plus(lowest)})`;
}

/** `floor == Floor.Roof ? Floor.Ground : floor + 1`, with a case for each value that the plain sum gets wrong. */
function byCases({ model, edit }: Context, { node, operand, type, distance }: Step): string | undefined {
  const successors = successorsOf(type, distance);
  const special = [...(successors ?? [])].filter(([value, next]) => next !== value + distance);
  if (!successors || special.length > MAX_SPECIAL_CASES || model.repeatabilityOf(operand) === "no") return undefined;
  const names = special.map((pair) => pair.map((value) => edit.nameOfValue(type, value, node)));
  if (names.flat().includes(undefined)) return undefined;
  const isExhaustive = special.length === successors.size && !model.typeOf(operand).isNullable;
  const otherwise = isExhaustive
    ? names.pop()?.[1]
    : distance < 0n
      ? code`${operand} - ${-distance}`
      : code`${operand} + ${distance}`;
  return names.map(([value = "", next]) => `${code`${operand} == ${value}`} ? ${next} : `).join("") + otherwise;
}

/** `new[] { B, C, A }[Array.IndexOf(new[] { A, B, C }, Read())]`, which crosses gaps and reads the operand once. */
function byTable({ model, edit }: Context, { node, operand, type, distance }: Step): string | undefined {
  const successors = successorsOf(type, distance);
  const array = edit.qualifierFor(model.findType("System.Array"), node);
  if (!successors || !array || successors.size > MAX_SPECIAL_CASES || model.typeOf(operand).isNullable)
    return undefined;
  const [from = [], to = []] = [successors.keys(), successors.values()].map((values) =>
    [...values].map((value) => edit.nameOfValue(type, value, node)),
  );
  return from.includes(undefined)
    ? undefined
    : `new[] { ${to.join(", ")} }[${array}.IndexOf(new[] { ${from.join(", ")} }, ${operand.text})]`;
}

/** An expression for the value after the step, wrapped round. `keepsRemainder` is for code that already uses `%`. */
export function wrappedValue(context: Context, step: Step, keepsRemainder = false): string | undefined {
  const forms = keepsRemainder || step.distance ** 2n > 1n ? [byRemainder, byCases] : [byCases, byRemainder];
  return [byCalendar, ...forms, byTable].reduce<string | undefined>(
    (text, form) => text ?? form(context, step),
    undefined,
  );
}

/** Whether nothing takes the value of an expression. */
export function isDiscarded({ model }: Context, expression: SyntaxNode): boolean {
  const consumer = consumerOf(expression);
  if (consumer?.kind === "lambda_expression")
    return /^System\.(?:Action|EventHandler)\b/.test(model.targetTypeOf(consumer).definition?.fullName ?? "");
  if (consumer?.kind !== "arrow_expression_clause")
    return consumer?.kind === "expression_statement" || withParentheses(expression).role === "initializer";
  const owner = consumer.parent;
  if (owner?.kind === "accessor_declaration") return !owner.has("get");
  return (
    owner?.kind === "constructor_declaration" || (owner?.field("returns") ?? owner?.field("type"))?.text === "void"
  );
}

/** Whether the place that `x++` updates can be written out twice, as in `x = x + 1`. */
export function canBeRespelled({ model }: Context, place: SyntaxNode): boolean {
  if (isInConditionalChain(place)) return false;
  if (place.kind === "identifier" || model.repeatabilityOf(place) !== "no") return true;
  const owner = place.kind === "member_access_expression" ? place.field("expression") : undefined;
  return owner !== undefined && model.repeatabilityOf(owner) !== "no";
}

// The members that get a value which an earlier member has, other than by naming that member.
import {
  type EnumMember,
  type EnumType,
  type Model,
  type SyntaxNode,
  withoutParentheses,
} from "../../src/authoring.js";
import { isMarker } from "./kinship.js";

/** A member with an initializer, or the enum's first, and the members that count on from it. */
export type Run = [head: EnumMember, ...rest: EnumMember[]];

export interface Collision {
  readonly member: EnumMember;
  /** The members before it that have its value, and are no aliases themselves. */
  readonly earlier: readonly EnumMember[];
}

/** For each operator that makes a new value of another, the operand that leaves the value as it is. */
const NEUTRAL_OPERANDS: ReadonlyMap<string, bigint> = new Map([
  ["+", 0n],
  ["<<", 0n],
  [">>", 0n],
  ["*", 1n],
]);

export function runsOf(type: EnumType): Run[] {
  const runs: Run[] = [];
  for (const member of type.members) {
    const current = runs.at(-1);
    if (current && !initializerOf(member)) current.push(member);
    else runs.push([member]);
  }
  return runs;
}

export function collisionsAmong(model: Model, members: readonly EnumMember[]): Collision[] {
  return members.flatMap((member) => collisionOf(model, member) ?? []);
}

function collisionOf(model: Model, member: EnumMember): Collision | undefined {
  const before = member.enum.membersWithValue(member.value ?? 0n).filter(({ index }) => index < member.index);
  if (before.length === 0 || !hasOwnNumber(model, member)) return undefined;
  // Counting on into a value that came from a constant is an accident too.
  const countsOn = !initializerOf(member);
  const earlier = before.filter((other) => hasOwnNumber(model, other) || (countsOn && !namesOtherMember(other)));
  return earlier.length > 0 ? { member, earlier } : undefined;
}

/**
 * Whether a member is meant to get a number of its own: by position, as a literal, or as in `Base + 2` or `Last << 1`.
 */
export function hasOwnNumber(model: Model, member: EnumMember): boolean {
  const initializer = initializerOf(member);
  if (!initializer || hasNoNames(initializer)) return true;
  const operation = withoutParentheses(initializer);
  const neutral = operation.kind === "binary_expression" ? NEUTRAL_OPERANDS.get(operation.operator ?? "") : undefined;
  if (neutral === undefined || isMarker(member)) return false;
  const isCommutative = operation.operator === "+" || operation.operator === "*";
  const operands = isCommutative ? operation.children : operation.fields("right");
  return operands.some((operand) => hasNoNames(operand) && model.constantOf(operand) !== neutral);
}

/** Whether a member's value rests on no other member, so that naming it makes no cycle. */
export function restsOnNoName(member: EnumMember): boolean {
  const head = member.enum.members.findLast((each) => each.index <= member.index && initializerOf(each));
  return !head || hasNoNames(initializerOf(head));
}

export function isWrittenAsNumber(member: EnumMember): boolean {
  const initializer = initializerOf(member);
  return initializer !== undefined && hasNoNames(initializer);
}

export function initializerOf(member: EnumMember): SyntaxNode | undefined {
  return member.declaration?.field("value");
}

function namesOtherMember(member: EnumMember): boolean {
  return identifiersIn(initializerOf(member)).some(({ name = "" }) => member.enum.member(name));
}

function hasNoNames(expression: SyntaxNode | undefined): boolean {
  return identifiersIn(expression).length === 0;
}

function identifiersIn(expression: SyntaxNode | undefined): SyntaxNode[] {
  return expression ? [...expression.descendants("identifier")] : [];
}

// Writes a test of a value against some members, in the place of a test of its name.
import {
  code,
  type Context,
  type Edit,
  type EnumMember,
  isInConditionalChain,
  mayBeStatement,
  type Model,
} from "../../src/authoring.js";
import type { Test } from "./equality.js";
import { hasNullableValue, type Name, valueOf } from "./operands.js";

/** With more members than this, a property or a set of the enum's own would read better. */
const MAX_MEMBERS = 12;

/** `x == A`, `x is A or B`, or before C# 9 `x == A || x == B`. */
export function testMembersInstead(
  context: Context,
  name: Name,
  test: Test,
  members: readonly EnumMember[],
): Edit | undefined {
  const { model, edit } = context;
  const { node, isNegated } = test;
  const value = valueOf(edit, name);
  const names = namesOf(context, test, members);
  if (!value || !names || !canReplace(model, test)) return undefined;

  const comparisons = names.map((member) => code`${value} ${isNegated ? "!=" : "=="} ${member}`);
  const hasOrPattern = model.project.languageVersion >= 9 && model.isInExpressionTree(node) === false;
  if (names.length > 1 && hasOrPattern) {
    const pattern = isNegated ? `not (${names.join(" or ")})` : names.join(" or ");
    // The placeholder gets the value the parentheses that it needs before `is`.
    return edit.replace(node, code`${value} is null`.replace(/null$/, pattern));
  }
  if (names.length > 1 && !name.stored && model.repeatabilityOf(name.printed.value) === "no") return undefined;
  return edit.replace(node, comparisons.join(isNegated ? " && " : " || "));
}

/** `x.HasFlag(A)`, or `(x & (A | B)) != 0` for any of several. */
export function testBitsInstead(
  context: Context,
  name: Name,
  test: Test,
  flags: readonly EnumMember[],
): Edit | undefined {
  const { model, edit } = context;
  const { node, isNegated } = test;
  const value = valueOf(edit, name);
  const names = namesOf(context, test, flags);
  const [flag] = names ?? [];
  if (!value || !names || !flag || name.printed.form === "GetName" || !canReplace(model, test)) return undefined;

  if (names.length > 1) {
    if (hasNullableValue(name) || !flags.every(isOneBit)) return undefined;
    const bits = code`${value} & ${names.join(" | ")}`;
    return edit.replace(node, code`${bits} ${isNegated ? "==" : "!="} 0`);
  }
  // Every value has the flag zero, so that one is compared instead.
  const isZero = flags[0]?.value === 0n;
  if (!isZero && !hasNullableValue(name) && isHasFlagAvailable(model)) {
    return edit.replace(node, (isNegated ? "!" : "") + code`${value}.HasFlag(${flag})`);
  }
  const bits = isZero ? value : code`${value} & ${flag}`;
  return edit.replace(node, code`${bits} ${isNegated ? "!=" : "=="} ${flag}`);
}

/** One name for each value. Undefined where some value has none that the code may use. */
function namesOf({ edit }: Context, { node }: Test, members: readonly EnumMember[]): string[] | undefined {
  const names = new Map<bigint | EnumMember, string | undefined>();
  for (const member of members) {
    const key = member.value ?? member;
    names.set(key, names.get(key) ?? edit.nameOfMember(member, node));
  }
  const written = [...names.values()];
  return written.length <= MAX_MEMBERS && written.every((each) => each !== undefined) ? written : undefined;
}

/** A comparison is no statement, and gives no `bool?` as a chain with `?.` does. */
function canReplace(model: Model, { node }: Test): boolean {
  return node.kind !== "invocation_expression" || !(mayBeStatement(model, node) || isInConditionalChain(node));
}

function isOneBit({ value }: EnumMember): boolean {
  return value !== undefined && value > 0n && (value & (value - 1n)) === 0n;
}

function isHasFlagAvailable(model: Model): boolean {
  const overloads = model.findType("System.Enum").definition?.members("HasFlag") ?? [];
  return overloads.some((method) => model.isAvailable(method));
}

import { fitsIn, wrapTo } from "../integers.js";
import type { EnumMember, EnumType } from "./enum-type.js";

/** The runtime orders an enum's values as unsigned numbers, so negative ones come last. */
export function valuesInRuntimeOrder(type: EnumType): bigint[] {
  const { values } = type;
  return [...values.filter((value) => value >= 0n), ...values.filter((value) => value < 0n)];
}

/**
 * The named values that `ToString` prints for a value, in the order printed: the value itself, or for a `[Flags]` enum its parts.
 * Undefined where it prints a number.
 */
export function printedParts(type: EnumType, value: bigint): bigint[] | undefined {
  if (type.membersWithValue(value).length > 0) return [value];
  if (!type.isFlags || value === 0n) return undefined;
  const parts: bigint[] = [];
  let rest = value;
  for (const part of valuesInRuntimeOrder(type).reverse()) {
    if (part === 0n || (rest & part) !== part) continue;
    parts.unshift(part);
    rest &= ~part;
  }
  return rest === 0n ? parts : undefined;
}

/** What `ToString()` gives. Undefined where the runtime may choose among several names, or some value is unknown. */
export function formatValue(type: EnumType, value: bigint): string | undefined {
  if (!type.isComplete) return undefined;
  const names = printedParts(type, value)?.map((part) => type.membersWithValue(part));
  if (!names) return String(value);
  return names.every((members) => members.length === 1) ? names.map(([member]) => member?.name).join(", ") : undefined;
}

/** `members` is empty for a number. `ambiguous` means that the result hangs on the runtime's choice, or on an unknown value. */
export type ParseOutcome =
  | { kind: "value"; value: bigint; members: readonly EnumMember[] }
  | { kind: "throws"; part: string }
  | { kind: "ambiguous" };

const WHITE_SPACE = "[\\t-\\r \\x85\\xa0\\u1680\\u2000-\\u200a\\u2028\\u2029\\u202f\\u205f\\u3000]";
const OUTER_SPACE = new RegExp(`^${WHITE_SPACE}+|${WHITE_SPACE}+$`, "g");

/** What `Enum.Parse` makes of a text. */
export function parseValue(type: EnumType, text: string, ignoresCase: boolean): ParseOutcome {
  const trimmed = text.replace(OUTER_SPACE, "");
  if (/^[-+]?\d+$/.test(trimmed)) {
    const value = BigInt(trimmed.replace(/^\+/, ""));
    return fitsIn(value, type.underlying) ? { kind: "value", value, members: [] } : { kind: "throws", part: trimmed };
  }
  const members: EnumMember[] = [];
  let value = 0n;
  for (const part of trimmed.split(",").map((name) => name.replace(OUTER_SPACE, ""))) {
    const matches = ignoresCase ? type.members.filter(({ name }) => name.toUpperCase() === part.toUpperCase()) : [];
    const member = type.member(part) ?? matches[0];
    if (!member) return { kind: "throws", part };
    const foldsBeyondAscii = member.name !== part && /[^ -~]/.test(part + member.name);
    if (member.value === undefined || foldsBeyondAscii || matches.some((match) => match.value !== member.value))
      return { kind: "ambiguous" };
    members.push(member);
    value |= member.value;
  }
  return { kind: "value", value: wrapTo(value, type.underlying), members };
}

// How the runtime turns an enum's value into text, and text into a value.
import { fitsIn, wrapTo } from "../integers.js";
import type { EnumMember, EnumType } from "./enum-type.js";

/**
 * The values as `Enum.GetValues` lists them.
 * The runtime orders an enum's values as unsigned numbers, so negative ones come last.
 */
export function valuesInRuntimeOrder(type: EnumType): bigint[] {
  const { values } = type;
  return [...values.filter((value) => value >= 0n), ...values.filter((value) => value < 0n)];
}

/**
 * The named values that `ToString` prints for a value, in the order printed: the value itself, or for a `[Flags]` enum
 * its parts. Undefined where it prints a number.
 */
export function printedParts(type: EnumType, value: bigint): bigint[] | undefined {
  if (type.membersWithValue(value).length > 0) return [value];
  if (!type.isFlags || value === 0n) return undefined;
  const parts: bigint[] = [];
  let rest = value;
  // The runtime takes each value whose bits are all still left, from the highest down.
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
  const parts = printedParts(type, value);
  if (!parts) return String(value);
  const membersByPart = parts.map((part) => type.membersWithValue(part));
  if (membersByPart.some((members) => members.length !== 1)) return undefined;
  return membersByPart.map(([member]) => member?.name).join(", ");
}

/** `members` is empty for a number. An `ambiguous` result depends on the runtime's choice, or on an unknown value. */
export type ParseOutcome =
  | { kind: "value"; value: bigint; members: readonly EnumMember[] }
  | { kind: "throws"; part: string }
  | { kind: "ambiguous" };

/** What `char.IsWhiteSpace` accepts, which is not quite what JavaScript's `trim` removes. */
const WHITE_SPACE = "[\\t-\\r \\x85\\xa0\\u1680\\u2000-\\u200a\\u2028\\u2029\\u202f\\u205f\\u3000]";
const OUTER_SPACE = new RegExp(`^${WHITE_SPACE}+|${WHITE_SPACE}+$`, "g");

/** What `Enum.Parse` makes of a text: a number, or names with commas between them. */
export function parseValue(type: EnumType, text: string, ignoresCase: boolean): ParseOutcome {
  const trimmed = trim(text);
  if (/^[-+]?\d+$/.test(trimmed)) return parseNumber(type, trimmed);

  const members: EnumMember[] = [];
  let value = 0n;
  for (const part of trimmed.split(",").map(trim)) {
    const matches = ignoresCase ? type.members.filter(({ name }) => name.toUpperCase() === part.toUpperCase()) : [];
    const member = type.member(part) ?? matches[0];
    if (!member) return { kind: "throws", part };
    // JavaScript and .NET are only certain to agree on the case of ASCII letters.
    const foldsBeyondAscii = member.name !== part && /[^ -~]/.test(part + member.name);
    if (member.value === undefined || foldsBeyondAscii) return { kind: "ambiguous" };
    if (matches.some((match) => match.value !== member.value)) return { kind: "ambiguous" };
    members.push(member);
    value |= member.value;
  }
  return { kind: "value", value: wrapTo(value, type.underlying), members };
}

function parseNumber(type: EnumType, text: string): ParseOutcome {
  const value = BigInt(text.replace(/^\+/, ""));
  return fitsIn(value, type.underlying) ? { kind: "value", value, members: [] } : { kind: "throws", part: text };
}

function trim(text: string): string {
  return text.replace(OUTER_SPACE, "");
}

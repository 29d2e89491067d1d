// The signs that two members with one value are two names for one thing.
import { type EnumMember, isSingleBit } from "../../src/authoring.js";

/** Names for a role that another member plays, such as the end of a range. */
const MARKER_NAMES = [
  /^(?:First|Last|Min(?:imum)?|Max(?:imum)?|Default|Latest|Current|All)(?![a-z]|Name$)/,
  /(?:First|Last|Min|Max|Default|Mask|Start|Begin|End)$/,
  /(?:^|_)(?:MIN|MAX|DEFAULT|MASK|ALL)(?:_|$)|(?:^|_)[A-Z]*(?:FIRST|LAST)(?:_|$)/,
];
/** Markers that can be nothing else. One such as `MaxSpeed` or `GameStart` may be a member in its own right. */
const ROLE_NAME = /^(?:first|last|min(?:imum)?|max(?:imum)?|default|latest|current)(?:\w*valid|_?value)?$/i;
const SAYS_ALIAS = /\b(?:alias|synonym|same (?:value )?as|(?:another|old|former) name)\b/i;
/** Shorter names that differ in one letter are different words, such as `Row` and `Raw`. */
const MIN_SPELLING_LENGTH = 4;
/** Below this, a number is more likely a position in a list than a code. */
const MIN_CODE = 16n;

export function isMarker({ name }: EnumMember): boolean {
  return MARKER_NAMES.some((pattern) => pattern.test(name));
}

/** Whether the code itself tells that a member is another name of an earlier one. */
export function isOtherNameOf(member: EnumMember, earlier: EnumMember): boolean {
  if (isMarker(earlier)) return false;
  return (
    ROLE_NAME.test(member.name) ||
    member.isObsolete ||
    isCalledAlias(member) ||
    areSpellingsOfOneWord(member.name, earlier.name)
  );
}

/** Whether a comment above the member, or at the end of its line, says that it is an alias. */
export function isCalledAlias({ declaration, enum: type, index }: EnumMember): boolean {
  const whole = type.declaration;
  const previous = type.members[index - 1]?.declaration;
  if (!whole || !declaration || !previous) return false;
  const above = whole.text.slice(previous.end - whole.start, declaration.start - whole.start).replace(/^.*/, "");
  const beside = /^[\s,]*?\/[/*].*/.exec(whole.text.slice(declaration.end - whole.start).split("\n", 1)[0] ?? "");
  return SAYS_ALIAS.test(`${above} ${beside?.[0] ?? ""}`);
}

/** `Gray` and `Grey`, or `Canceled` and `Cancelled`, but not `AxisX` and `AxisY`, or `Stage1` and `Stage2`. */
function areSpellingsOfOneWord(first: string, second: string): boolean {
  const plain = (name: string): string => name.replaceAll("_", "").toLowerCase();
  if (plain(first) === plain(second)) return true;
  if (Math.min(first.length, second.length) < MIN_SPELLING_LENGTH) return false;
  let start = 0;
  while (first[start] === second[start]) start++;
  let end = 0;
  while (end < Math.min(first.length, second.length) - start && first.at(-1 - end) === second.at(-1 - end)) end++;
  const differences = [first, second].map((name) => name.slice(start, name.length - end));
  return start > 1 && end > 0 && differences.every((difference) => /^[a-z]?$/.test(difference));
}

/**
 * Whether a repeated number is a code from outside, such as a port, which was more likely looked up twice than mistyped.
 * A number that continues a count, a row of bits or even steps is none, nor is one that is copied from the line above.
 */
export function repeatsCode(member: EnumMember, earlier: EnumMember): boolean {
  const { enum: type, value = 0n } = member;
  if (value < MIN_CODE || type.isFlags || isSingleBit(type, value) || earlier.index === member.index - 1) return false;
  const step = type.values.find((each) => each > 0n) ?? 1n;
  const hasNeighbour = [value - 1n, value + 1n]
    .flatMap((each) => type.membersWithValue(each))
    .some(({ index }) => index < member.index);
  return !hasNeighbour && !type.values.every((each) => each % step === 0n);
}

// What the numbers of an enum with no `[Flags]` say about whether its values are meant to be combined.
import { type EnumMember, type EnumType, isLaidOutAsBits, isSingleBit, singleBitsIn } from "../../src/authoring.js";

/**
 * `ambiguous` is `{ None, Left, Right }`, whose numbers are both bits and a count. `mixed` has fields and masks, as the
 * constants of a native API do, or cannot be judged.
 */
export type Layout = "bits" | "ambiguous" | "plain" | "mixed";

const NAME_FOR_NO_FLAGS = /^(?:none|nothing|empty|default|zero|null)$|none$/i;
const NAME_WITH_NO = /^Not?[A-Z_]/;
const NAME_FOR_COMBINATION = /^(?:all|both|any|full|every)/i;

export function layoutOf(type: EnumType): Layout {
  if (type.isFlags) return "bits";
  if (!type.isComplete || type.members.some(({ name }) => /mask$|^mask/i.test(name))) return "mixed";
  if (isLaidOutAsBits(type)) return layoutOfBits(type);
  if (type.values.length < 2 || isWrittenInBits(type) || namesItsCombinations(type)) return "mixed";
  const fewAreBits = singleBitsIn(type).length * 2 < type.values.length;
  return !type.hasGaps || (fewAreBits && !isWrittenInHex(type) && type.declaration) ? "plain" : "mixed";
}

function layoutOfBits(type: EnumType): Layout {
  if (type.hasGaps || type.values.length > 3 || isWrittenInBits(type) || isWrittenInHex(type)) return "bits";
  return countsFromZero(type) ? "plain" : "ambiguous";
}

/** Whether the numbers are 0, 1, 2 and so on, and 0 is a member like the others, as in `{ Red, Green, Blue }`. */
export function countsFromZero(type: EnumType): boolean {
  const meansNoFlags = ({ name }: EnumMember): boolean => NAME_FOR_NO_FLAGS.test(name) || NAME_WITH_NO.test(name);
  return !type.hasGaps && !type.membersWithValue(0n).every(meansNoFlags);
}

function isWrittenInBits({ members }: EnumType): boolean {
  return members.some(({ declaration }) => /[|~]|<<|\b0b/.test(declaration?.field("value")?.text ?? ""));
}

function isWrittenInHex({ members }: EnumType): boolean {
  return members.some(({ declaration }) => /\b0x/i.test(declaration?.field("value")?.text ?? ""));
}

/** As `{ None, Read, Write, ReadWrite }` does, or `{ None, Bold }`. */
function namesItsCombinations(type: EnumType): boolean {
  const combinations = type.values.filter((value) => value !== 0n && !isSingleBit(type, value));
  if (combinations.length === 0) return NAME_FOR_NO_FLAGS.test(type.membersWithValue(0n)[0]?.name ?? "");
  return combinations.every((value) => {
    const name = type.membersWithValue(value)[0]?.name.toLowerCase() ?? "";
    const flags = namesOfFlagsIn(type, value);
    return (
      NAME_FOR_COMBINATION.test(name) || (flags.length > 1 && flags.every((flag) => name.includes(flag.toLowerCase())))
    );
  });
}

export function namesOfFlagsIn(type: EnumType, value: bigint): string[] {
  return singleBitsIn(type, value).map((bit) => type.membersWithValue(bit)[0]?.name ?? "");
}

import type { EnumMember, EnumType } from "../semantics/enums/enum-type.js";
import type { Model } from "../semantics/model.js";
import { escapeName } from "../syntax/identifiers.js";

/** The name that is to be printed for a value: the first declared that is not obsolete. */
export function canonicalMemberOf(type: EnumType, value: bigint): EnumMember | undefined {
  const members = type.membersWithValue(value);
  return members.find(({ isObsolete }) => !isObsolete) ?? members[0];
}

/** Each use of an enum asks for these, and a large enum has many uses. */
const canonicalMembers = new WeakMap<Model, Map<EnumType, readonly EnumMember[]>>();

/** The canonical member of each value with several names. A value that the targets do not know yet prints as a number there, and stays so. */
export function canonicalMembersOf(model: Model, type: EnumType): readonly EnumMember[] {
  const known = canonicalMembers.get(model) ?? new Map<EnumType, readonly EnumMember[]>();
  const isAliased = (members: readonly EnumMember[]): boolean =>
    members.length > 1 && members.some((member) => model.isAvailable(member));
  const members =
    known.get(type) ??
    type.values.flatMap((value) => (isAliased(type.membersWithValue(value)) && canonicalMemberOf(type, value)) || []);
  canonicalMembers.set(model, known.set(type, members));
  return members;
}

/** How the helper's code spells things where it stands. */
export interface Spelling {
  readonly enumName: string;
  /** `System.Enum` and `System.Array`. */
  readonly systemEnum: string;
  readonly systemArray: string;
  readonly hasNameof: boolean;
  /** From C# 8 on, a plain null would be a warning wherever nullable references are on. */
  readonly null: "null" | "null!";
}

/** A member that is obsolete, or that some target lacks, is given by its number. */
export function caseFor(
  model: Model,
  member: EnumMember,
  { enumName, hasNameof }: Pick<Spelling, "enumName" | "hasNameof">,
): string {
  const canBeNamed = !member.isObsolete && model.isAvailable(member);
  const value = member.value ?? 0n;
  const label = canBeNamed
    ? `${enumName}.${escapeName(member.name)}`
    : `(${enumName})${value < 0n ? `(${value})` : value}`;
  return `case ${label}: return ${canBeNamed && hasNameof ? `nameof(${label})` : `"${member.name}"`};`;
}

/** The declaration of a helper class, in C# 6. `header` is such as `public static class TierCanonicalName`. */
export function helperLines(header: string, type: EnumType, cases: readonly string[], spelling: Spelling): string[] {
  const { enumName, systemEnum, systemArray } = spelling;
  const combination = [
    "",
    "\t\tstring[] flags = value.ToString().Split(',');",
    "\t\tif (flags.Length == 1) return flags[0];",
    `\t\treturn string.Join(", ", ${systemArray}.ConvertAll(flags, flag => Of((${enumName})${systemEnum}.Parse(typeof(${enumName}), flag))));`,
  ];
  return [
    `/// <summary>Gives one fixed name for each value of <see cref="${enumName}"/>, where the runtime would choose among several.</summary>`,
    header,
    "{",
    "\t/// <summary>Stands in for <c>value.ToString()</c>.</summary>",
    `\tpublic static string Of(${enumName} value)`,
    "\t{",
    "\t\tswitch (value)",
    "\t\t{",
    ...cases.map((line) => `\t\t\t${line}`),
    ...(type.isFlags ? ["\t\t}", ...combination] : ["\t\t\tdefault: return value.ToString();", "\t\t}"]),
    "\t}",
    "",
    "\t/// <summary>Stands in for <c>value?.ToString()</c>: null gives null.</summary>",
    `\tpublic static string Of(${enumName}? value)`,
    "\t{",
    `\t\treturn value.HasValue ? Of(value.Value) : ${spelling.null};`,
    "\t}",
    "",
    "\t/// <summary>Stands in for <c>Enum.GetName</c>: a value with no name gives null.</summary>",
    "\tpublic static string GetName(object value)",
    "\t{",
    `\t\tif (${systemEnum}.GetName(typeof(${enumName}), value) == null) return ${spelling.null};`,
    `\t\treturn Of((${enumName})${systemEnum}.ToObject(typeof(${enumName}), value));`,
    "\t}",
    "}",
  ];
}

// The C# text of the generated class `<Enum>CanonicalName`.
import { canonicalMemberOf, canonicalMembersOf } from "../../analysis/printed-names/canonical-names.js";
import type { EnumMember, EnumType } from "../../semantics/enums/enum-type.js";
import type { Model } from "../../semantics/model.js";
import { escapeName } from "../../syntax/identifiers.js";
import type { Span } from "../../syntax/span.js";

/** How a `case` of the helper spells things where it stands. */
export interface CaseSpelling {
  readonly enumName: string;
  readonly hasNameof: boolean;
}

/** How the whole helper spells things where it stands. */
export interface Spelling extends CaseSpelling {
  /** `System.Enum`. */
  readonly systemEnum: string;
  /** `System.Array`. */
  readonly systemArray: string;
  readonly null: "null" | "null!";
}

/** Whether `nameof` is the operator at a place, and no method of that name hides it. */
export function isNameofFree(model: Model, at: Span): boolean {
  return model.lookup("nameof", at, "invoked").status === "unknown";
}

/** From C# 8 on, a plain null would be a warning wherever nullable references are on. */
export function nullFor(model: Model): Spelling["null"] {
  return model.projects.every(({ languageVersion }) => languageVersion >= 8) ? "null!" : "null";
}

/**
 * One `case` for each value that has several names in any `#if` branch, by the name that it returns. Undefined where no
 * one list is right for all the branches.
 */
export function casesFor(model: Model, type: EnumType, spelling: CaseSpelling): Map<string, string> | undefined {
  const others = inOtherBranches(model, type);
  const isDeclaredAlike = (other: EnumType): boolean =>
    other.definition.access === type.definition.access && other.isFlags === type.isFlags;
  if (!others.every(isDeclaredAlike)) return undefined;

  const canonical = [type, ...others].flatMap((variant) => canonicalMembersOf(model, variant));
  canonical.sort((a, b) => positionOf(a) - positionOf(b));
  const cases = new Map<string, string>();
  for (const { name } of canonical) {
    if (cases.has(name)) continue;
    const line = caseFor(model, type.member(name), spelling);
    if (line === undefined) return undefined;
    if (others.some((other) => caseFor(model, other.member(name), spelling) !== line)) return undefined;
    cases.set(name, line);
  }
  return cases;
}

/** The same declaration, as each other choice of `#if` symbols sees it. */
function inOtherBranches(model: Model, { declaration, definition }: EnumType): EnumType[] {
  if (!declaration) return [];
  const branches = model.modelOf(declaration, definition).withOtherBranches().slice(1);
  return branches
    .flatMap((branch) => branch.findType(definition.fullName).enum ?? [])
    .filter((other) => other.declaration?.end === declaration.end);
}

function positionOf(member: EnumMember): number {
  return member.declaration?.start ?? member.index;
}

/** Undefined unless the member is the canonical one for its value. */
function caseFor(model: Model, member: EnumMember | undefined, spelling: CaseSpelling): string | undefined {
  if (member?.value === undefined || canonicalMemberOf(member.enum, member.value) !== member) return undefined;
  const { name, value } = member;
  // Naming such a member would be a warning, or an error on some target.
  if (member.isObsolete || !model.isAvailable(member)) {
    const number = value < 0n ? `(${value})` : value;
    return `case (${spelling.enumName})${number}: return "${name}";`;
  }
  const label = `${spelling.enumName}.${escapeName(name)}`;
  const text = spelling.hasNameof ? `nameof(${label})` : `"${name}"`;
  return `case ${label}: return ${text};`;
}

/** The declaration of a helper class, in C# 6. `header` is such as `public static class TierCanonicalName`. */
export function helperLines(header: string, type: EnumType, cases: Iterable<string>, spelling: Spelling): string[] {
  const { enumName, systemEnum, systemArray } = spelling;
  const plainEnding = ["\t\t\tdefault: return value.ToString();", "\t\t}"];
  const flagsEnding = [
    "\t\t}",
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
    ...Array.from(cases, (line) => `\t\t\t${line}`),
    ...(type.isFlags ? flagsEnding : plainEnding),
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

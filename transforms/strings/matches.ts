// Which value of an enum has a name that equals a given text.
import { type Context, type EnumMember, type EnumType, parseValue, printedParts } from "../../src/authoring.js";
import { shortList } from "../lists.js";
import { foldsNull, type Name, type Text } from "./operands.js";
import { isUsable } from "./places.js";
import { dependsOnCulture, fold, type Folding, normalized, type TextRule } from "./text-rules.js";
import { nearestName, quoted, withArticle } from "./wording.js";

/** The text stands for one value. */
export interface ValueMatch {
  readonly kind: "value";
  /** Null for a nullable's null. */
  readonly value: bigint | null;
  /** The value as C#. */
  readonly written: string;
  /** Why comparing values may give another answer than comparing texts. */
  readonly risk: string | undefined;
  /** Whether the value is known to have several names. */
  readonly isAliased: boolean;
  /** Whether the current culture can change the name so that the text misses it. */
  readonly dependsOnCulture: boolean;
}

export type Match =
  | ValueMatch
  /** No value has this name. `reason` is one or two sentences. */
  | { readonly kind: "never"; readonly reason: string }
  /** The text can match, but no one value can be written for it. `reason` is a clause. */
  | { readonly kind: "manual"; readonly reason: string }
  /** The text may well be the right way to say it, so there is nothing to report. */
  | { readonly kind: "deliberate" };

/** A value, and the members that a text names to make it up. */
interface Parsed {
  readonly value: bigint | undefined;
  readonly members: readonly EnumMember[];
}

export const FAILS_IN_TURKISH = "today the test fails in Turkish, which cases the letter i differently";
export const THROWS_ON_NULL = "the code now throws where there is no name";

const DELIBERATE: Match = { kind: "deliberate" };
const NULL_VALUE: Match = {
  kind: "value",
  value: null,
  written: "null",
  risk: undefined,
  isAliased: false,
  dependsOnCulture: false,
};

export function matchOf(context: Context, name: Name, constant: Text, rule: TextRule): Match {
  const { text, source } = constant;
  const type = name.enum;
  // Code tests a variable for null or "" out of habit, and a field may not be set yet.
  if (!text && name.stored) return DELIBERATE;
  if (text === null || name.textsForNull.includes(text)) return matchOfNoName(name, text);

  const equalsText = (printed: string): boolean => seenAs(printed, name, rule) === normalized(text, rule);
  const named = type.members.filter((member) => equalsText(member.name));
  const [first] = named;
  const parsed = first ? { value: first.value, members: [first] } : unnamedValuePrintedAs(name, text, equalsText);
  if (!parsed) {
    const mayBeUnknownValue = !type.isComplete && /[,\d]/.test(text);
    if (mayBeUnknownValue || isBeyondAscii(name, rule, text)) return DELIBERATE;
    return { kind: "never", reason: whyNever(name, text) };
  }

  if (source && !source.member.type.equals(type.type)) {
    return { kind: "manual", reason: `the text is a name from another enum, ${source.member.enum.name}` };
  }
  if (named.some((member) => member.value !== parsed.value)) {
    return { kind: "manual", reason: `it matches ${shortList(named.map(String))}` };
  }
  return matchOfValue(context, name, constant, rule, parsed);
}

export function failsInSomeCulture(match: Match): boolean {
  return match.kind === "value" && match.dependsOnCulture;
}

/** For null, and for a text that a null value gives. */
function matchOfNoName({ printed, textsForNull, enum: type }: Name, text: string | null): Match {
  // GetName gives null for every value with no name, which no one value can stand for.
  if (printed.form === "GetName") return DELIBERATE;
  if (textsForNull.includes(text)) return textsForNull.length === 1 ? NULL_VALUE : DELIBERATE;
  return { kind: "never", reason: `The name of ${withArticle(type)} is never null.` };
}

function matchOfValue({ model, edit }: Context, name: Name, constant: Text, rule: TextRule, parsed: Parsed): Match {
  const { value, members } = parsed;
  const { source, node } = constant;
  const type = name.enum;
  // A number is no name, and no rename can break it.
  if (value === undefined || members.length === 0) return DELIBERATE;
  if (!members.every((member) => source !== undefined || isUsable(model, member, node))) return DELIBERATE;
  if (constant.heldIn) return { kind: "manual", reason: `the text comes from ${constant.heldIn}` };

  const names = source ? [source.name.text] : members.map((member) => edit.nameOfMember(member, node));
  if (names.includes(undefined)) return { kind: "manual", reason: `${type.name} cannot be named here for certain` };
  // Where the runtime prints both sides, it chooses the same name for both.
  const aliasing = source?.isPrinted ? undefined : aliasRisk(name, members, rule);
  const isSpoiltByCulture =
    constant.folding?.culture !== "current" && members.some((member) => dependsOnCulture(member.name, name.folding));
  const cultureRisk = isSpoiltByCulture ? FAILS_IN_TURKISH : undefined;
  return {
    kind: "value",
    value,
    written: names.join(" | "),
    risk: aliasing ?? cultureRisk ?? textRisk(name, rule, constant.folding),
    isAliased: aliasing !== undefined && type.isComplete,
    dependsOnCulture: isSpoiltByCulture,
  };
}

/** A member's name as the comparison sees it. */
export function seenAs(memberName: string, name: Name, rule: TextRule): string {
  return rule.ignoresCase ? normalized(memberName, rule) : fold(memberName, name.folding);
}

export function ignoresCase(name: Name, rule: TextRule): boolean {
  return rule.ignoresCase || name.folding !== undefined;
}

/** Whether the runtime may fold or compare these texts in ways that we do not model. */
export function isBeyondAscii(name: Name, rule: TextRule, text = ""): boolean {
  if (!ignoresCase(name, rule) && rule.culture === "none") return false;
  return !isAscii(text) || name.enum.members.some((member) => !isAscii(member.name));
}

/** Why a comparison of text may differ from one of values, whichever values they are. */
export function textRisk(name: Name, rule: TextRule, otherFolding?: Folding): string | undefined {
  const usesCurrentCulture = [rule, name.folding, otherFolding].some((step) => step?.culture === "current");
  if (usesCurrentCulture) return "the comparison of text depends on the current culture";
  if (isBeyondAscii(name, rule)) return "the runtime has rules of its own for comparing letters outside ASCII";
  return foldsNull(name) ? THROWS_ON_NULL : undefined;
}

function aliasRisk(name: Name, members: readonly EnumMember[], rule: TextRule): string | undefined {
  const type = name.enum;
  if (!type.isComplete) return `some values of ${type.name} are unknown, and may have several names`;
  for (const member of members) {
    const aliases = type.membersWithValue(member.value ?? 0n).map((alias) => alias.name);
    const seen = seenAs(member.name, name, rule);
    if (aliases.every((alias) => seenAs(alias, name, rule) === seen)) continue;
    return `${shortList(aliases)} are one value, and the runtime may print any of these names`;
  }
  return undefined;
}

/** The value with no name of its own that prints as this text: a list of flags, or a number. */
function unnamedValuePrintedAs(name: Name, text: string, equalsText: (printed: string) => boolean): Parsed | undefined {
  const parsed = name.printed.form === "GetName" ? undefined : parseInAnyCase(name.enum, text);
  if (!parsed) return undefined;
  const { value, members } = parsed;
  const parts = printedParts(name.enum, value);
  if (!parts) return equalsText(String(value)) ? parsed : undefined;
  const isInOrder = parts.length === members.length && parts.every((part, index) => members[index]?.value === part);
  return isInOrder && equalsText(members.map((member) => member.name).join(", ")) ? parsed : undefined;
}

/** A name in the right case wins over one in another. */
function parseInAnyCase(type: EnumType, text: string): (Parsed & { value: bigint }) | undefined {
  const exact = parseValue(type, text, false);
  const outcome = exact.kind === "value" ? exact : parseValue(type, text, true);
  return outcome.kind === "value" ? outcome : undefined;
}

function whyNever(name: Name, text: string): string {
  const type = name.enum;
  const opening = `The name of ${withArticle(type)} is never ${quoted(text)}`;
  const meant = parseInAnyCase(type, text);
  if (!meant) {
    if (text === "") return `${opening}.`;
    const outcome = parseValue(type, text, true);
    return `${opening}. ${nearestName(type, outcome.kind === "throws" ? outcome.part : text)}`;
  }

  const parts = printedParts(type, meant.value)?.map((part) => type.membersWithValue(part)[0]?.name);
  if (name.printed.form === "GetName" && parts?.length !== 1) {
    return `${opening}: GetName gives null for a value with no name of its own.`;
  }
  const value = meant.members.length > 0 ? meant.members.join(" | ") : "that value";
  const printed = fold(parts?.join(", ") ?? String(meant.value), name.folding);
  return `${opening}: ${value} gives ${quoted(printed)}${name.folding ? " here" : ""}.`;
}

function isAscii(text: string): boolean {
  return /^[ -~]*$/.test(text);
}

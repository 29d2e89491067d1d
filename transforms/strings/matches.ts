// Which value of an enum has a name that equals a given text.
import { type Context, type EnumMember, type EnumType, parseValue, printedParts } from "../../src/authoring.js";
import type { TextRule } from "./equality.js";
import { fold, foldsNull, type Name, type Text } from "./operands.js";
import { isUsable } from "./places.js";
import { listed, nearestName, quoted } from "./wording.js";

export type Match =
  /** `value` is null for a nullable's null. `risk` says why comparing values may give another answer. */
  | {
      readonly kind: "value";
      readonly value: bigint | null;
      readonly written: string;
      readonly risk: string | undefined;
      readonly isAliased?: boolean;
    }
  /** `reason` is one or two sentences. */
  | { readonly kind: "never"; readonly reason: string }
  /** It can match, but no one value can be written for it. */
  | { readonly kind: "manual"; readonly reason: string }
  /** The text is the right way to say it. */
  | { readonly kind: "deliberate" };

const DELIBERATE: Match = { kind: "deliberate" };

const isAscii = (text: string): boolean => /^[ -~]*$/.test(text);

/** A name as the comparison sees it. */
export const seenAs = (text: string, name: Name, rule: TextRule): string =>
  rule.ignoresCase ? text.toUpperCase() : fold(text, name.folding);

export const ignoresCase = (name: Name, rule: TextRule): boolean => rule.ignoresCase || name.folding !== undefined;

/** Whether the runtime may fold or compare these texts in ways that we do not model. */
export function isBeyondAscii(name: Name, rule: TextRule, text = ""): boolean {
  return (
    (ignoresCase(name, rule) || rule.culture !== "none") &&
    !(isAscii(text) && name.enum.members.every((member) => isAscii(member.name)))
  );
}

/** Why a comparison of text may differ from one of values, whichever values they are. */
export function textRisk(name: Name, rule: TextRule, other: Pick<Text, "folding"> = {}): string | undefined {
  if ([rule, name.folding, other.folding].some((each) => each?.culture === "current"))
    return "the comparison of text depends on the current culture";
  if (isBeyondAscii(name, rule)) return "the runtime has rules of its own for comparing letters outside ASCII";
  return foldsNull(name) ? "the code now throws where there is no name" : undefined;
}

function aliasRisk(
  type: EnumType,
  members: readonly EnumMember[],
  isSameText: (name: string, other: string) => boolean,
): string | undefined {
  if (!type.isComplete) return `some values of ${type.name} are unknown, and may have several names`;
  const aliases = members.map(({ name, value }) => ({
    name,
    all: type.membersWithValue(value ?? 0n).map((alias) => alias.name),
  }));
  const shared = aliases.find(({ name, all }) => all.some((alias) => !isSameText(alias, name)));
  return shared && `${listed(shared.all)} are one value, and the runtime may print any of these names`;
}

export function matchOf(context: Context, name: Name, constant: Text, rule: TextRule): Match {
  const { model, edit } = context;
  const { text, source, node } = constant;
  const type = name.enum;
  if (name.forNull.includes(text))
    return name.forNull.length === 1 && name.printed.form !== "GetName"
      ? { kind: "value", value: null, written: "null", risk: undefined }
      : DELIBERATE;
  if (text === null)
    return name.printed.form === "GetName"
      ? DELIBERATE
      : { kind: "never", reason: `The name of ${article(type)} is never null.` };

  const isSameText = (a: string, b: string): boolean => seenAs(a, name, rule) === seenAs(b, name, rule);
  const equalsText = (printed: string): boolean =>
    seenAs(printed, name, rule) === (rule.ignoresCase ? text.toUpperCase() : text);
  const named = type.members.filter((member) => equalsText(member.name));
  const parsed = named.length > 0 ? undefined : combinationOf(name, text, equalsText);
  const members = parsed?.members ?? named.slice(0, 1);
  const value = parsed?.value ?? named[0]?.value;
  if (named.length === 0 && !parsed) {
    const isInDoubt = isBeyondAscii(name, rule, text) || (!type.isComplete && /[,\d]/.test(text));
    return isInDoubt ? DELIBERATE : { kind: "never", reason: whyNever(name, text) };
  }
  if (source && !source.member.type.equals(type.type))
    return { kind: "manual", reason: `the text is a name from another enum, ${source.member.enum.name}` };
  if (named.some((member) => member.value !== value))
    return { kind: "manual", reason: `it matches ${listed(named.map(String))}` };
  // A number is no name, and no rename can break it.
  if (value === undefined || members.length === 0 || (!source && !members.every((member) => isUsable(model, member))))
    return DELIBERATE;

  const names = source ? [source.name.text] : members.map((member) => edit.nameOfMember(member, node));
  if (names.includes(undefined)) return { kind: "manual", reason: `${type.name} cannot be named here for certain` };
  const aliasing = source?.isPrinted ? undefined : aliasRisk(type, members, isSameText);
  return {
    kind: "value",
    value,
    written: names.join(" | "),
    risk: aliasing ?? textRisk(name, rule, constant),
    isAliased: aliasing !== undefined && type.isComplete,
  };
}

export const article = ({ name }: EnumType): string => `${/^(?:[aeio]|x[^aeiouy])/i.test(name) ? "an" : "a"} ${name}`;

/** The value with no name of its own that prints as this text: a list of flags, or a number. */
function combinationOf(
  { enum: type, printed }: Name,
  text: string,
  equalsText: (printed: string) => boolean,
): { value: bigint; members: readonly EnumMember[] } | undefined {
  const outcome = printed.form === "GetName" ? undefined : parseLoosely(type, text);
  if (!outcome) return undefined;
  const { value, members } = outcome;
  const parts = printedParts(type, value);
  if (!parts) return equalsText(String(value)) ? outcome : undefined;
  const isInOrder = parts.length === members.length && parts.every((part, index) => members[index]?.value === part);
  return isInOrder && equalsText(members.map(({ name }) => name).join(", ")) ? outcome : undefined;
}

function parseLoosely(type: EnumType, text: string): { value: bigint; members: readonly EnumMember[] } | undefined {
  return [false, true].map((isLoose) => parseValue(type, text, isLoose)).find((outcome) => outcome.kind === "value");
}

function whyNever(name: Name, text: string): string {
  const type = name.enum;
  const opening = `The name of ${article(type)} is never ${quoted(text)}`;
  const meant = parseLoosely(type, text);
  if (!meant) {
    const outcome = parseValue(type, text, true);
    return text === ""
      ? `${opening}.`
      : `${opening}. ${nearestName(type, outcome.kind === "throws" ? outcome.part : text)}`;
  }
  const parts = printedParts(type, meant.value)?.map((part) => type.membersWithValue(part)[0]?.name);
  if (name.printed.form === "GetName" && parts?.length !== 1)
    return `${opening}: GetName gives null for a value with no name of its own.`;
  const printed = quoted(fold(parts?.join(", ") ?? String(meant.value), name.folding));
  return `${opening}: ${meant.members.length > 0 ? meant.members.join(" | ") : "that value"} gives ${printed}${name.folding ? " here" : ""}.`;
}

// Which name a fix pins for a value, and how a message tells of that and of what is printed today.
import {
  type Context,
  type EnumMember,
  type EnumType,
  groupBy,
  type Model,
  type NameChoice,
  type NameQuery,
  type PrintedName,
  type RuntimeName,
  runtimeNamesOf,
} from "../../src/authoring.js";
import { itemsOf } from "../enum-globs.js";
import { listed } from "../lists.js";

/** The preferred name, or else the one that the newest runtime prints today, unless that is obsolete. */
export function nameChoiceOf({ model, options }: Context): NameChoice {
  const preferred = itemsOf(options["prefer"]);
  return (type, value, query) => {
    const members = type.membersWithValue(value);
    const wanted = preferred.flatMap((item) => members.filter((member) => isNamedBy(item, member)));
    const today = runtimeNamesOf(model, type, value, query).find(({ member }) => member)?.member;
    return wanted[0] ?? (today?.isObsolete ? undefined : today);
  };
}

/** The items of `prefer` that are qualified with this enum, but name none of its members. */
export function mistakenPreferences({ options }: Context, type: EnumType): string[] {
  return itemsOf(options["prefer"]).filter((item) => {
    const qualifier = item.slice(0, Math.max(item.lastIndexOf("."), 0));
    const isOfType = `.${type.fullName}`.endsWith(`.${qualifier}`);
    return isOfType && !type.members.some((member) => isNamedBy(item, member));
  });
}

/** An item is `Member`, `Enum.Member`, or more of the full name. */
function isNamedBy(item: string, member: EnumMember): boolean {
  return `.${member.enum.fullName}.${member.name}`.endsWith(`.${item}`);
}

export function queryOf({ form, format }: PrintedName): NameQuery {
  return form === "GetName" ? "GetName" : format;
}

export function namesToday(model: Model, name: PrintedName, { value = 0n }: EnumMember): RuntimeName[] {
  return runtimeNamesOf(model, name.enum, value, queryOf(name));
}

export function differ(names: readonly RuntimeName[]): boolean {
  return new Set(names.flatMap(({ member }) => member ?? [])).size > 1;
}

/** One or two sentences on what the runtimes print. */
export function describeToday(names: readonly RuntimeName[]): string {
  const known = names.filter(({ member }) => member);
  const clauses = [...groupBy(known, ({ member }) => member).values()].map(describeAlike);
  const printed = clauses.length > 1 ? `Its runtimes differ: ${clauses.join(", but ")}.` : `${clauses[0]}.`;
  const unknown = names.filter(({ member }) => !member).map(({ runtime }) => runtime);
  const sentences = known.length > 0 ? [printed] : [];
  if (unknown.length > 0) sentences.push(`What is printed on ${listed(unknown, "and")} cannot be known.`);
  return sentences.join(" ");
}

/** For runtimes that all print one name. */
function describeAlike(names: readonly RuntimeName[]): string {
  const runtimes = [...new Set(names.map(({ runtime }) => runtime))];
  const verb = runtimes.length > 1 ? "print" : "prints";
  const doubt = names.every(({ isCertain }) => isCertain) ? "" : "probably ";
  const member = names[0]?.member;
  const remark = member?.isObsolete ? ", which is obsolete" : "";
  return `${listed(runtimes, "and")} ${doubt}${verb} ${member?.name}${remark}`;
}

export function namesOfValue(member: EnumMember): string[] {
  return member.enum.membersWithValue(member.value ?? 0n).map(({ name }) => name);
}

export function likewise(otherValues: number): string {
  if (otherValues === 0) return "";
  return ` (and likewise ${otherValues} more ${otherValues === 1 ? "value" : "values"})`;
}

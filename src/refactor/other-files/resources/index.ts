// Resource keys that are built from an enum's names have to follow them.
import { groupBy } from "../../../collections.js";
import type { Session } from "../../../engine/session.js";
import { uniqueBy } from "../../../workspace/support.js";
import { memberNamesOf } from "../../find-subject.js";
import type { Plan } from "../../plan.js";
import { manualChange, possibleChange } from "../../reports.js";
import { Subject } from "../../subject.js";
import type { PlacedMention } from "../file-kind.js";
import { sourcesOfEnumName } from "./built-keys.js";
import { type Entry, familiesWith } from "./families.js";
import { KeyChanges, type KeyRename } from "./key-changes.js";
import { indexesOfWords, keyOf, keysOfMember, type MemberKey } from "./patterns.js";

type Renamed = Subject & { readonly newName: string };

function keysOf(session: Session, member: Subject): MemberKey[] {
  return keysOfMember(session.solution, familiesWith(session, [member.name]), member);
}

/** One culture stands for all. */
function firstEntryOf({ family, key }: MemberKey): Entry {
  return family.entries.get(key)![0]!;
}

/** A text for a member does not put the member to use, so its key counts as only possible. */
export function mentionsInResources(session: Session, subject: Subject): PlacedMention[] {
  if (subject.memberName === undefined) return [];
  const entries = keysOf(session, subject).map(firstEntryOf);
  return entries.map(({ file, key }) => ({ path: file.path, ...key.span, certainty: "possible" }));
}

/** Lists the doubtful keys of a member, and returns the certain ones. */
function certainKeysOf(session: Session, plan: Plan, member: Subject): MemberKey[] {
  const keys = keysOf(session, member);
  for (const { file, key } of keys.filter(({ isCertain }) => !isCertain).map(firstEntryOf)) {
    const message = `This key may be built from ${member.label}. If it is, rename it in every culture.`;
    plan.list(file.path, possibleChange(key.span, message));
  }
  return keys.filter(({ isCertain }) => isCertain);
}

function renamesForMember(session: Session, plan: Plan, member: Renamed): KeyRename[] {
  return certainKeysOf(session, plan, member)
    .map(({ family, key, pattern }) => ({ family, key, newKey: keyOf(pattern, member.newName) }))
    .filter(({ key, newKey }) => key !== newKey);
}

/** The keys that share a prefix follow the enum's name only if the code that builds them does. */
function renamesForPrefix(session: Session, plan: Plan, type: Renamed, keys: readonly MemberKey[]): KeyRename[] {
  const { enumName, newName } = type;
  const { prefix } = keys[0]!.pattern;
  const index = indexesOfWords(prefix, enumName).at(-1);
  if (index === undefined) return [];
  const before = prefix.slice(0, index);
  const between = prefix.slice(index + enumName.length);
  const { isSpelled, isOfEnum, isOfAnyType } = sourcesOfEnumName(session.solution, type, before, between);
  if (!isSpelled && (isOfEnum || isOfAnyType)) {
    return keys.map(({ family, key }) => ({
      family,
      key,
      newKey: before + newName + key.slice(index + enumName.length),
    }));
  }

  const { file, key } = firstEntryOf(keys[0]!);
  if (isSpelled && (isOfEnum || isOfAnyType)) {
    const message = `The keys that start with ${prefix} are built both from the enum's name and from fixed text.`;
    plan.propose(file.path, manualChange(key.span, message), { compilesUnchanged: !isOfEnum });
  } else if (!isSpelled) {
    const message = `The keys that start with ${prefix} stay. Rename them if they are built from the enum's name.`;
    plan.list(file.path, possibleChange(key.span, message));
  }
  return [];
}

function renamesForType(session: Session, plan: Plan, type: Renamed): KeyRename[] {
  const families = familiesWith(session, [type.enumName]);
  if (families.length === 0) return [];
  const members = memberNamesOf(type.variants).map((name) => new Subject(type.variants, name));
  const keys = members.flatMap((member) => keysOfMember(session.solution, families, member));
  const byPrefix = groupBy(keys, ({ pattern }) => pattern.prefix).values();
  return [...byPrefix].flatMap((group) => {
    const isCertain = group.some((each) => each.isCertain);
    return isCertain ? renamesForPrefix(session, plan, type, group) : [];
  });
}

export function planKeyRenames(session: Session, plan: Plan, targets: readonly Renamed[]): void {
  const renames = targets.flatMap((target) =>
    target.memberName === undefined ? renamesForType(session, plan, target) : renamesForMember(session, plan, target),
  );
  const distinct = [...groupBy(renames, ({ family }) => family).values()].flatMap((own) =>
    uniqueBy(own, ({ key }) => key),
  );
  new KeyChanges(session, plan).rename(distinct);
}

/** The kept member's text wins. Where it has none, it takes over that of the old one. */
export function planKeyMerge(session: Session, plan: Plan, target: Renamed, keepsAlias: boolean): void {
  const changes = new KeyChanges(session, plan);
  for (const rename of renamesForMember(session, plan, target)) {
    const { family, key, newKey } = rename;
    if (!family.entries.has(newKey)) changes.rename([rename]);
    // The runtime may still print the name of an alias.
    else if (!keepsAlias) changes.removeIfUnused(family, key, newKey);
  }
}

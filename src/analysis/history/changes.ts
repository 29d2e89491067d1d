// What became of an enum's members since the base revision.
import { obtain } from "../../collections.js";
import type { DeclaredType } from "../../semantics/declared/definition.js";
import type { EnumMember, EnumType } from "../../semantics/enums/enum-type.js";
import type { Model } from "../../semantics/model.js";
import { Lazy } from "../../semantics/tracking.js";
import { SourceFile } from "../../syntax/source-file.js";
import { pathOf } from "../../syntax/view.js";
import { earlierVersionOf } from "./base-solution.js";
import { enumOutlinesIn } from "./matching.js";

/** An enum as it was at the git ref of `--against`, and as it is. */
export interface EnumChanges {
  /** Its nodes lie in the old text, so nothing can be reported or edited there. */
  readonly before: EnumType;
  readonly after: EnumType;
  /** For each member of today that is not new, the member that it was, perhaps under another name. */
  readonly predecessors: ReadonlyMap<EnumMember, EnumMember>;
  readonly added: readonly EnumMember[];
  /** Members of `before`. A renamed member is not among them. */
  readonly removed: readonly EnumMember[];
}

const changesByEnum = new WeakMap<EnumType, Lazy<EnumChanges | undefined>>();

/**
 * How an enum differs from what it was at the git ref.
 * Undefined without `--against`, and for an enum that is new, comes from an assembly, or lies in no changed code.
 */
export function changesTo(type: EnumType): EnumChanges | undefined {
  return obtain(changesByEnum, type, () => new Lazy(() => compare(type), undefined)).get();
}

/**
 * The texts that the model's code may have come from: what its file held at the git ref, or for a new file, what all
 * changed files held. Undefined for a file that is unchanged.
 */
export function earlierTextsOf(model: Model): string[] | undefined {
  const { compilation, file } = model;
  const texts = compilation.solution.sources.base?.texts;
  const own = texts?.get(file.path);
  if (!texts || own === undefined) return undefined;
  return own === "" ? [...texts.values()] : [own];
}

function compare(after: EnumType): EnumChanges | undefined {
  const before = earlierVersionOf(after);
  if (!before || !parses(before) || !parses(after)) return undefined;

  const predecessors = new Map<EnumMember, EnumMember>();
  for (const member of after.members) {
    const namesake = before.member(member.name);
    if (namesake) predecessors.set(member, namesake);
  }
  const added = new Set(after.members.filter(({ name }) => !before.member(name)));
  const removed = new Set(before.members.filter(({ name }) => !after.member(name)));
  // `Shipped, [Obsolete] Sent = Shipped` is a rename that keeps the old name.
  for (const [alias, old] of [...predecessors]) {
    const successor = aliasTargetOf(alias);
    if (successor && !aliasTargetOf(old) && added.delete(successor)) predecessors.set(successor, old);
  }
  for (const isRenaming of [differsInSpellingOnly, hasSameValue, standsInSamePlace]) {
    for (const old of removed) {
      const renamed = [...added].find((member) => isRenaming(old, member));
      if (!renamed) continue;
      predecessors.set(renamed, old);
      added.delete(renamed);
      removed.delete(old);
    }
  }
  return { before, after, predecessors, added: [...added], removed: [...removed] };
}

/** The `B` of `A = B`. @internal */
export function aliasTargetOf({ declaration, enum: type }: EnumMember): EnumMember | undefined {
  const initializer = declaration?.field("value");
  return initializer?.kind === "identifier" ? type.member(initializer.name ?? "") : undefined;
}

function parses({ members }: EnumType): boolean {
  return members.every(({ declaration }) => declaration);
}

function differsInSpellingOnly(old: EnumMember, member: EnumMember): boolean {
  const plain = ({ name }: EnumMember): string => name.replaceAll("_", "").toUpperCase();
  return plain(old) === plain(member);
}

function hasSameValue(old: EnumMember, member: EnumMember): boolean {
  return old.value !== undefined && old.value === member.value;
}

/** Both get their number by position, between the same neighbours. Only a change further up has moved the number. */
function standsInSamePlace(old: EnumMember, member: EnumMember): boolean {
  if (old.declaration?.field("value") || member.declaration?.field("value")) return false;
  const neighboursOf = ({ enum: { members }, index }: EnumMember): string =>
    `${members[index - 1]?.name} ${members[index + 1]?.name}`;
  return neighboursOf(old) === neighboursOf(member);
}

/** The old names that a fix of this very run has brought back as aliases. The file on disk does not have them. */
export function aliasesAddedByRun(type: EnumType): EnumMember[] {
  const changes = type.hasAliases ? changesTo(type) : undefined;
  if (!changes || !type.declaration) return [];
  const { sources } = (type.definition as DeclaredType).compilation.solution;
  const path = pathOf(type.declaration);
  const onDisk = sources.read(path);
  if (!onDisk.ok || onDisk.text === type.declaration.source.text) return [];

  const outline = enumOutlinesIn(new SourceFile(path, onDisk.text)).find(
    ({ fullName }) => fullName === type.definition.fullName,
  );
  return [...changes.predecessors.keys()].filter(
    ({ name, isObsolete }) => isObsolete && outline?.memberNames.has(name) === false,
  );
}

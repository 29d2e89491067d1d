// Which resource keys follow a pattern over an enum's members, as `Layout_Grid` and `Layout_List` do.
import { isSameType } from "../../../analysis/references/identity.js";
import { filesWithWord } from "../../../analysis/references/words.js";
import type { EnumType } from "../../../semantics/enums/enum-type.js";
import type { Solution } from "../../../semantics/solution.js";
import { enumVariantsIn } from "../../enum-variants.js";
import { memberNamesOf } from "../../find-subject.js";
import type { Subject } from "../../subject.js";
import { folded } from "../property-names.js";
import { type Affixes, buildsKeys } from "./built-keys.js";
import type { Family } from "./families.js";

export interface Pattern extends Affixes {
  /** How it spells a member. */
  readonly spell: (name: string) => string;
}

/** A key that stands for a member, or may do so. */
export interface MemberKey {
  readonly family: Family;
  readonly key: string;
  readonly pattern: Pattern;
  readonly isCertain: boolean;
}

const SPELLINGS: readonly Pattern["spell"][] = [
  (name) => name,
  (name) => name.toLowerCase(),
  (name) => name.toUpperCase(),
];

export function keyOf({ prefix, suffix, spell }: Pattern, member: string): string {
  return prefix + spell(member) + suffix;
}

/** Whether one word of a key ends at this index, and the next one starts. */
function isWordBoundary(key: string, index: number): boolean {
  const pair = key.slice(Math.max(0, index - 1), index + 1);
  const endsAcronym = /^\p{Lu}\p{Lu}\p{Ll}/u.test(key.slice(Math.max(0, index - 1)));
  return !/^[\p{L}\p{N}]{2}$/u.test(pair) || /^\P{Lu}\p{Lu}$/u.test(pair) || endsAcronym;
}

/** The indexes at which a text has a name as whole words. */
export function indexesOfWords(text: string, name: string): number[] {
  const indexes = [...text.matchAll(new RegExp(name, "g"))].map(({ index }) => index);
  return indexes.filter((index) => isWordBoundary(text, index) && isWordBoundary(text, index + name.length));
}

/** The ways in which a key holds a member. In `Layout_GridLarge`, `Grid` is none if `GridLarge` is a member too. */
function patternsOf(key: string, member: string, members: readonly string[]): Pattern[] {
  const distinct = SPELLINGS.filter((spell, index) => index === 0 || spell(member) !== member);
  return distinct.flatMap((spell) => {
    const { length } = member;
    const isInLonger = (start: number): boolean =>
      members.some(
        (other) =>
          other.length > length &&
          indexesOfWords(key, spell(other)).some((at) => at <= start && start + length <= at + other.length),
      );
    const starts = indexesOfWords(key, spell(member)).filter((start) => !isInLonger(start));
    return starts.map((start) => ({ prefix: key.slice(0, start), suffix: key.slice(start + length), spell }));
  });
}

/** Decides, for one member, which patterns are about its enum. */
class PatternJudge {
  private readonly members: readonly string[];
  private rivalList: readonly EnumType[] | undefined;

  constructor(
    private readonly solution: Solution,
    private readonly subject: Subject,
  ) {
    this.members = memberNamesOf(subject.variants);
  }

  keysIn(family: Family): MemberKey[] {
    const { name } = this.subject;
    const keys = [...family.entries.keys()].filter((key) => key.toLowerCase().includes(name.toLowerCase()));
    return keys.flatMap((key) => {
      const judged = patternsOf(key, name, this.members).flatMap((pattern) => {
        const verdict = this.judge(pattern, family);
        return verdict ? { family, key, pattern, isCertain: verdict === "certain" } : [];
      });
      return judged.find(({ isCertain }) => isCertain) ?? judged[0] ?? [];
    });
  }

  /** The other enums that have a member of this name. */
  private get rivals(): readonly EnumType[] {
    const { solution, subject } = this;
    this.rivalList ??= filesWithWord(solution, [subject.name])
      .flatMap((file) => enumVariantsIn(solution, file).map(({ type }) => type))
      .filter((type) => type.member(subject.name) && !subject.isEnum(type))
      .filter((type, index, all) => all.findIndex((each) => isSameType(each.definition, type.definition)) === index);
    return this.rivalList;
  }

  private judge(pattern: Pattern, family: Family): "certain" | "possible" | undefined {
    const { enumName, variants } = this.subject;
    const countOf = (members: readonly string[]): number =>
      members.filter((member) => family.entries.has(keyOf(pattern, member))).length;
    const count = countOf(this.members);
    const isBare = pattern.prefix === "" && pattern.suffix === "";
    const label = isBare ? family.name : `${pattern.prefix} ${pattern.suffix}`;
    const isNamedFor = (name: string): boolean =>
      SPELLINGS.some((spell) => indexesOfWords(label, spell(name)).length > 0) || folded(label.trim()) === folded(name);
    const isNamed = isNamedFor(enumName);
    if (count < 2 && isBare && !isNamed) return undefined;

    const isNamedForRival = this.rivals.some(
      ({ name }) => isNamedFor(name) && (!isNamed || name.length > enumName.length),
    );
    const isBuilt = !(isBare && isNamedForRival) && buildsKeys(this.solution, this.subject, pattern);
    if (isBuilt && !isNamedForRival) return "certain";
    if (isNamedForRival) return isBuilt ? "possible" : undefined;

    // Where another enum fits as well, the keys may be about that one.
    const isContested = this.rivals.some(
      (rival) => (!isNamed || rival.name === enumName) && countOf(rival.members.map(({ name }) => name)) >= count,
    );
    if (isNamed) return !isContested && count >= Math.min(2, this.members.length) ? "certain" : "possible";
    const current = variants[0].type.members.filter(({ isObsolete }) => !isObsolete).length;
    if (count < 2 || count * 2 < current) return undefined;
    const isExact = !isBare && count >= current && this.keysLike(pattern, family) === count;
    return isExact && !isContested ? "certain" : "possible";
  }

  /** How many keys have these affixes around a word. If some are no members, the match is likely by chance. */
  private keysLike({ prefix, suffix }: Pattern, family: Family): number {
    const fits = (key: string): boolean =>
      key.startsWith(prefix) &&
      key.endsWith(suffix) &&
      /^[\p{L}\p{N}]+$/u.test(key.slice(prefix.length, key.length - suffix.length));
    return [...family.entries.keys()].filter(fits).length;
  }
}

export function keysOfMember(solution: Solution, families: readonly Family[], member: Subject): MemberKey[] {
  const judge = new PatternJudge(solution, member);
  const keys = families.flatMap((family) => judge.keysIn(family));
  // One family may override a few of the keys of another.
  const certain = new Set(keys.filter(({ isCertain }) => isCertain).map(({ key }) => key));
  return keys.map((each) => ({
    ...each,
    isCertain: each.isCertain || (each.key !== member.name && certain.has(each.key)),
  }));
}

// What plausibly names an enum or a member in a file that cannot be resolved, and how much speaks for each place.
import { startOfLine } from "../../../edits/layout.js";
import { contains, type Span } from "../../../syntax/span.js";
import { memberNamesOf } from "../../find-subject.js";
import type { Subject } from "../../subject.js";
import { type Mention, Rank } from "../file-kind.js";
import { folded } from "../property-names.js";
import type { Language } from "./languages.js";
import { type Twin, twinsIn } from "./twins.js";

/** How far from a word its quotes, its qualifier and its key are looked for. */
const REACH = 160;
const OPENING_QUOTE = /(["'`])(?:[\w-]+ ?[,|] ?)*$/;
const QUALIFIER = /([\p{L}\p{N}_]+)\s*(?:\.\s*@?|\[["'])$/u;
/** What stands before a name in code, and not before a word in prose. */
const IN_CODE = /(?:[=(|?]|\bcase|\bis|\bor)\s*$/i;
/** Attributes and keys whose values are prose, or belong to CSS or HTML. */
const NO_DATA =
  /\b(?:class(?:Name)?|display|role|id|icon|title|text|label|caption|description|tooltip|alt|placeholder|headertext)["']?\s*[:=]\s*["']?$/i;
const MODULE_PATH = /\b(?:from|import|require)\s*\(?["']$/;

interface Word extends Span {
  readonly spelling: string;
  readonly before: string;
  readonly after: string;
}

/** Matches a name in the casings of serializers: `DarkMode`, `darkMode`, `dark_mode`, `DARK-MODE` and so on. */
export function inAnyCasing(name: string): RegExp {
  const words = name.split(/_+|(?<=\p{Ll})(?=[\p{Lu}\d])|(?<=[\p{Lu}\d])(?=\p{Lu}\p{Ll})|(?<=\p{Lu})(?=\d)/u);
  return new RegExp(`(?<![\\p{L}\\p{N}_])${words.join("[_-]?")}(?![\\p{L}\\p{N}_])`, "giu");
}

export class TextSearch {
  private readonly twins: readonly Twin[];
  private readonly members: ReadonlySet<string>;
  private readonly namesEnum: boolean;

  constructor(
    /** With spaces in place of its comments. */
    private readonly text: string,
    private readonly language: Language,
    private readonly subject: Subject,
    /** Whether some property of this name has the enum's type. */
    private readonly isPropertyName: (name: string) => boolean,
  ) {
    this.twins = language.seesEnum === "always" ? [] : twinsIn(text, subject);
    this.members = new Set(memberNamesOf(subject.variants).map(folded));
    this.namesEnum = text.includes(subject.enumName);
  }

  mentions(): Mention[] {
    const { text, subject } = this;
    const mentions = [...text.matchAll(inAnyCasing(subject.name))].flatMap(({ 0: spelling, index: start }) => {
      const end = start + spelling.length;
      const before = text.slice(Math.max(0, start - REACH), start);
      const word = { start, end, spelling, before, after: text.slice(end, end + REACH) };
      const rank = subject.memberName === undefined ? this.rankAsType(word) : this.rankAsMember(word);
      return rank === undefined ? [] : this.mentionOf(word, rank);
    });
    // `Grid = "grid"` is one place.
    const isRepeat = (mention: Mention, previous: Mention | undefined): boolean =>
      mention.rank === Rank.twin && previous?.rank === Rank.twin && startOfLine(text, mention.start) <= previous.start;
    return mentions.filter((mention, index) => !isRepeat(mention, mentions[index - 1]));
  }

  private mentionOf({ start, end }: Span, rank: Rank): Mention {
    if (rank > Rank.qualified) return { start, end, rank, certainty: "possible" };
    if (rank === Rank.qualified) return { start, end, rank, certainty: "certain" };
    const message = `This is ${this.subject.label} in a twin of the enum. Change it by hand to keep the two in step.`;
    return { start, end, rank, certainty: "certain", message };
  }

  private rankAsType(word: Word): Rank | undefined {
    if (this.twins.some(({ name }) => name.start === word.start)) return Rank.twin;
    if (!this.isSpelled(word.spelling, this.subject.enumName)) return undefined;
    const { definition, fullName } = this.subject.variants[0].type;
    const isFullName = [fullName, definition.fullName].some((name) => this.text.endsWith(name, word.end));
    const next = /^\s*\.\s*(\w+)/.exec(word.after)?.[1] ?? "";
    if ((isFullName && fullName !== word.spelling) || this.members.has(folded(next))) return Rank.qualified;
    return this.isNameInCode(word) && !QUALIFIER.test(word.before) ? Rank.sameCase : undefined;
  }

  private rankAsMember(word: Word): Rank | undefined {
    if (this.twins.some(({ body }) => contains(body, word))) return Rank.twin;
    const qualifier = QUALIFIER.exec(word.before)?.[1];
    if (qualifier !== undefined && this.isSpelled(qualifier, this.subject.enumName)) return Rank.qualified;
    if (qualifier !== undefined && this.isTwinName(qualifier)) return Rank.qualified;

    const isOfEnum = this.isPropertyName(/([\w-]+)\W*$/.exec(word.before)?.[1] ?? "");
    const isValue = this.isWholeValue(word) && (isOfEnum || !NO_DATA.test(word.before));
    // A key such as "layout.grid".
    const isKey = isOfEnum && /["'`][\w.]*\w[.:]$/.test(word.before) && /^["'`.]/.test(word.after);
    if (!isValue && !isKey && !this.isNameInCode(word)) return undefined;
    if (this.isInContext(word)) return Rank.inContext;
    if (word.spelling === this.subject.name) return Rank.sameCase;
    // A key in another case is most likely that of a property.
    return /^["']\s*:/.test(word.after) && /[{,]\s*["']$/.test(word.before) ? undefined : Rank.otherCase;
  }

  private isTwinName(name: string): boolean {
    return this.twins.some(({ name: { start, end } }) => this.text.slice(start, end) === name);
  }

  private isSpelled(spelling: string, name: string): boolean {
    return this.language.ignoresCase ? spelling.toLowerCase() === name.toLowerCase() : spelling === name;
  }

  /** Whether it is all of a string or a setting, or one of a list of flags. */
  private isWholeValue({ before, after }: Word): boolean {
    const quote = OPENING_QUOTE.exec(before)?.[1];
    const closing = /^(?: ?[,|] ?[\w-]+)*\\?(["'`])/.exec(after)?.[1];
    if (quote !== undefined && quote === closing) return !MODULE_PATH.test(before);
    const { bareValue } = this.language;
    return bareValue !== undefined && bareValue.before.test(before) && bareValue.after.test(after);
  }

  private isNameInCode({ spelling, before, start }: Word): boolean {
    const { seesEnum, isMarkup } = this.language;
    if (!seesEnum || (seesEnum === "where named" && !this.namesEnum)) return false;
    if (!this.isSpelled(spelling, this.subject.name)) return false;
    const line = this.text.slice(Math.max(startOfLine(this.text, start), start - REACH), start);
    const isInString = line.split('"').length % 2 === 0;
    if (!isMarkup) return !isInString && (this.namesEnum || !before.endsWith("."));
    const isInBlock = this.text.lastIndexOf("<%", start) > this.text.lastIndexOf("%>", start);
    return isInBlock ? !before.endsWith('"') : IN_CODE.test(before);
  }

  /** Whether its line names a property of the enum's type, or another member stands near it. */
  private isInContext({ before, after, spelling }: Word): boolean {
    const lineBefore = before.slice(before.lastIndexOf("\n") + 1);
    const names = lineBefore.match(/[\w-]+/g)?.flatMap((name) => [name, ...name.split(/[_-]+/)]) ?? [];
    if (names.some((name) => this.isPropertyName(name))) return true;
    const strings = `${before} ${after}`.match(/(?<=["'`])[\w-]+(?=["'`])/g) ?? [];
    return strings.some((each) => this.members.has(folded(each)) && folded(each) !== folded(spelling));
  }
}

/** What a word in the code may stand for, as far as enums go. A word has a bit for each, and several declarations may give it several. */
export const Clue = {
  /** A variable or member whose type is, or holds, an enum. */
  value: 1,
  aliasedValue: 2,
  /** An enum, or a type that gives one with no name to show it: through a type argument of its base, an indexer or an operator. */
  type: 4,
  aliasedType: 8,
  enumName: 16,
  /** A method, a delegate or a value of one. The clues of any other word do not hold before `(`, where it names some other method. */
  callable: 32,
} as const;

export const TYPE_CLUES = Clue.type | Clue.aliasedType;

export function cluesOfEnum(hasAliases: boolean): number {
  return Clue.enumName | (hasAliases ? TYPE_CLUES : Clue.type);
}

/** The clues of a variable or member whose type has these. */
export function cluesOfValue(typeClues: number): number {
  return (typeClues & TYPE_CLUES) >> 2;
}

/** Whether code reaches a member without spelling its name. A conversion does not count: it gives the type that the code names. */
export function isReachedWithoutName(member: string): boolean {
  return /^(?:this\[\]|get_Item|operator|op_(?!..plicit)\w+|Invoke|Deconstruct|(?:get_)?Current|Get(?:Async)?Enumerator|GetAwaiter|GetResult)$/.test(
    member,
  );
}

const COMMON_WORDS = new Set(
  "Value Name Message Type Text Path Id Count Length Version Data Add Remove Clear Format Convert Error Position".split(
    " ",
  ),
);

/** Whether a library's type is a better clue than the name of this member of it, which code does not spell or which it spells everywhere. */
export function isKnownByOwner(member: string): boolean {
  return COMMON_WORDS.has(member) || isReachedWithoutName(member);
}

/** How code spells a type with this metadata name. */
export function wordOfType(fullName: string): string {
  return fullName.replace(/^.*[.+]|`\d+$/g, "");
}

export type WordClues = readonly [word: string, clues: number];

/** The words of an assembly that lead to one type. */
export interface Leads {
  readonly type: string;
  /** What they are clues to, given the clues of that type. */
  follow(clues: number): readonly WordClues[];
}

export interface AssemblyLeads {
  readonly enums: readonly WordClues[];
  readonly leads: readonly Leads[];
}

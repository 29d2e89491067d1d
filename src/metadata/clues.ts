/**
 * What a word in the code may have to do with an enum. Clues let a file be skipped without being parsed. They are bits,
 * as a word that names several declarations has the clues of them all.
 */
export const Clue = {
  /** A variable or member whose type is, or holds, an enum. */
  value: 1,
  /** The same, for an enum in which several members share a value. */
  aliasedValue: 2,
  /** An enum, or a type that yields one without a member being named: through a base, an indexer or an operator. */
  type: 4,
  /** The same, for an enum in which several members share a value. */
  aliasedType: 8,
  /** The name of an enum itself. */
  enumName: 16,
  /** A method, a delegate type or a delegate. Before `(`, a word's other clues count only if it has this one. */
  callable: 32,
  /** A member whose type may come from its receiver or arguments: a generic one, a tuple's element, or one known by owner. */
  generic: 64,
  /** A type that depends on type arguments which are not written beside it: a type parameter, or a nested type. */
  openType: 128,
} as const;

export const TYPE_CLUES = Clue.type | Clue.aliasedType;
const VALUE_CLUES = Clue.value | Clue.aliasedValue;
/** The clues that lead to an enum by themselves. */
export const EVERY_CLUE = VALUE_CLUES | TYPE_CLUES | Clue.enumName;

export function cluesOfEnum(hasAliases: boolean): number {
  return Clue.enumName | (hasAliases ? TYPE_CLUES : Clue.type);
}

/** The clues of a variable or member whose type has these. */
export function cluesOfValue(typeClues: number): number {
  const value = typeClues & Clue.type ? Clue.value : 0;
  const aliasedValue = typeClues & Clue.aliasedType ? Clue.aliasedValue : 0;
  return value | aliasedValue;
}

/** The clues of a value that comes from words with these clues, be they values or types. */
export function asValue(clues: number): number {
  return (clues & VALUE_CLUES) | cluesOfValue(clues);
}

/** What the compiler calls for indexing, operators, delegate calls, deconstruction, `foreach` and `await`. */
const IMPLICITLY_CALLED = new Set([
  "this[]",
  "get_Item",
  "operator",
  "Invoke",
  "Deconstruct",
  "Current",
  "get_Current",
  "GetEnumerator",
  "GetAsyncEnumerator",
  "GetAwaiter",
  "GetResult",
]);

/** Any operator but a conversion, which only ever gives a type that the code names. */
const OPERATOR_NAME = /^op_(?!Implicit|Explicit)\w+$/;

/** Whether code uses a member without spelling its name. */
export function isReachedWithoutName(member: string): boolean {
  return IMPLICITLY_CALLED.has(member) || OPERATOR_NAME.test(member);
}

/** Member names that occur in nearly every file, so that as clues they would let none be skipped. */
const COMMON_WORDS = new Set(
  "Value Name Message Type Text Path Id Count Length Version Data Add Remove Clear Format Convert Error Position".split(
    " ",
  ),
);

/** Whether the clues of a library's member go to its declaring type, as its own name is too common or never written. */
export function isKnownByOwner(member: string): boolean {
  return COMMON_WORDS.has(member) || isReachedWithoutName(member);
}

/** How code spells a type with this metadata name: without its namespace, enclosing types or arity. */
export function wordOfType(fullName: string): string {
  return fullName.replace(/^.*[.+]|`\d+$/g, "");
}

export type WordClues = readonly [word: string, clues: number];

/** The words of an assembly that lead to one type, such as the names of the members that return it. */
export interface Leads {
  /** The word for that type. */
  readonly type: string;
  /** Those words and their clues, given the clues of the type. */
  follow(clues: number): readonly WordClues[];
}

export interface AssemblyLeads {
  /** The names of the enums and of the generic members that the assembly declares. */
  readonly words: readonly WordClues[];
  /** One for each type that its bases and signatures mention. */
  readonly leads: readonly Leads[];
}

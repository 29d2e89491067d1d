// Finds the names that code declares, from words and punctuation alone. Each function may list too many.
import { obtain } from "../../collections.js";
import type { Code } from "../../syntax/code.js";
import { charAfterWord, charBefore, previousWord, wordFrom } from "./neighbours.js";
import { AFTER_BRACE, ARROW, type Words } from "./splitter.js";

const NONE: readonly never[] = [];
/** Nearly all types end within this many words, and leave nothing in memory. */
const UNREMEMBERED_WORDS = 32;

/** What may stand between the last word of a type and a declared name, as in `List<Suit>[] name`. */
const END_OF_TYPE = /^(?:[,\s<>[\]?)*]*[>\]?)*])?$/;
/** What may stand between two words of one type, as in `A.B<C, (D, E)>.F`. */
const WITHIN_TYPE = /^(?:\.|::|<[\s(]*|[\s>[\],?)]*,[\s(]*|>\s*\.)$/;
/** The first character of what may follow a tuple type. */
const AFTER_TUPLE_TYPE = /[\w>[?,)]/;
/** The start of what may follow a pattern. */
const AFTER_PATTERN = /^(?:[)\]}&|?,;:]|=>|when\b)/;

const BEFORE_LAMBDA = new Set(["async", "static", "return"]);
const PARAMETER_MODIFIERS = new Set(["ref", "out", "in", "scoped"]);

/** A list such as `A, B, C` reads as one long type. To search it again from each word would take quadratic time. */
const declaratorsOfLongTypes = new WeakMap<Words, Map<number, number | undefined>>();

/** The indexes of the words that may be declared with a type that the word at `index` is a part of. */
export function declaratorsAfter(code: Code, words: Words, index: number): readonly number[] {
  const start = words.starts[index]!;
  const isCast = charAfterWord(code, start) === ")" && charBefore(code, start) === "(";
  if (isCast) return NONE;
  const first = firstDeclarator(code, words, index);
  if (first === undefined) return NONE;

  const afterName = code.afterWord(words.starts[first]!);
  const isArrow = code.text[afterName + 1] === ">";
  if (!"=,)".includes(code.text.charAt(afterName)) || isArrow) return [first];

  const { declarators, end } = declaratorList(code, words, first);
  const isTupleElement = code.text[end] === ")" && AFTER_TUPLE_TYPE.test(code.text.charAt(code.skipSpace(end + 1)));
  if (!isTupleElement) return declarators;
  // In `(Suit first, int second) pair`, the type also reaches `pair`.
  const lastWordOfTuple = wordFrom(words, first, end) - 1;
  return [...declarators, ...declaratorsAfter(code, words, lastWordOfTuple)];
}

/** The first word after the end of the type that the word at `index` is a part of. */
function firstDeclarator(code: Code, words: Words, index: number): number | undefined {
  const known = declaratorsOfLongTypes.get(words);
  let next = index + 1;
  let role = roleAfterType(code, words, next);
  while (role === "part" && !known?.has(next)) {
    next++;
    role = roleAfterType(code, words, next);
  }
  const declarator = role === "declarator" ? next : known?.get(next);
  if (next - index > UNREMEMBERED_WORDS) {
    const remembered = obtain(declaratorsOfLongTypes, words, () => new Map());
    for (let part = index + 1; part < next; part++) remembered.set(part, declarator);
  }
  return declarator;
}

/** What the word at `index` is, if the word before it is a part of a type. */
function roleAfterType(code: Code, { hashes, starts }: Words, index: number): "part" | "declarator" | "other" {
  if (index >= starts.length || hashes[index] === ARROW || hashes[index] === AFTER_BRACE) return "other";
  const between = code.text.slice(code.wordEnd(starts[index - 1]!), starts[index]);
  const punctuation = between.replace("@", "").trim();
  if (END_OF_TYPE.test(punctuation)) return "declarator";
  return WITHIN_TYPE.test(punctuation) ? "part" : "other";
}

/** The names in `first = 1, second, third;`, and the offset of the `;` or `)` that ends them. */
function declaratorList(code: Code, words: Words, first: number): { declarators: number[]; end: number } {
  const { text } = code;
  const declarators = [first];
  const afterFirst = code.afterWord(words.starts[first]!);
  let word = first;
  let separator = code.find(",;)", afterFirst, text.length);
  while (text[separator] === ",") {
    word = wordFrom(words, word, separator);
    const follower = charAfterWord(code, words.starts[word] ?? 0);
    // After a `<`, a word between two commas is taken for a type argument.
    const isBetweenDeclarators = follower === "," && !text.slice(afterFirst, separator).includes("<");
    if ("=;".includes(follower) || isBetweenDeclarators) declarators.push(word);
    separator = code.find(",;)", separator + 1, text.length);
  }
  return { declarators, end: separator };
}

/** The indexes of the parameters with no written type, in the lambda whose `=>` is at the index `arrow`. */
export function untypedParametersBefore(code: Code, words: Words, arrow: number): readonly number[] {
  if (charBefore(code, words.starts[arrow]!) === ")") return untypedParametersInList(code, words, arrow);
  const start = words.starts[arrow - 1] ?? 0;
  // The name of a property follows its type, and the pattern of a switch arm often has a dot.
  const followsWordOrDot = /[\w.]/.test(charBefore(code, start));
  return !followsWordOrDot || BEFORE_LAMBDA.has(previousWord(code, start)) ? [arrow - 1] : NONE;
}

function untypedParametersInList(code: Code, { hashes, starts }: Words, arrow: number): number[] {
  const found: number[] = [];
  for (let index = arrow - 1; index >= 0 && hashes[index] !== ARROW; index--) {
    const start = starts[index]!;
    const before = charBefore(code, start);
    const hasNoType = "(,".includes(before) || PARAMETER_MODIFIERS.has(previousWord(code, start));
    if (hasNoType && ",)".includes(charAfterWord(code, start))) found.push(index);
    const isFirstInList = !/[\w,]/.test(before);
    if (isFirstInList) break;
  }
  return found;
}

/** Whether the word that starts here, just after a `}`, may be the variable of a pattern such as `{ } name`. */
export function isPatternVariable(code: Code, start: number): boolean {
  const next = code.afterWord(start);
  return AFTER_PATTERN.test(code.text.slice(next, next + "when ".length));
}

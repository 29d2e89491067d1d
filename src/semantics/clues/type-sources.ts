// Tells by words and brackets whether a clue can give an expression its type. In `Find(suit).Name` the `suit` cannot,
// unless both `Find` and `Name` are generic. Where the text does not tell, the answer is yes.
import { Clue, TYPE_CLUES } from "../../metadata/clues.js";
import { type Code, nameOf } from "../../syntax/code.js";
import type { Span } from "../../syntax/span.js";
import type { View } from "../../syntax/view.js";
import { previousWord } from "./neighbours.js";
import { hashOf } from "./words.js";

/** A search gives up after this many characters, so that a long expression takes linear time. */
const REACH = 400;

const MEMBER_ACCESS = /[!?]?\s*\.\s*/y;
/** This leaves out keywords, and the elements of tuples that have a small letter or a number for a name. */
const MEMBER_NAME = /^(?!Item\d+$)[A-Z]/;
/** The `A` of `(A: 1, B: 2)`, or of a named argument. */
const LABEL = /:(?<=[(,]\s*([A-Z]\w*)\s*:)/g;
const ANONYMOUS_OBJECT = /\bnew\s*\{/g;
const ASSIGNED_NAME = /([A-Z]\w*)\s*=/g;

export class TypeSources {
  private readonly code: Code;
  private elementNames: ReadonlySet<string> | undefined;

  constructor(
    private readonly view: View,
    private readonly cluesByHash: Uint8Array,
  ) {
    this.code = view.code;
  }

  /** Whether the word at `start`, which has these clues, may decide the type of an expression around it. */
  isSource(start: number, clues: number, expression: Span): boolean {
    const { code } = this;
    if (followsEquality(code, start, expression.start)) return false;
    const limit = Math.min(expression.end, start + REACH);
    let at = code.afterWord(start);
    // What follows the name of a type is one of its constants or nested types.
    let isAfterType = (clues & TYPE_CLUES) !== 0;
    while (at < limit) {
      const name = memberNameAfter(code, at);
      if (name !== undefined) {
        if (name < expression.end && !isAfterType && this.hasOwnType(name)) return false;
        at = code.afterWord(name);
      } else if (code.text[at] === "(" || code.text[at] === "[") {
        at = code.afterGroup(at);
      } else if (isEqualityAt(code, at)) {
        return false;
      } else {
        const close = code.find(")]}", at, limit);
        if (close >= limit) return true;
        if (this.hidesTypesInside(close)) return false;
        at = code.skipSpace(close + 1);
        // This may be a cast, as in `(Suit)(a).B`, whose type holds for all that follows.
        if (code.text[at] === "(") at = code.find(")]}", at, limit);
      }
      isAfterType = false;
    }
    return true;
  }

  /** False where a word may be in one of several names that an expression chooses from or combines. */
  standsAlone(start: number, expression: Span): boolean {
    const { code } = this;
    let at = expression.start;
    while (at < start && !"?|&^~".includes(code.text.charAt(at))) at = code.groupEnd(at);
    return at === start;
  }

  /** Whether the member that is named here has a type that owes nothing to its receiver and arguments. */
  private hasOwnType(start: number): boolean {
    const name = nameOf(this.view.text.slice(start, this.code.wordEnd(start)));
    if (!MEMBER_NAME.test(name) || this.cluesByHash[hashOf(name)]! & Clue.generic) return false;
    this.elementNames ??= elementNamesIn(this.code);
    return !this.elementNames.has(name);
  }

  /** Whether a bracket closes an index, the hole of a string, or the arguments or initializer of what is not generic. */
  private hidesTypesInside(close: number): boolean {
    const { code } = this;
    const open = code.openingOf(close, REACH);
    if (open === undefined) return false;
    const before = code.skipSpaceBack(open);
    switch (code.text[open]) {
      case "[":
        return code.isWordChar(before - 1) || ")]".includes(code.text.charAt(before - 1));
      case "(":
        return this.hasOwnType(code.wordStart(before));
      default:
        return '`"'.includes(code.text.charAt(before - 1)) || isInitializer(code, before);
    }
  }
}

/** The start of the name after the `.`, `?.` or `!.` at an offset, if there is one. */
function memberNameAfter(code: Code, at: number): number | undefined {
  MEMBER_ACCESS.lastIndex = at;
  const isAccess = MEMBER_ACCESS.test(code.text) && code.isWordChar(MEMBER_ACCESS.lastIndex);
  return isAccess ? MEMBER_ACCESS.lastIndex : undefined;
}

function isEqualityAt({ text }: Code, at: number): boolean {
  return text.startsWith("==", at) || text.startsWith("!=", at);
}

/** Whether a word is in a dotted name that follows `==` or `!=`, with that operator at or after `from`. */
function followsEquality(code: Code, word: number, from: number): boolean {
  let start = word;
  while (code.text[start - 1] === "." && start > word - REACH) start = code.wordStart(start - 1);
  const operator = code.skipSpaceBack(start) - "==".length;
  return operator >= from && isEqualityAt(code, operator);
}

/** Whether the text that ends here is `new Name` or `new Name(…)`. */
function isInitializer(code: Code, end: number): boolean {
  const nameEnd = code.text[end - 1] === ")" ? (code.openingOf(end - 1, REACH) ?? end) : end;
  const nameStart = code.wordStart(nameEnd);
  return nameStart < nameEnd && previousWord(code, nameStart) === "new";
}

/** The names that a file may give to the elements of a tuple or to the members of an anonymous type. */
function elementNamesIn(code: Code): Set<string> {
  const { text } = code;
  const matches = [...text.matchAll(LABEL)];
  let lastEnd = 0;
  for (const { 0: opening, index } of text.matchAll(ANONYMOUS_OBJECT)) {
    if (index < lastEnd) continue;
    lastEnd = code.groupEnd(index + opening.length - 1);
    for (const match of text.slice(index, lastEnd).matchAll(ASSIGNED_NAME)) matches.push(match);
  }
  return new Set(matches.map(([, name = ""]) => name));
}

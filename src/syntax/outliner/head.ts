// Reads the start of a type or member: its attributes, modifiers, type and name.
import type { Code } from "../code.js";

const MODIFIERS = new Set(
  `public private protected internal static abstract sealed partial readonly unsafe new file ref const extern override
  virtual volatile async required fixed event`.split(/\s+/),
);

/** A declaration, read as far as the first token after its attributes and modifiers. */
export interface Head {
  readonly start: number;
  readonly modifiers: readonly string[];
  /** That token, or nothing if it is no word. */
  readonly word: string;
  readonly wordStart: number;
}

export function headAt(code: Code, start: number): Head {
  let wordStart = start;
  while (code.text[wordStart] === "[") wordStart = code.afterGroup(wordStart);
  const modifiers: string[] = [];
  let word = code.wordAt(wordStart);
  while (MODIFIERS.has(word)) {
    modifiers.push(word);
    wordStart = code.skipSpace(wordStart + word.length);
    word = code.wordAt(wordStart);
  }
  return { start, modifiers, word, wordStart };
}

export interface Signature {
  readonly nameStart: number;
  /** The offset of the parameters, of the accessors, or of the `=`, `,` or `;` after the first name. */
  readonly end: number;
}

/** Reads the type and name of a member or delegate. The name is the last word before the signature's end. */
export function signatureAt(code: Code, start: number, limit: number): Signature {
  let nameStart = start;
  // Before any name, and after `ref readonly`, a `(` opens a tuple type.
  let mayOpenParameters = false;
  let at = start;
  while (at < limit) {
    const char = code.text.charAt(at);
    if (code.isWordChar(at)) {
      nameStart = at;
      at = code.wordEnd(at);
      if (isKeyword(code, "operator", nameStart, at)) return { nameStart, end: code.find("(", nameStart, limit) };
      mayOpenParameters = !isKeyword(code, "readonly", nameStart, at);
    } else if ("{=;,".includes(char) || (char === "(" && mayOpenParameters)) {
      break;
    } else {
      at = char === "<" ? code.angleEnd(at) : code.groupEnd(at);
    }
    at = code.skipSpace(at);
  }
  return { nameStart, end: Math.min(at, limit) };
}

/** Compares in place, as this runs for each word of each signature. */
function isKeyword(code: Code, keyword: string, start: number, end: number): boolean {
  return end - start === keyword.length && code.text.startsWith(keyword, start);
}

import type { Subject } from "../../semantics/clues/marks.js";

// prettier-ignore
export const OPERATORS = [
  "+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>", ">>>", "??",
  "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>=", ">>>=", "??=", "=",
  "==", "!=", "<", ">", "<=", ">=", "&&", "||", "!", "~", "++", "--", "?", "=>", "..", "is",
] as const;

export type Operator = (typeof OPERATORS)[number];

/** A `string` is plain, verbatim or raw. A `number` is an integer or a real. */
export type LiteralKind = "string" | "interpolated" | "number" | "character";

/**
 * A `dotMember` is `.Member` with nothing before the dot. An `index` is an element access. `markup` is Razor markup
 * with an expression in it. `cast` and `castType` differ only in their `operand`, which is the value or the type.
 */
export type SyntaxForm = "cast" | "castType" | "dotMember" | "index" | "markup";

/**
 * What a statement or declaration must hold for a transform to find anything in it. Every field that is given must
 * hold, and a list holds if any one of its items does.
 *
 * Only the own text counts, so not a nested statement, a block or an enum's body. Fields test tokens in any order:
 * parentheses, white space, comments, `@` and Unicode escapes hide nothing from them. They may let more through than
 * they ask for, but never less.
 */
export interface Need {
  /** Something that may have to do with an enum. It passes over the most code. */
  readonly involves?: Subject;
  /**
   * Like `involves`, but it must be able to give its type to an operand of the first of `calls`, `operators`,
   * `keywords`, `forms` and `literals` that is given: to a call's receiver or argument, to a side of an operator, or to
   * a hole of an interpolated string. `"string"` asks for a string literal in such an operand.
   */
  readonly operand?: Subject | "string";
  /** With `operand`: two of the tokens must have operands that get their type from the same word. */
  readonly repeats?: true;
  /** With `operand`: a token does not count if one of these words is in its operands. */
  readonly unless?: readonly string[];
  /** With `operand`: an operator does not count if a string literal is one of its operands. */
  readonly unlessString?: true;
  /** A call of a method with one of these names, whatever its receiver and type arguments. */
  readonly calls?: readonly string[];
  /** One of these identifiers. */
  readonly words?: readonly string[];
  /** One of these keywords, which may be contextual. */
  readonly keywords?: readonly string[];
  /** One of these tokens. `+` stands for neither `+=` nor `++`. */
  readonly operators?: readonly Operator[];
  readonly literals?: readonly LiteralKind[];
  readonly forms?: readonly SyntaxForm[];
  /** One of these needs too. */
  readonly anyOf?: readonly Need[];
  /** A need by itself, which each file meets as a whole. With it `end` is called where no other need is met. */
  readonly everyFile?: true;
}

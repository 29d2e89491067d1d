import { maskName } from "../../syntax/mask.js";
import { type LiteralKind, OPERATORS, type SyntaxForm } from "./needs.js";

export type TokenFieldName = "calls" | "words" | "keywords" | "literals" | "forms" | "operators";

/** A field of a need that lists tokens. */
export interface TokenField {
  /** All that the list may hold. Without it, the list holds names. */
  readonly choices?: readonly string[];
  /**
   * The source of a pattern that finds any of the items in masked code. A match takes in one token at most, so that
   * it lies in one piece and hides no other match.
   */
  pattern(items: readonly string[]): string;
}

/** A mask turns the backslash of a Unicode escape into an underscore. A word with an escape could be any name. */
const ESCAPE_IN_WORD = String.raw`_[uU][\da-fA-F]{4}`;

/** What follows a method's name in `M(x)`, `M<T>(x)` and `(a.M)(x)`. */
const BEFORE_ARGUMENTS = String.raw`(?=[\s)!]*[(<])`;

const LITERALS: Readonly<Record<LiteralKind, string>> = {
  string: '"`*"',
  interpolated: String.raw`\$"`,
  number: String.raw`\b\d`,
  character: "'",
};

const END_OF_TYPE = String.raw`[\w>\]?*)]`;
const START_OF_OPERAND = String.raw`[\w@("'$~+\-*[^]|!(?!=)|&(?!&)|\.[\d.]`;
const NO_RECEIVER = String.raw`^|[^\w\s)\]"']|\b(?:case|return|is|or|and|not|when)`;

const END_OF_CAST = String.raw`\)(?<=${END_OF_TYPE}\s*\))(?=\s*(?:${START_OF_OPERAND}))`;

const FORMS: Readonly<Record<SyntaxForm, string>> = {
  cast: END_OF_CAST,
  castType: END_OF_CAST,
  index: String.raw`\[(?<=[\w)\]}"?!]\s*\[)`,
  dotMember: String.raw`\.(?<=(?:${NO_RECEIVER})\s*\.)(?=\s*[@A-Za-z_])`,
  // A mask has a semicolon right before each expression in markup.
  markup: String.raw`;(?=[\w({@~])`,
};

/** The operators that are another token when doubled or followed by `=`. Any other is simply searched for. */
const DOUBLING_OPERATORS = new Set(["+", "-", "&", "|"]);

export const anyWord = (words: readonly string[]): string => String.raw`\b(?:${words.map(maskName).join("|")})\b`;

function operatorPattern(operator: string): string {
  if (operator === "is") return anyWord([operator]);
  const token = operator.replace(/[+*?|^.]/g, "\\$&");
  if (!DOUBLING_OPERATORS.has(operator)) return token;
  // The longest token wins, so a run such as `+++` ends in a lone `+` only if its length is odd.
  return `${token}(?<!${token}${token})(?:${token}${token})*(?!${token}|=)`;
}

/** A match of `<=` must take in both characters, or the `=` would pass for the start of an operand. */
function longestFirst(operators: readonly string[]): string[] {
  return operators.toSorted((a, b) => b.length - a.length);
}

function fieldOf(patterns: Readonly<Record<string, string>>): TokenField {
  return { choices: Object.keys(patterns), pattern: (items) => items.map((item) => patterns[item]).join("|") };
}

/** The rarest tokens come first, as a search starts from the first field of a need. */
export const TOKEN_FIELDS: Readonly<Record<TokenFieldName, TokenField>> = {
  calls: { pattern: (names) => `${anyWord(names)}${BEFORE_ARGUMENTS}|${ESCAPE_IN_WORD}` },
  words: { pattern: (names) => `${anyWord(names)}|${ESCAPE_IN_WORD}` },
  keywords: { pattern: anyWord },
  literals: fieldOf(LITERALS),
  forms: fieldOf(FORMS),
  operators: { choices: OPERATORS, pattern: (operators) => longestFirst(operators).map(operatorPattern).join("|") },
};

export const TOKEN_FIELD_NAMES = Object.keys(TOKEN_FIELDS) as readonly TokenFieldName[];

import type { Code } from "../code.js";
import { KEYWORDS } from "../identifiers.js";

const PREDEFINED_TYPES =
  "bool byte char decimal double float int long object sbyte short string uint ulong ushort nint nuint void".split(" ");
const TOKEN_OF_WORD = new Map<string, string>([
  ...[...KEYWORDS].map((word) => [word, word] as const),
  ...PREDEFINED_TYPES.map((word) => [word, "predefined_type"] as const),
  // Names in some places and keywords in others. No rule takes them for names, so the rare code that does goes to tree-sitter.
  ...[
    "async",
    "await",
    "scoped",
    "partial",
    "and",
    "or",
    "not",
    "with",
    "__arglist",
    "__makeref",
    "__reftype",
    "__refvalue",
  ].map((word) => [word, word] as const),
]);

/** By first character, the longest first. `>` is always read alone, as it may close a list of type arguments. */
const PUNCTUATION: string[][] = Array.from({ length: 128 }, () => []);
for (const text of "??= <<= ?? << <= == != => -> ++ -- && || += -= *= /= %= &= |= ^= :: .. ( ) [ ] { } , ; : . ? < > = ! ~ + - * / % & | ^".split(
  " ",
)) {
  PUNCTUATION[text.charCodeAt(0)]!.push(text);
}

const DIGITS = String.raw`\d(?:[\d_]*\d)?`;
const EXPONENT = String.raw`[eE][+-]?\d[\d_]*`;
const REAL = new RegExp(
  String.raw`(?:(?:${DIGITS})?\.${DIGITS}(?:${EXPONENT})?[fFdDmM]?|${DIGITS}(?:${EXPONENT}[fFdDmM]?|[fFdDmM]))\b`,
  "y",
);
const INTEGER = new RegExp(
  String.raw`(?:0[xX][\da-fA-F_]*[\da-fA-F]|0[bB][01_]*[01]|${DIGITS})(?:[uU][lL]?|[lL][uU]?)?\b`,
  "y",
);
const CHARACTER = /'(?:`|\\n|\\x[\da-fA-F]{1,4}|\\u[\da-fA-F]{4})'/y;
const STRING = /"`*"(?:[uU]8)?/y;
const NAME = /@?[A-Za-z_]\w*/y;

const QUOTE = 34,
  DOLLAR = 36,
  APOSTROPHE = 39,
  DOT = 46,
  ZERO = 48,
  NINE = 57,
  AT = 64,
  LOWER_A = 97;
const isDigit = (char: number): boolean => char >= ZERO && char <= NINE;

/** Steps through the tokens of a mask. */
export class Tokens {
  /** A keyword or punctuation as it is spelled, the kind of a literal, or `predefined_type`, `name`, `$`, `unknown` or `end`. */
  token = "end";
  start = 0;
  end = 0;
  /** The end of the token before. */
  previousEnd = 0;
  readonly text: string;

  constructor(
    readonly code: Code,
    private readonly limit: number,
  ) {
    this.text = code.text;
  }

  /** Goes to the first token after an offset. */
  moveTo(offset: number): void {
    const { text } = this;
    const at = (this.start = this.end = this.code.skipSpace((this.previousEnd = offset)));
    const char = at < this.limit ? text.charCodeAt(at) : 0;
    if (at >= this.limit) this.token = "end";
    else if (isDigit(char) || (char === DOT && isDigit(text.charCodeAt(at + 1))))
      this.token = this.matches(REAL) ? "real_literal" : this.literal(INTEGER, "integer_literal");
    else if (char === AT) this.token = this.literal(NAME, "name");
    else if (this.code.isWordChar(at)) {
      this.end = this.code.wordEnd(at);
      this.token = char < LOWER_A && char !== 95 ? "name" : (TOKEN_OF_WORD.get(text.slice(at, this.end)) ?? "name");
    } else if (char === QUOTE) this.token = this.literal(STRING, "string_literal");
    else if (char === APOSTROPHE) this.token = this.literal(CHARACTER, "character_literal");
    else this.token = char === DOLLAR ? "$" : this.punctuation(char);
  }

  next(): void {
    this.moveTo(this.end);
  }

  take(token: string): boolean {
    if (this.token !== token) return false;
    this.next();
    return true;
  }

  /** Whether the token is this contextual keyword. */
  isWord(word: string): boolean {
    return this.end - this.start === word.length && this.text.startsWith(word, this.start);
  }

  takeWord(word: string): boolean {
    return this.isWord(word) && this.take("name");
  }

  /** The token after this one. */
  peek(): string {
    const { token, start, end, previousEnd } = this;
    this.next();
    const following = this.token;
    this.token = token;
    this.start = start;
    this.end = end;
    this.previousEnd = previousEnd;
    return following;
  }

  /** Makes a `>` the whole operator that it starts. */
  widenGreaterThan(): void {
    if (this.token !== ">") return;
    this.token =
      [">>>=", ">>>", ">>=", ">>", ">="].find((operator) => this.text.startsWith(operator, this.start)) ?? ">";
    this.end = this.start + this.token.length;
  }

  private matches(pattern: RegExp): boolean {
    pattern.lastIndex = this.start;
    if (!pattern.test(this.text)) return false;
    this.end = pattern.lastIndex;
    return true;
  }

  private literal(pattern: RegExp, kind: string): string {
    return this.matches(pattern) ? kind : "unknown";
  }

  private punctuation(char: number): string {
    const candidates = PUNCTUATION[char]!;
    for (let index = 0; index < candidates.length; index++) {
      const candidate = candidates[index]!;
      if (
        candidate.length > 1 &&
        (candidate.charCodeAt(1) !== this.text.charCodeAt(this.start + 1) ||
          !this.text.startsWith(candidate, this.start))
      )
        continue;
      this.end = this.start + candidate.length;
      return candidate;
    }
    return "unknown";
  }
}

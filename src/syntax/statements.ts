// Finds the ends of statements by their keywords and brackets, so that each can be parsed on its own.
import type { Code } from "./code.js";
import { MAX_NESTING, tooDeep } from "./malformed.js";
import type { Span } from "./span.js";

/** Where a statement lies, and the statements directly inside it. */
export interface StatementExtent extends Span {
  /** Empty for a block, whose statements `statementsIn` finds when they are needed. */
  readonly inner: readonly Span[];
}

const NONE: readonly never[] = [];

/** The keywords of statements of the form `keyword (…) body`. */
const HAS_HEAD_AND_BODY = new Set(["while", "for", "foreach", "lock", "using", "fixed"]);

/** The keywords of statements of the form `keyword { … }`. */
const HAS_BLOCK = new Set(["checked", "unchecked", "unsafe"]);

/** Words that no signature has outside its brackets. The constraint `new()` is not one of them. */
const EXPRESSION_KEYWORD =
  /\b(?:return|throw|yield|await|delegate|switch|stackalloc|is|with)\b|\bnew\b(?!\s*\(\s*\)\s*(?:,|where\b|$))|^new\b/;

/** A group with none inside it. `()` is left out, so that `new()` can still be seen. */
const INNERMOST_GROUP = /\([^()[\]]+\)|\[[^()[\]]*\]/g;

/** The `?` of a conditional expression, rather than of a nullable type or of `?.`. */
const CONDITIONAL_OPERATOR = /^\?\s+[\w("'!-]/;
const CONDITIONAL_LOOKAHEAD = 8;

/** The statement at `start`, cut off at `limit`. */
export function statementAt(code: Code, start: number, limit: number, depth = 0): StatementExtent {
  if (depth > MAX_NESTING) throw tooDeep(start);
  if (start >= limit) return { start, end: start, inner: NONE };
  const markupEnd = code.markupEnd(start);
  if (markupEnd !== undefined) return { start, end: markupEnd, inner: NONE };
  if (code.text[start] === "{") return { start, end: Math.min(code.groupEnd(start), limit), inner: NONE };
  const scanner = new StatementScanner(code, limit, depth);
  const end = scanner.endOfStatement(start);
  return { start, end: Math.min(end, limit), inner: scanner.inner };
}

export function statementsIn(code: Code, start: number, limit: number): StatementExtent[] {
  const statements: StatementExtent[] = [];
  let at = code.skipSpace(start);
  while (at < limit) {
    const statement = statementAt(code, at, limit);
    statements.push(statement);
    at = code.skipSpace(statement.end);
  }
  return statements;
}

/** Finds the end of one statement, and collects those directly inside it on the way. */
class StatementScanner {
  readonly inner: Span[] = [];

  constructor(
    private readonly code: Code,
    private readonly limit: number,
    private readonly depth: number,
  ) {}

  endOfStatement(start: number): number {
    const { code, limit } = this;
    const isAwaited = code.text.startsWith("await", start) && code.wordAt(start) === "await";
    const wordStart = isAwaited ? code.afterWord(start) : start;
    const word = code.wordAt(wordStart);
    const next = code.afterWord(wordStart);
    const nextChar = code.text[next];

    if (word === "if" && nextChar === "(") return this.endOfIf(next);
    if (HAS_HEAD_AND_BODY.has(word) && nextChar === "(") return this.endOfEmbedded(code.groupEnd(next));
    if (HAS_BLOCK.has(word) && nextChar === "{") return this.endOfEmbedded(next);
    if (word === "do") return code.semicolonEnd(this.endOfEmbedded(next), limit);
    if (word === "try") return this.endOfTry(next);
    if (word === "switch") return this.endOfSwitch(code.find("{", next, limit));
    const isLabel = word !== "" && nextChar === ":" && code.text[next + 1] !== ":";
    return isLabel ? this.endOfEmbedded(next + 1) : this.endOfSimpleStatement(start);
  }

  private endOfEmbedded(at: number): number {
    const statement = statementAt(this.code, this.code.skipSpace(at), this.limit, this.depth + 1);
    if (statement.end > statement.start) this.inner.push(statement);
    return statement.end;
  }

  /** A statement with no keyword of its own ends at its `;`, unless it is a local function with a block. */
  private endOfSimpleStatement(start: number): number {
    const { code, limit } = this;
    const stop = code.find("={;", start, limit);
    const isAtBrace = stop < limit && code.text[stop] === "{";
    const isLocalFunction = isAtBrace && looksLikeSignature(code.text.slice(start, stop));
    return isLocalFunction ? this.endOfEmbedded(stop) : code.semicolonEnd(stop, limit);
  }

  /** An `else if` stays part of its first `if`, so that a long chain does not nest. */
  private endOfIf(firstCondition: number): number {
    const { code } = this;
    let condition = firstCondition;
    for (;;) {
      const end = this.endOfEmbedded(code.groupEnd(condition));
      const next = code.skipSpace(end);
      if (code.wordAt(next) !== "else") return end;
      const alternative = code.afterWord(next);
      if (code.wordAt(alternative) !== "if") return this.endOfEmbedded(alternative);
      condition = code.afterWord(alternative);
    }
  }

  private endOfTry(body: number): number {
    const { code, limit } = this;
    let end = this.endOfEmbedded(body);
    while (end < limit) {
      const word = code.wordAt(code.skipSpace(end));
      if (word !== "catch" && word !== "finally") break;
      end = this.endOfEmbedded(code.find("{", end, limit));
    }
    return end;
  }

  private endOfSwitch(open: number): number {
    const { code } = this;
    const close = code.groupEnd(open) - 1;
    for (let at = code.skipSpace(open + 1); at < close; at = code.skipSpace(at)) {
      if (isSwitchLabel(code, at)) {
        at = endOfSwitchLabel(code, at, close);
        continue;
      }
      const statement = statementAt(code, at, close);
      this.inner.push(statement);
      at = statement.end;
    }
    return close + 1;
  }
}

/** Whether the text before a `{` declares a local function, rather than starts an expression such as `new A() {`. */
function looksLikeSignature(head: string): boolean {
  return head.includes("(") && !EXPRESSION_KEYWORD.test(withoutGroups(head.trimEnd()));
}

function withoutGroups(text: string): string {
  for (;;) {
    const shorter = text.replace(INNERMOST_GROUP, " ");
    if (shorter === text) return text;
    text = shorter;
  }
}

function isSwitchLabel(code: Code, at: number): boolean {
  const word = code.wordAt(at);
  return word === "case" || (word === "default" && code.text[code.afterWord(at)] === ":");
}

/** A label ends at the first `:` that is no part of `::` or of a conditional expression. */
function endOfSwitchLabel(code: Code, start: number, limit: number): number {
  const { text } = code;
  let openConditionals = 0;
  for (let at = code.find("?:", start, limit); at < limit; at = code.find("?:", at + 1, limit)) {
    const isDoubled = text[at + 1] === text[at];
    if (isDoubled) {
      at++;
    } else if (text[at] === ":") {
      if (openConditionals === 0) return at + 1;
      openConditionals--;
    } else if (CONDITIONAL_OPERATOR.test(text.slice(at, at + CONDITIONAL_LOOKAHEAD))) {
      openConditionals++;
    }
  }
  return limit;
}

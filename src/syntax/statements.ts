import type { Code } from "./code.js";
import { MAX_NESTING, tooDeep } from "./malformed.js";
import type { Span } from "./span.js";

/** Where a statement lies, and the statements directly inside it. */
export interface StatementExtent extends Span {
  readonly inner: readonly Span[];
}

const NONE: readonly never[] = [];
const HAS_HEAD_AND_BODY = new Set(["while", "for", "foreach", "lock", "using", "fixed"]);
const HAS_BLOCK = new Set(["checked", "unchecked", "unsafe"]);
const STARTS_EXPRESSION =
  /\b(?:return|throw|yield|await|delegate|switch|stackalloc|is|with)\b|\bnew\b(?!\s*\(\s*\)\s*(?:,|where\b|$))|^new\b/;

/** Finds the end of the statement at `start` by its keywords and brackets, so that each can be parsed on its own. */
export function statementAt(code: Code, start: number, limit: number, depth = 0): StatementExtent {
  if (depth > MAX_NESTING) throw tooDeep(start);
  if (start < limit && code.text[start] === "{")
    return { start, end: Math.min(code.groupEnd(start), limit), inner: NONE };
  const inner: Span[] = [];
  const embed = (at: number): number => {
    const statement = statementAt(code, code.skipSpace(at), limit, depth + 1);
    if (statement.end > statement.start) inner.push(statement);
    return statement.end;
  };
  const end = start >= limit ? start : endOfStatement(code, start, limit, embed, inner);
  return { start, end: Math.min(end, Math.max(start, limit)), inner };
}

export function statementsIn(code: Code, start: number, limit: number, depth = 0): StatementExtent[] {
  const statements: StatementExtent[] = [];
  for (let at = code.skipSpace(start); at < limit;) {
    const statement = statementAt(code, at, limit, depth);
    statements.push(statement);
    at = code.skipSpace(statement.end);
  }
  return statements;
}

function endOfStatement(
  code: Code,
  start: number,
  limit: number,
  embed: (at: number) => number,
  inner: Span[],
): number {
  const first =
    code.text.startsWith("await", start) && code.wordEnd(start) === start + 5 ? code.afterWord(start) : start;
  const word = code.wordAt(first);
  const next = code.afterWord(first);
  const nextChar = code.text[next];
  if (word === "if" && nextChar === "(") return endOfIf(code, next, embed);
  if (HAS_HEAD_AND_BODY.has(word) && nextChar === "(") return embed(code.groupEnd(next));
  if (HAS_BLOCK.has(word) && nextChar === "{") return embed(next);
  if (word === "do") return code.semicolonEnd(embed(next), limit);
  if (word === "try") return endOfTry(code, next, limit, embed);
  if (word === "switch") return endOfSwitch(code, code.find("{", next, limit), inner);
  if (word !== "" && nextChar === ":" && code.text[next + 1] !== ":") return embed(next + 1);
  const stop = code.find("={;", start, limit);
  const isLocalFunction = code.text[stop] === "{" && stop < limit && looksLikeSignature(code.text.slice(start, stop));
  return isLocalFunction ? embed(stop) : code.semicolonEnd(stop, limit);
}

function looksLikeSignature(head: string): boolean {
  const parameters = head.indexOf("(");
  if (parameters < 0) return false;
  let outsideBrackets = head.trimEnd();
  for (let before = ""; before !== outsideBrackets;) {
    before = outsideBrackets;
    outsideBrackets = before.replace(/\([^()[\]]+\)|\[[^()[\]]*\]/g, " ");
  }
  return !STARTS_EXPRESSION.test(outsideBrackets);
}

/** An `else if` stays part of its first `if`, so that a long chain does not nest. */
function endOfIf(code: Code, firstCondition: number, embed: (at: number) => number): number {
  for (let condition = firstCondition; ;) {
    const end = embed(code.groupEnd(condition));
    const next = code.skipSpace(end);
    if (code.wordAt(next) !== "else") return end;
    const alternative = code.afterWord(next);
    if (code.wordAt(alternative) !== "if") return embed(alternative);
    condition = code.afterWord(alternative);
  }
}

function endOfTry(code: Code, body: number, limit: number, embed: (at: number) => number): number {
  for (let end = embed(body); ; end = embed(code.find("{", end, limit))) {
    const word = code.wordAt(code.skipSpace(end));
    if ((word !== "catch" && word !== "finally") || end >= limit) return end;
  }
}

function endOfSwitch(code: Code, open: number, inner: Span[]): number {
  const close = code.groupEnd(open) - 1;
  for (let at = code.skipSpace(open + 1); at < close; at = code.skipSpace(at)) {
    const word = code.wordAt(at);
    if (word === "case" || (word === "default" && code.text[code.afterWord(at)] === ":"))
      at = endOfLabel(code, at, close);
    else {
      const statement = statementAt(code, at, close);
      inner.push(statement);
      at = statement.end;
    }
  }
  return close + 1;
}

function endOfLabel(code: Code, start: number, limit: number): number {
  const { text } = code;
  let openConditionals = 0;
  for (let at = code.find("?:", start, limit); at < limit; at = code.find("?:", at + 1, limit)) {
    if (text[at + 1] === text[at]) at++;
    else if (text[at] === "?") openConditionals += /^\?\s+[\w("'!-]/.test(text.slice(at, at + 8)) ? 1 : 0;
    else if (openConditionals-- === 0) return at + 1;
  }
  return limit;
}

// Reads C# as Razor does: only far enough to find where it ends, and where markup starts again inside it.
import { MalformedSource } from "../malformed.js";
import { skipOtherBranches } from "./branches.js";
import { type CodeRegion, type InCode, matchAt, type Scan } from "./document.js";
import { readMarkupInCode } from "./markup-scanner.js";
import { nameAt, readRazorComment, skipComment, skipLiteral, skipSpace, skipTrivia } from "./tokens.js";

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };
const STATEMENT_KEYWORDS = new Set(["if", "for", "foreach", "while", "do", "switch", "lock", "try", "using"]);

/** The words with which a statement goes on after a block, by the word before that block. */
const CONTINUATIONS: Readonly<Record<string, readonly string[]>> = {
  if: ["else"],
  try: ["catch", "finally"],
  catch: ["catch", "finally"],
  do: ["while"],
};

const AWAIT = /await[ \t]+/y;
const AWAITED_STATEMENT = /await\s+(?:foreach|using)\s*\(/y;
/** What joins the parts of an implicit expression: `.` before a name, or `?` and `!` before a bracket. */
const LINK = /!?\??\.(?=[\p{L}_])|!?\?(?=\[)|!(?=[[(])/uy;

/** The C# that the `@` at `start` leads to. */
export function readCode(scan: Scan, start: number): CodeRegion {
  const { text } = scan;
  const first = start + 1;
  if (text[first] === "{") return readBracketed(scan, "statements", start, first);
  if (text[first] === "(") return readBracketed(scan, "explicit", start, first);

  const word = nameAt(text, first);
  if (word === "") throw new MalformedSource("no C# follows this '@'", start);
  const children: InCode[] = [];
  const isStatement = STATEMENT_KEYWORDS.has(word) || matchAt(AWAITED_STATEMENT, text, first) !== "";
  const end = isStatement ? endOfStatement(scan, first, children) : endOfImplicit(scan, first, children);
  return { kind: isStatement ? "statements" : "implicit", start, end, content: { start: first, end }, children };
}

/** A region whose content lies in the brackets that open at `open`. */
export function readBracketed(scan: Scan, kind: CodeRegion["kind"], start: number, open: number): CodeRegion {
  const children: InCode[] = [];
  const end = kind === "explicit" ? endOfGroup(scan, open, children) : endOfBlock(scan, open, children);
  const isTuple = kind === "explicit" && children.length === 0 && hasComma(scan, open + 1, end - 1);
  return { kind, start, end, content: isTuple ? { start: open, end } : { start: open + 1, end: end - 1 }, children };
}

/** Whether a comma stands outside all brackets. A tag helper keeps the parentheses of `@(a, b)`, as a tuple. */
function hasComma(scan: Scan, start: number, end: number): boolean {
  let at = start;
  while (at < end && !",{<".includes(scan.text.charAt(at))) at = endOfToken(scan, at, []);
  return at < end && scan.text[at] === ",";
}

function endOfImplicit(scan: Scan, start: number, children: InCode[]): number {
  const { text } = scan;
  let at = start + matchAt(AWAIT, text, start).length;
  at += nameAt(text, at).length;
  for (;;) {
    const link = matchAt(LINK, text, at);
    at += link.length;
    if (link.endsWith(".")) at += nameAt(text, at).length;
    else if (text[at] === "(" || text[at] === "[") at = endOfGroup(scan, at, children);
    else return at;
  }
}

/** Reads a statement such as `if (…) { … } else { … }`, one clause at a time. */
function endOfStatement(scan: Scan, start: number, children: InCode[]): number {
  const { text } = scan;
  let keyword = "";
  let at = start;
  for (;;) {
    at = skipRecordingTrivia(scan, at, children);
    const word = nameAt(text, at);
    if (word !== "") {
      const endsDo = keyword === "do";
      if (word !== "when") keyword = word;
      at += word.length;
      if (endsDo) return endOfDoCondition(scan, at, children);
    } else if (text[at] === "(") {
      at = endOfGroup(scan, at, children);
      const isBraceless = text[skipTrivia(text, at)] !== "{" && keyword !== "catch";
      if (isBraceless) return endOfBraceless(scan, at, children);
    } else if (text[at] === "{") {
      at = endOfBlock(scan, at, children);
      if (!CONTINUATIONS[keyword]?.includes(nameAt(text, skipTrivia(text, at)))) return at;
    } else {
      return endOfBraceless(scan, at, children);
    }
  }
}

function endOfDoCondition(scan: Scan, start: number, children: InCode[]): number {
  const end = endOfGroup(scan, skipSpace(scan.text, start), children);
  const next = skipSpace(scan.text, end);
  return scan.text[next] === ";" ? next + 1 : end;
}

/** The body of a statement that has no braces, which Razor allows if it is no markup. */
function endOfBraceless(scan: Scan, start: number, children: InCode[]): number {
  const { text } = scan;
  let at = skipRecordingTrivia(scan, start, children);
  if (STATEMENT_KEYWORDS.has(nameAt(text, at))) return endOfStatement(scan, at, children);
  if (text[at] === "<") throw new MalformedSource("markup needs braces around it here", at);
  while (at < text.length && text[at] !== ";") at = endOfToken(scan, at, children);
  if (at >= text.length) throw new MalformedSource("a statement is never ended", start);
  const hasElse = nameAt(text, skipTrivia(text, at + 1)) === "else";
  return hasElse ? endOfStatement(scan, at + 1, children) : at + 1;
}

function skipRecordingTrivia(scan: Scan, start: number, children: InCode[]): number {
  const end = skipTrivia(scan.text, start);
  let at = start;
  while (at < end) at = endOfToken(scan, at, children);
  return end;
}

/** Reads statements or members up to the closing brace. Markup can start wherever a statement can. */
function endOfBlock(scan: Scan, open: number, children: InCode[]): number {
  const { text } = scan;
  let depth = 0;
  let at = open;
  while (at < text.length) {
    const char = text[at];
    if (char === "{") depth++;
    if (char === "}") depth--;
    if (depth === 0) return at + 1;
    const isPunctuation = char === "{" || char === "}" || char === ";" || char === ":";
    const end = isPunctuation ? at + 1 : endOfStatementPart(scan, at, children);
    at = skipRecordingTrivia(scan, end, children);
  }
  throw new MalformedSource("'{' is never closed", open);
}

/** Reads from where a statement may start to the next such place. */
function endOfStatementPart(scan: Scan, start: number, children: InCode[]): number {
  const { text } = scan;
  if (skipComment(text, start) > start) return endOfToken(scan, start, children);
  const isTransition = text[start] === "@" && text[start + 1] !== "@" && skipLiteral(text, start) === start;
  if (text[start] === "<" || isTransition) {
    const markup = readMarkupInCode(scan, start);
    children.push(markup);
    return markup.end;
  }

  const firstWord = nameAt(text, start);
  const stops = firstWord === "case" || firstWord === "default" ? "{};:" : "{};";
  let at = start;
  while (at < text.length && !stops.includes(text.charAt(at))) {
    const isSwitch = text[at] === "s" && nameAt(text, at) === "switch";
    at = endOfToken(scan, at, children);
    // The arms of a switch expression may start with `<`.
    if (isSwitch && text[skipSpace(text, at)] === "{") at = endOfGroup(scan, skipSpace(text, at), children);
  }
  return at;
}

/** Reads to the bracket that closes the one at `open`. Markup stands in there only as a template. */
function endOfGroup(scan: Scan, open: number, children: InCode[]): number {
  const { text } = scan;
  const opener = text.charAt(open);
  let depth = 0;
  let at = open;
  while (at < text.length) {
    if (text[at] === opener) depth++;
    if (text[at] === CLOSERS[opener]) depth--;
    if (depth === 0) return at + 1;
    at = Object.hasOwn(CLOSERS, text.charAt(at)) ? at + 1 : endOfToken(scan, at, children);
  }
  throw new MalformedSource(`'${opener}' is never closed`, open);
}

/** Steps over a word, a literal, a comment, a template, a group in brackets, or else one character. */
function endOfToken(scan: Scan, at: number, children: InCode[]): number {
  const { text } = scan;
  switch (text[at]) {
    case " ":
    case "\n":
      return at + 1;
    case "(":
    case "[":
      return endOfGroup(scan, at, children);
    case "#":
      return scan.readsOneBranch ? skipOtherBranches(text, at) : skipComment(text, at);
    case "/":
      return Math.max(skipComment(text, at), at + 1);
    case '"':
    case "'":
    case "$":
      return Math.max(skipLiteral(text, at), at + 1);
    case "@":
      return endOfAtSign(scan, at, children);
    default:
      return at + Math.max(nameAt(text, at).length, 1);
  }
}

function endOfAtSign(scan: Scan, start: number, children: InCode[]): number {
  const next = scan.text[start + 1];
  if (next === "<" || next === ":") {
    const markup = readMarkupInCode(scan, start);
    // A line takes its line break, so that its last character is never C#.
    const end = next === ":" ? Math.min(markup.end + 1, scan.text.length) : markup.end;
    children.push({ kind: "template", start, end, markup: { ...markup, end } });
    return end;
  }
  if (next === "*") {
    const end = readRazorComment(scan, start);
    children.push({ kind: "trivia", start, end });
    return end;
  }
  if (next === "@") {
    children.push({ kind: "trivia", start, end: start + 1 });
    return start + 2;
  }
  return Math.max(skipLiteral(scan.text, start), start + 1);
}

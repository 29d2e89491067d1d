// Finds the operands of a token in masked code, with no parse. It may take in too much, never too little.
import type { Code } from "../../syntax/code.js";
import type { Span } from "../../syntax/span.js";

/** The operands of a token. Undefined where they cannot be told. */
export type OperandFinder = (code: Code, token: Span) => readonly Span[] | undefined;

/** The first of these that a need has gives the tokens whose operands are tested. */
export const FIELDS_WITH_OPERANDS = ["calls", "operators", "keywords", "forms", "literals"] as const;

/** The search gives up after this many steps, so that a long chain of calls takes linear time. */
const REACH = 400;

/** What stands between the words of a primary or unary expression, literals included. */
const JOINERS = `.~$"'\``;
const OPENERS = "([{";
const CLOSERS = ")]}";
/** The characters of a type other than a tuple. Commas and parentheses can only follow a `<` or `[`. */
const TYPE = /^[\w\s@.:?*]+(?:[<[][\w\s@.:?*,<>()[\]]+)?$/;

const FINDERS_BY_ITEM: ReadonlyMap<string, OperandFinder> = new Map([
  ["cast", valueOfCast],
  ["castType", typeOfCast],
  ["index", contentOfBrackets],
  ["interpolated", holesOf],
]);

/** `items` are the field's. Several forms or literals would need several finders, so then no operand is told. */
export function operandFinderFor(
  field: (typeof FIELDS_WITH_OPERANDS)[number],
  items: readonly string[],
): OperandFinder {
  if (field === "calls") return receiverAndArguments;
  if (field === "operators" || field === "keywords") return bothSides;
  const finder = items.length === 1 ? FINDERS_BY_ITEM.get(items[0]!) : undefined;
  return finder ?? (() => undefined);
}

/** The names, accesses, calls and casts on both sides of a token, up to the next binary operator or separator. */
function bothSides(code: Code, token: Span): Span[] | undefined {
  const start = startOfOperand(code, token.start);
  const end = endOfOperand(code, token.end);
  if (start === undefined || end === undefined) return undefined;
  return [
    { start, end: token.start },
    { start: token.end, end },
  ];
}

/** The receiver, all type arguments, and all arguments. */
function receiverAndArguments(code: Code, token: Span): Span[] | undefined {
  const nameStart = code.wordStart(token.start);
  const afterName = code.afterWord(token.start);
  const open = code.text[afterName] === "<" ? code.skipSpace(code.angleEnd(afterName)) : afterName;
  const start = startOfOperand(code, nameStart);
  if (start === undefined || code.text[open] !== "(") return undefined;
  return [
    { start, end: nameStart },
    { start: afterName, end: open },
    { start: open + 1, end: code.groupEnd(open) - 1 },
  ];
}

/** The token is the cast's `)`. */
function valueOfCast(code: Code, token: Span): Span[] | undefined {
  const start = code.skipSpace(token.end);
  const isSigned = "+-&^".includes(code.text.charAt(start));
  const end = endOfOperand(code, isSigned ? start + 1 : start);
  return end === undefined ? undefined : [{ start, end }];
}

function typeOfCast(code: Code, token: Span): Span[] | undefined {
  const open = code.openingOf(token.start, REACH);
  if (open === undefined) return undefined;
  const followsName = /^[A-Z]/.test(code.wordBefore(open));
  const isType = !followsName && TYPE.test(code.text.slice(open + 1, token.start));
  return isType ? [{ start: open + 1, end: token.start }] : [];
}

function contentOfBrackets(code: Code, { start }: Span): Span[] {
  return [{ start: start + 1, end: code.groupEnd(start) - 1 }];
}

/** The token is the string's `$"`. */
function holesOf(code: Code, token: Span): Span[] {
  const { text } = code;
  const holes: Span[] = [];
  for (let at = token.end; at < text.length && text[at] !== '"'; at = code.groupEnd(at)) {
    if (text[at] === "{") holes.push({ start: at + 1, end: code.groupEnd(at) - 1 });
  }
  return holes;
}

function startOfOperand(code: Code, token: number): number | undefined {
  const { text } = code;
  let depth = 0;
  let at = token;
  for (let count = 0; count < REACH; count++) {
    at = code.skipSpaceBack(at) - 1;
    if (at < 0) return 0;
    const char = text.charAt(at);
    if (CLOSERS.includes(char)) depth++;
    else if (OPENERS.includes(char)) depth--;
    else if (depth > 0) continue;
    else if (char === ">" && mayCloseTypeArguments(code, at)) return undefined;
    else if (!continuesOperand(code, at)) return at + 1;
    if (depth < 0) return at + 1;
  }
  return undefined;
}

function endOfOperand(code: Code, token: number): number | undefined {
  const { text } = code;
  let at = token;
  for (let count = 0; count < REACH; count++) {
    at = code.skipSpace(at);
    if (at >= text.length) return text.length;
    const char = text.charAt(at);
    if (OPENERS.includes(char)) at = code.groupEnd(at);
    else if (char === "<" && code.angleEnd(at) > at + 1) at = code.angleEnd(at);
    else if (char === "-" && text[at + 1] === ">") at += 2;
    else if (continuesOperand(code, at)) at++;
    else return at;
  }
  return undefined;
}

/** As in `Get<A, B>()` and `List<A>.Empty`. A pointer's `->` is taken for that too. */
function mayCloseTypeArguments(code: Code, at: number): boolean {
  return "(.".includes(code.text.charAt(code.skipSpace(at + 1))) || code.text[at - 1] === "-";
}

function continuesOperand(code: Code, at: number): boolean {
  const { text } = code;
  const char = text.charAt(at);
  if (char === "!") return text[at + 1] !== "=";
  if (code.isWordChar(at) || JOINERS.includes(char)) return true;
  if (char === "?") return ".[".includes(text.charAt(code.skipSpace(at + 1)));
  // `global::Shop`, and the `++`, `--` and `*` of a unary expression.
  if (char === ":" || char === "+" || char === "-") return text[at - 1] === char || text[at + 1] === char;
  return char === "*";
}

// Finds the operands of an operator or a call in masked code, with no parse. It may take in too much, never too little.
import type { Code } from "../../syntax/code.js";
import type { Span } from "../../syntax/span.js";

/** The search gives up this far from the token, so that a long chain of calls takes linear time. */
const REACH = 400;

/** What stands between the words of a primary or unary expression, literals included. */
const JOINERS = `.!~$"'\``;
const OPENERS = "([{";
const CLOSERS = ")]}";

/**
 * The names, accesses, calls and casts on both sides of a token, up to the next binary operator or separator.
 * Undefined where that cannot be told.
 */
export function operandsAround(code: Code, token: Span): Span | undefined {
  const start = startOfOperand(code, token.start);
  const end = endOfOperand(code, token.end);
  return start === undefined || end === undefined ? undefined : { start, end };
}

function startOfOperand(code: Code, token: number): number | undefined {
  const { text } = code;
  let depth = 0;
  for (let at = token - 1; at >= 0 && at > token - REACH; at--) {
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
  while (at < text.length && at < token + REACH) {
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
  if (char <= " " || code.isWordChar(at) || JOINERS.includes(char)) return true;
  if (char === "?") return ".[".includes(text.charAt(code.skipSpace(at + 1)));
  // `global::Shop`, and the `++`, `--` and `*` of a unary expression.
  if (char === ":" || char === "+" || char === "-") return text[at - 1] === char || text[at + 1] === char;
  return char === "*";
}

// The branches of an `#if` need not make sense in a row: each may open the same brace, and `#if false` may hold prose.
import { MalformedSource } from "../malformed.js";
import { matchAt } from "./document.js";
import { endOfLine } from "./tokens.js";

const IF_FALSE = /#[ \t]*if[ \t]+false[ \t]*(?=\/\/|[\r\n])/y;
const ALTERNATIVE = /#[ \t]*(?:elif|else)\b/y;
const CONDITIONAL = /^[ \t]*#[ \t]*(if|elif|else|endif)\b/gm;
/** A tag where a statement may start, or an `@` that starts no string. */
const MAY_BE_MARKUP = /(?:^|[{};:/])[ \t]*<|@(?![$"])/m;

/** The end of the directive at `start`. After `#if false`, `#elif` or `#else`, the end of what is not scanned. */
export function skipOtherBranches(text: string, start: number): number {
  const end = endOfLine(text, start);
  if (matchAt(IF_FALSE, text, start) !== "") return endOfNext(text, end, ["elif", "else", "endif"]);
  if (matchAt(ALTERNATIVE, text, start) === "") return end;

  const endOfChain = endOfNext(text, end, ["endif"]);
  if (MAY_BE_MARKUP.test(text.slice(end, endOfChain))) {
    throw new MalformedSource(
      "this branch may hold markup, and the file does not balance with all its branches",
      start,
    );
  }
  return endOfChain;
}

/** The end of the next directive of the same `#if` that has one of these names. */
function endOfNext(text: string, start: number, names: readonly string[]): number {
  let depth = 0;
  CONDITIONAL.lastIndex = start;
  for (const { 1: name = "", index } of text.matchAll(CONDITIONAL)) {
    if (depth === 0 && names.includes(name)) return endOfLine(text, index);
    if (name === "if") depth++;
    if (name === "endif") depth--;
  }
  return text.length;
}

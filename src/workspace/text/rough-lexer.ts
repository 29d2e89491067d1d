const COMMENT = String.raw`//.*|/\*[^]*?(?:\*/|$)|#[ \t]*(?:region|endregion|error|warning).*`;
const RAW_STRING = String.raw`\$*"""[^]*?(?:"""|$)`;
const VERBATIM_STRING = String.raw`(?:\$@|@\$?)"[^"]*(?:""[^"]*)*"`;
const PLAIN_STRING = String.raw`\$?"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"`;
const CHARACTER = String.raw`'(?:[^'\\\r\n]|\\.\w*)'`;
const TEXT_TOKEN = new RegExp([COMMENT, RAW_STRING, VERBATIM_STRING, PLAIN_STRING, CHARACTER].join("|"), "g");

/** What cannot stand outside strings and comments. */
const STRAY = /["'\\`]|[^\0-\x7f\p{L}\p{M}\p{N}\s]/gu;

const VALID_ESCAPE = /\\['"\\0abefnrtvuUx]/g;

/** Stands in the shape for a string or character literal. */
const LITERAL = "§";
const WORD = /(?:\w|[^\0-\x7f§])+/g;

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

/**
 * A rough lexing of C#, only to compare two decodings of the same bytes.
 * `shape` is the code with names and texts masked, and `faults` counts what the compiler would reject.
 */
export function lexRoughly(source: string): { shape: string; faults: number } {
  let faults = 0;
  const code = source.replace(TEXT_TOKEN, (token) => {
    const isComment = /^[/#]/.test(token);
    if (isComment) return " ";
    const braces = interpolationBracesOf(token);
    const unbalancedBraces = Math.abs(count(braces, /\{/g) - count(braces, /\}/g));
    faults += invalidEscapesIn(token) + unbalancedBraces;
    return LITERAL + braces;
  });
  faults += count(code.replaceAll(LITERAL, ""), STRAY);
  return { shape: code.replace(WORD, "w"), faults };
}

function invalidEscapesIn(literal: string): number {
  const isPlainString = /^\$?"(?!"")/.test(literal);
  return isPlainString ? count(literal.replace(VALID_ESCAPE, ""), /\\/g) : 0;
}

/** The braces that open and close a literal's interpolations. */
function interpolationBracesOf(literal: string): string {
  const isInterpolated = /^@?\$/.test(literal);
  return isInterpolated ? literal.replace(/\{\{|\}\}|[^{}]/g, "") : "";
}

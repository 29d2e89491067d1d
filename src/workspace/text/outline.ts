const COMMENT = String.raw`//.*|/\*[^]*?(?:\*/|$)|#[ \t]*(?:region|endregion|error|warning).*`;
const RAW_STRING = String.raw`\$*"""[^]*?(?:"""|$)`;
const VERBATIM_STRING = String.raw`(?:\$@|@\$?)"[^"]*(?:""[^"]*)*"`;
const PLAIN_STRING = String.raw`\$?"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"`;
const CHARACTER = String.raw`'(?:[^'\\\r\n]|\\.\w*)'`;
const TEXT_TOKEN = new RegExp([COMMENT, RAW_STRING, VERBATIM_STRING, PLAIN_STRING, CHARACTER].join("|"), "g");

/** What cannot stand outside strings and comments. */
const STRAY = /["'\\`]|[^\0-\x7f\p{L}\p{M}\p{N}\s]/gu;

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

/**
 * A rough lexing of C#, only to compare two decodings of the same bytes.
 * `shape` is the code with names and texts masked, and `faults` counts what the compiler would reject.
 */
export function outlineOf(source: string): { shape: string; faults: number } {
  let faults = 0;
  const code = source.replace(TEXT_TOKEN, (token) => {
    if (/^[/#]/.test(token)) return " ";
    if (/^\$?"(?!"")/.test(token)) faults += count(token.replace(/\\['"\\0abefnrtvuUx]/g, ""), /\\/g);
    if (!/^@?\$/.test(token)) return "§";
    const braces = token.replace(/\{\{|\}\}|[^{}]/g, "");
    faults += Math.abs(count(braces, /\{/g) - count(braces, /\}/g));
    return `§${braces}`;
  });
  faults += count(code.replaceAll("§", ""), STRAY);
  return { shape: code.replace(/(?:\w|[^\0-\x7f§])+/g, "w"), faults };
}

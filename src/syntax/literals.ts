import type { SyntaxNode } from "./node.js";

const ESCAPES: Readonly<Record<string, string>> = {
  "0": "\0",
  a: "\x07",
  b: "\b",
  e: "\x1b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};

const ESCAPE_SEQUENCE = /\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{1,4}|U[\da-fA-F]{8}|.)/gs;
const LAST_CODE_POINT = 0x10ffff;

/** The content of a raw string whose quotes stand on lines of their own: its lines, and the closing quotes' indent. */
const MULTI_LINE_CONTENT = /^[ \t]*(?:\r\n?|\n)(?<lines>.*?)(?:\r\n?|\n)(?<indent>[ \t]*)$/s;

function unescape(content: string): string {
  return content.replace(ESCAPE_SEQUENCE, (sequence) => {
    const letter = sequence.charAt(1);
    const digits = sequence.slice(2);
    if (digits === "") return ESCAPES[letter] ?? letter;
    return String.fromCodePoint(Math.min(parseInt(digits, 16), LAST_CODE_POINT));
  });
}

/** Each line of a raw string loses the indent of the closing quotes. */
function unindent(content: string): string {
  const { lines, indent = "" } = MULTI_LINE_CONTENT.exec(content)?.groups ?? {};
  if (lines === undefined) return content;
  return lines.replace(/^[ \t]*/gm, (spaces) => spaces.slice(indent.length));
}

/** The value of a plain, verbatim or raw string literal. Undefined for any other node, a UTF-8 literal included. */
export function stringValueOf(node: SyntaxNode): string | undefined {
  if (node.kind !== "string_literal") return undefined;
  const { text } = node;
  const isUtf8 = !text.endsWith('"');
  if (isUtf8) return undefined;
  if (text.startsWith("@")) return text.slice(2, -1).replaceAll('""', '"');
  const rawQuotes = /^"{3,}/.exec(text)?.[0].length;
  return rawQuotes ? unindent(text.slice(rawQuotes, -rawQuotes)) : unescape(text.slice(1, -1));
}

export function characterValueOf(node: SyntaxNode): bigint {
  const character = unescape(node.text.slice(1, -1));
  return BigInt(character.charCodeAt(0) || 0);
}

export function integerValueOf(node: SyntaxNode): bigint {
  const withoutSeparatorsOrSuffix = node.text.replace(/_|[uUlL]+$/g, "");
  return BigInt(withoutSeparatorsOrSuffix);
}

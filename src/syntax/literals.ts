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

function unescape(body: string): string {
  return body.replace(
    /\\(?:u([\da-fA-F]{4})|x([\da-fA-F]{1,4})|U([\da-fA-F]{8})|(.))/gs,
    (_, u?: string, x?: string, wide?: string, char = "") => {
      const hex = u ?? x ?? wide;
      return hex === undefined
        ? (ESCAPES[char as string] ?? (char as string))
        : String.fromCodePoint(Math.min(parseInt(hex, 16), 0x10ffff));
    },
  );
}

/** The value of a plain, verbatim or raw string literal. Undefined for any other node, a UTF-8 literal included. */
export function stringValueOf(node: SyntaxNode): string | undefined {
  if (node.kind !== "string_literal") return undefined;
  const { text } = node;
  if (!text.endsWith('"')) return undefined;
  if (text.startsWith("@")) return text.slice(2, -1).replaceAll('""', '"');
  const quotes = /^"{3,}/.exec(text)?.[0].length;
  if (quotes === undefined) return unescape(text.slice(1, -1));
  const body = text.slice(quotes, -quotes);
  const [, lines, indent = ""] = /^[ \t]*(?:\r\n?|\n)(.*?)(?:\r\n?|\n)([ \t]*)$/s.exec(body) ?? [];
  return lines === undefined ? body : lines.replace(/^[ \t]*/gm, (spaces) => spaces.slice(indent.length));
}

export function characterValueOf(node: SyntaxNode): bigint {
  return BigInt(unescape(node.text.slice(1, -1)).charCodeAt(0) || 0);
}

export function integerValueOf(node: SyntaxNode): bigint {
  return BigInt(node.text.replace(/_|[uUlL]+$/g, ""));
}

// Tells a sentence for people from a key, a path or a piece of code, by the fixed text around a value.
import type { Model } from "../../semantics/model.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { contains } from "../../syntax/span.js";

/** Stands for the value that is asked about, in the wording around it. */
export const SUBJECT = "\u0001";
/** Stands for any other value that is only known at run time. */
export const OTHER_VALUE = "\u0002";

const WORD = /^[("'[]?\p{L}[\p{L}'’-]*\p{L}[)"'\]]?[:,.!?;]*$/u;
/** Scripts that put no spaces between words. */
const UNSPACED_WORD = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]{2}/u;
/** Values that are set apart as in a caption: `Name: detail`, `Name - detail` or `Name (detail)`. */
const CAPTION = /\S(?:: | [-–—] | \()\S/;
const CODE = [
  // SQL, and the filters of query languages.
  /^\s*(?:select\s.*\sfrom|insert\s+into|update\s+\S+\s+set|delete\s+from)\s/is,
  /\b(?:WHERE|VALUES|ORDER BY)\b|\s(?:eq|ne)\s+'/,
  // JSON and XML.
  /[{,]\s*"[^"]+"\s*:/,
  /^\s*<[\w?][^]*>\s*$/,
  // Command lines, and headers.
  /(?:^|\s)--?\p{L}[\w-]*[ =:]"?[^\p{L}\s]/u,
  /^(?:Bearer|Basic|X-[\w-]+:) \S+$/,
];
const IN_PATH = new RegExp(
  `[\\w${OTHER_VALUE}][/\\\\_]${SUBJECT}|[a-z]-${SUBJECT}|${SUBJECT}(?:[/\\\\_]\\w|\\.[a-z]{2,4}$)`,
);
const IN_TOKEN = new RegExp(`(?:[%/\\\\]|[?&]\\w+=|\\w[:.-])${SUBJECT}`);
/** With this many words a text is a sentence, even where the value is part of a path that it mentions. */
const MANY_WORDS = 4;
/** How many operands of a sum are read on each side of a value. Reading all for each would take quadratic time. */
const NEAR_OPERANDS = 20;

/** Whether a wording, with `SUBJECT` and `OTHER_VALUE` in its holes, is meant to be read by people. */
export function isSentence(wording: string): boolean {
  if (CODE.some((pattern) => pattern.test(wording))) return false;
  if (UNSPACED_WORD.test(wording)) return true;
  const words = wording.split(/\s+/).filter((token) => WORD.test(token));
  if (IN_PATH.test(wording)) return words.length >= MANY_WORDS;
  return words.length > 0 || CAPTION.test(wording);
}

/** Whether the value is joined to other text as in a path, a placeholder or a query string. */
export function isToken(wording: string): boolean {
  return IN_PATH.test(wording) || IN_TOKEN.test(wording);
}

/** The fixed text of an expression, with a mark in each hole. `inner` is the wording of `part`, which lies in it. */
export function wordingOf(model: Model, text: SyntaxNode, part?: SyntaxNode, inner = SUBJECT): string {
  if (text === part) return inner;
  const wordingOfAll = (nodes: readonly SyntaxNode[]): string =>
    nodes.map((node) => wordingOf(model, node, part, inner)).join("");
  switch (text.kind) {
    case "interpolated_string_expression":
      return wordingOfInterpolation(model, text, part, inner);
    case "parenthesized_expression":
      return wordingOfAll(text.children);
    case "binary_expression":
      return text.operator === "+" ? wordingOfAll(operandsOfSum(text, part)) : OTHER_VALUE;
    default: {
      const constant = model.constantOf(text);
      return typeof constant === "string" ? constant : OTHER_VALUE;
    }
  }
}

/** Those near `part`, or else near the end. A sum of many texts nests deeply on its left, so this does not recurse. */
function operandsOfSum(sum: SyntaxNode, part: SyntaxNode | undefined): SyntaxNode[] {
  const operands: SyntaxNode[] = [];
  let rest: SyntaxNode | undefined = part && contains(sum, part) ? sumEndingSoonAfter(part, sum) : sum;
  while (rest !== part && rest?.kind === "binary_expression" && rest.operator === "+") {
    if (operands.length > 2 * NEAR_OPERANDS) return operands.reverse();
    operands.push(...rest.fields("right"));
    rest = rest.field("left");
  }
  if (rest) operands.push(rest);
  return operands.reverse();
}

function sumEndingSoonAfter(part: SyntaxNode, sum: SyntaxNode): SyntaxNode {
  let node = part;
  for (let count = 0; node !== sum && node.parent && count < NEAR_OPERANDS;) {
    node = node.parent;
    if (node.start === sum.start) count++;
  }
  return node;
}

function wordingOfInterpolation(model: Model, text: SyntaxNode, part: SyntaxNode | undefined, inner: string): string {
  let wording = "";
  let from = 0;
  for (const hole of text.childrenOf("interpolation")) {
    const value = hole.field("value");
    wording += text.text.slice(from, hole.start - text.start);
    wording += value ? wordingOf(model, value, part, inner) : OTHER_VALUE;
    from = hole.end - text.start;
  }
  const withoutQuotes = (wording + text.text.slice(from)).replace(/^[$@]+"+|"+$/g, "");
  if (/^\$*@|^\$+"""/.test(text.text)) return withoutQuotes.replaceAll('""', '"');
  return withoutQuotes.replace(/\\(.)/g, (_, escaped: string) => ("nrt".includes(escaped) ? " " : escaped));
}

/** The wording of a composite format whose argument at `index` has the wording `inner`. */
export function wordingOfFormat(format: string, index: number, inner: string): string {
  return format.replace(/\{(\d+)[^{}]*\}/g, (_, number: string) => (Number(number) === index ? inner : OTHER_VALUE));
}

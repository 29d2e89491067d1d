// Removes declarations, with their comments and the blank lines that would be left over.
import type { Edit } from "../../edits/edit.js";
import { endOfLine, indentAt, lineEndAt, startsLine } from "../../edits/layout.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { pathOf } from "../../syntax/view.js";
import { startOfComments } from "./constant-comments.js";
import type { Conversion } from "./conversion.js";

/** A declaration with its comments, its lines, and one of the blank lines around it. */
export function removalOf(node: SyntaxNode): Edit {
  const { text } = node.source;
  const path = pathOf(node);
  const lineEnd = endOfLine(text, node.end);
  if (!startsLine(text, node.start) || !/^\s*(?:\/\/.*)?$/.test(text.slice(node.end, lineEnd))) {
    const start = startsLine(text, node.start) ? startOfComments(node) + indentAt(text, node.start).length : node.start;
    return { path, start, end: text[node.end] === " " ? node.end + 1 : node.end, text: "" };
  }
  const start = startOfComments(node);
  const end = Math.min(text.length, lineEnd + lineEndAt(text, lineEnd).length);
  const blankLine = /^[ \t]*(?:\r\n|\n)/.exec(text.slice(end))?.[0] ?? "";
  return { path, start, end: end + blankLine.length, text: "" };
}

/** Removals that touch are joined, and the last in a type takes the blank line above it instead of one below. */
export function removeFields(conversion: Conversion, fields: readonly SyntaxNode[]): void {
  const joined: Edit[] = [];
  for (const removal of fields.map(removalOf).sort((a, b) => a.start - b.start)) {
    const last = joined.at(-1);
    if (last && last.end >= removal.start) last.end = removal.end;
    else joined.push(removal);
  }
  const { text } = fields[0]!.source;
  for (const removal of joined) {
    const blankAbove = /(?<=\n)[ \t]*\r?\n$/.exec(text.slice(0, removal.start))?.[0] ?? "";
    const blankBelow = /(?<=\n)[ \t]*\r?\n$/.exec(text.slice(removal.start, removal.end))?.[0] ?? "";
    if (/^\s*\}/.test(text.slice(removal.end))) removal.start -= blankAbove.length;
    else if (blankAbove === "" && !/\{\s*$/.test(text.slice(0, removal.start))) removal.end -= blankBelow.length;
    conversion.edits.replaceWhole(removal, "This is no longer used.");
  }
}

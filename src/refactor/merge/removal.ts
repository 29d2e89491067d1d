// Edits that take a piece of code out, with its separator and its lines.
import type { Edit } from "../../edits/edit.js";
import { Editor } from "../../edits/editor.js";
import { endOfLine, lineEndAt, startAboveComments, startOfLine, startsLine } from "../../edits/layout.js";
import type { Model } from "../../semantics/model.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Span } from "../../syntax/span.js";

const DOCUMENTATION_LINE = /^\s*\/\/\//;
const BLANK_LINE = /^[ \t]*(?:\r\n?|\n)/;
const BLANK_LINE_AT_END = /(?<=[\r\n])[ \t]*(?:\r\n|\r(?!\n)|(?<!\r)\n)$/;
/** Far enough back to hold a blank line. */
const LOOK_BACK = 200;

/** Whole lines, and a blank one beside them that would be left doubled or next to a brace. */
function linesOf(text: string, range: Span): Span {
  const start = startAboveComments(text, range.start, DOCUMENTATION_LINE);
  const lineEnd = endOfLine(text, range.end);
  const end = Math.min(text.length, lineEnd + lineEndAt(text, lineEnd).length);
  const above = text.slice(Math.max(0, start - LOOK_BACK), start);
  const blankAbove = BLANK_LINE_AT_END.exec(above)?.[0];
  const blankBelow = BLANK_LINE.exec(text.slice(end))?.[0];
  if (blankBelow && (blankAbove || above.trimEnd().endsWith("{"))) return { start, end: end + blankBelow.length };
  if (blankAbove && /^\s*\}/.test(text.slice(end, endOfLine(text, end)))) {
    return { start: start - blankAbove.length, end };
  }
  return { start, end };
}

/** Removes a range, and its lines if it has them to itself. */
export function removeRange({ view }: Model, range: Span): Edit {
  const { path, text, masked } = view;
  const lineEnd = endOfLine(text, range.end);
  const endsInComment = view.comments().some(({ start, end }) => start < lineEnd && lineEnd < end);
  const endsLine = masked.slice(range.end, lineEnd).trim() === "" && !endsInComment;
  if (endsLine && startsLine(text, range.start)) return { path, ...linesOf(text, range), text: "" };
  const spaceAfter = /^[ \t]*/.exec(text.slice(range.end, lineEnd))![0].length;
  const spaceBefore = /[ \t]*$/.exec(text.slice(startOfLine(text, range.start), range.start))![0].length;
  if (endsLine) return { path, start: range.start - spaceBefore, end: range.end, text: "" };
  return { path, start: range.start, end: range.end + spaceAfter, text: "" };
}

/** Removes an item of a list that may end in a comma. A list that did not end in one still does not. */
export function removeItem(model: Model, item: SyntaxNode): Edit[] {
  const { path, text, code, masked } = model.view;
  const hasDirectiveIn = (start: number, end: number): boolean =>
    model.file.directives.some((directive) => start <= directive.start && directive.start < end);
  const next = code.skipSpace(item.end);
  if (masked[next] === "," && !hasDirectiveIn(item.end, next)) {
    return [removeRange(model, { start: item.start, end: next + 1 })];
  }

  const comma = code.skipSpaceBack(item.start) - 1;
  const isAfterComma = masked[comma] === "," && !hasDirectiveIn(comma, next);
  if (!isAfterComma) return [removeRange(model, item)];
  if (!startsLine(text, item.start)) return [{ path, start: comma, end: item.end, text: "" }];
  return [{ path, start: comma, end: comma + 1, text: "" }, removeRange(model, item)];
}

/** Removes one operand of a binary expression or pattern, and parentheses that are then around a mere name. */
export function removeOperand(model: Model, operand: SyntaxNode): Edit[] {
  const binary = operand.parent!;
  const other = binary.children.find((child) => child !== operand)!;
  const range =
    other.start < operand.start ? { start: other.end, end: operand.end } : { start: operand.start, end: other.start };
  const removal = { path: model.file.path, ...range, text: "" };

  const { parent } = binary;
  const isName = ["constant_pattern", "member_access_expression", "identifier"].includes(other.kind);
  if (!isName || !parent?.kind.startsWith("parenthesized_")) return [removal];
  const edit = new Editor(model);
  const opening = edit.replaceRange({ start: parent.start, end: binary.start }, "");
  return [opening, removal, edit.replaceRange({ start: binary.end, end: parent.end }, "")];
}

import type { Model } from "../semantics/model.js";
import { escapeName } from "../syntax/identifiers.js";
import type { SyntaxNode } from "../syntax/node.js";
import type { Edit } from "./edit.js";
import { Editor } from "./editor.js";
import { endOfLine, indentAt, lineEndAt, startAboveComments, startOfLine, startsLine } from "./layout.js";

const DOCUMENTATION_LINE = /^\s*\/\/\//;

export function obsoleteAttribute(model: Model, member: SyntaxNode, message: string): string {
  const type = new Editor(model).nameOfType(model.findType("System.ObsoleteAttribute"), member);
  const name = type?.replace(/Attribute$/, "") ?? "global::System.Obsolete";
  return `[${name}("${message}")]`;
}

/** Whether a member has its lines to itself, so that new lines can follow them. */
function hasOwnLines({ view }: Model, member: SyntaxNode): boolean {
  const lineEnd = endOfLine(view.text, member.end);
  const restOfLine = view.masked.slice(member.end, lineEnd).trim();
  const endsInsideComment = view.comments().some(({ start, end }) => start < lineEnd && lineEnd < end);
  return startsLine(view.text, member.start) && (restOfLine === "" || restOfLine === ",") && !endsInsideComment;
}

function isDocumented(text: string, member: SyntaxNode): boolean {
  return startAboveComments(text, member.start, DOCUMENTATION_LINE) < startOfLine(text, member.start);
}

/**
 * Declares the old name of a renamed member as an obsolete alias, right after the member. Having its value, it leaves
 * the numbering of the later members as it was.
 */
export function aliasAfter(
  model: Model,
  member: SyntaxNode,
  { oldName, newName }: { oldName: string; newName: string },
): Edit[] {
  const { path, text, code } = model.view;
  const insertion = (offset: number, inserted: string): Edit => ({ path, start: offset, end: offset, text: inserted });
  const obsolete = obsoleteAttribute(model, member, `Renamed to ${newName}.`);
  const alias = `${escapeName(oldName)} = ${escapeName(newName)}`;
  if (!hasOwnLines(model, member)) return [insertion(member.end, `, ${obsolete} ${alias}`)];

  const summary = `The former name of <see cref="${escapeName(newName)}"/>, kept so that stored text still parses.`;
  const lines = isDocumented(text, member)
    ? ["", `/// <summary>${summary}</summary>`, obsolete, alias]
    : [`${obsolete} ${alias}`];
  const lineBreak = lineEndAt(text, member.end);
  const indent = indentAt(text, member.start);
  const added = lines.map((line) => (line === "" ? lineBreak : lineBreak + indent + line)).join("");

  const lineEnd = endOfLine(text, member.end);
  const hasComma = code.skipSpace(member.end) < lineEnd;
  return hasComma ? [insertion(lineEnd, `${added},`)] : [insertion(member.end, ","), insertion(lineEnd, added)];
}

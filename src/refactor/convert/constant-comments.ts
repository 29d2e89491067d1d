// The comments that members take from their constants.
import { headerOf } from "../../analysis/flow/slots.js";
import { groupBy } from "../../collections.js";
import { endOfLine, indentAt, startAboveComments, startsLine } from "../../edits/layout.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Span } from "../../syntax/span.js";
import type { Conversion } from "./conversion.js";
import type { Constant } from "./find-target.js";
import type { NewMember } from "./members.js";

export interface MemberComments {
  readonly above: string[];
  readonly beside: string[];
  readonly below: string[];
}

/** The start of the first line of the comments directly above a declaration that starts a line. */
export function startOfComments({ source: { text }, start }: SyntaxNode): number {
  const lineComments = startAboveComments(text, start);
  const block = /^[ \t]*\/\*(?:(?!\*\/)[^])*\*\/[ \t]*\r?\n(?![^])/m.exec(text.slice(0, lineComments));
  return block?.index ?? lineComments;
}

/** A field with the comments above it, and the one at the end of its line. */
function spanOfField({ member }: Constant): Span {
  const field = headerOf(member.declaration!);
  const { text } = field.source;
  const lineEnd = endOfLine(text, field.end);
  const endsLine = /^\s*(?:\/\/.*|\/\*.*\*\/\s*)?$/.test(text.slice(field.end, lineEnd));
  return {
    start: startsLine(text, field.start) ? startOfComments(field) : field.start,
    end: endsLine ? lineEnd : field.end,
  };
}

function linesOf(text: string, { start, end }: Span): string[] {
  const indent = indentAt(text, start);
  const lines = text.slice(start, end).split(/\r\n|\r|\n/);
  return lines.map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line).trimEnd());
}

/** The comments of some constants in one file. Where their whole class goes, those between them are taken too. */
function commentsAround(constants: readonly Constant[], vacated: SyntaxNode | undefined): Span[] {
  const spans = [...constants.map(spanOfField), ...(vacated ? [vacated] : [])];
  const isInside = (comment: Span): boolean =>
    spans.some(({ start, end }) => start <= comment.start && comment.start < end);
  return constants[0]!.model.file.comments().filter(isInside);
}

/** The constants that the members stand for, of which several may share a member. */
function constantsOf({ request, members }: Conversion): Constant[] {
  if (request.constants.length > 0) return [...request.constants];
  return members.flatMap(({ constant: member, value }) => {
    if (!member?.declaration) return [];
    return { model: request.first.model.modelOf(member.declaration, member.owner), member, value };
  });
}

function memberOf({ members }: Conversion, { member, value }: Constant): NewMember | undefined {
  const alike = members.filter((each) => each.value === value);
  return alike.find(({ constant }) => constant?.name === member.name) ?? alike[0];
}

function documentationStart(lines: readonly string[]): number {
  const index = lines.findIndex((line) => line.startsWith("///"));
  return index < 0 ? lines.length : index;
}

/** `vacated` is the declaration of a class that the enum takes the place of. */
export function commentsOfMembers(conversion: Conversion, vacated?: SyntaxNode): Map<NewMember, MemberComments> {
  const taken = new Map<NewMember, MemberComments>();
  for (const member of conversion.members) taken.set(member, { above: [], beside: [], below: [] });

  for (const [file, constants] of groupBy(constantsOf(conversion), ({ model }) => model.file)) {
    const { text } = file;
    const startOf = ({ member }: Constant): number => member.declaration!.start;
    const inOrder = constants.toSorted((a, b) => startOf(a) - startOf(b));
    const whole = vacated?.source.text === text ? vacated : undefined;
    for (const comment of commentsAround(inOrder, whole)) {
      const previous = inOrder.findLast((each) => startOf(each) < comment.start);
      const next = inOrder.find((each) => startOf(each) > comment.start);
      const isBeside = previous !== undefined && !startsLine(text, comment.start);
      const constant = isBeside ? previous : (next ?? previous)!;
      const member = memberOf(conversion, constant);
      if (!member) continue;
      // A member has one documentation comment, so that of a second constant becomes a plain one.
      const isOwn = member.constant?.declaration?.start === startOf(constant);
      const lines = linesOf(text, comment).map((line) => (isOwn ? line : line.replace(/^\/\/\//, "//")));
      const { above, beside, below } = taken.get(member)!;
      if (isBeside && lines.length === 1) beside.push(...lines);
      else if (!isOwn) above.splice(documentationStart(above), 0, ...lines);
      else if (constant === next) above.push(...lines);
      else below.push(...lines);
    }
  }
  return taken;
}

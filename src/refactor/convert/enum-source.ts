// The C# text of the new enum.
import { headerOf } from "../../analysis/flow/slots.js";
import { endOfLine, startAboveComments, startsLine } from "../../edits/layout.js";
import { escapeName } from "../../syntax/identifiers.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { Conversion } from "./conversion.js";
import { literalOf, type NewMember } from "./members.js";
import type { StoredForm } from "./serializers.js";

/** Writes a type of the framework, and sees to it that the file imports what that needs. */
export type TypeNamer = (namespace: string, name: string) => string;

export function escapeXml(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

/** The start of the first line of the comments directly above a declaration that starts a line. */
export function startOfComments({ source: { text }, start }: SyntaxNode): number {
  const lineComments = startAboveComments(text, start);
  const block = /^[ \t]*\/\*(?:(?!\*\/)[^])*\*\/[ \t]*\r?\n(?![^])/m.exec(text.slice(0, lineComments));
  return block?.index ?? lineComments;
}

function commentsAbove(declaration: SyntaxNode): string[] {
  const { text } = declaration.source;
  if (!startsLine(text, declaration.start)) return [];
  const lines = text.slice(startOfComments(declaration), declaration.start).split(/\r\n|\r|\n/);
  return lines.map((line) => line.trim().replace(/^\*/, " *")).filter((line) => line !== "");
}

function commentAfter({ source: { text }, end }: SyntaxNode): string {
  return /^\s*(\/\/.*|\/\*.*\*\/)\s*$/.exec(text.slice(end, endOfLine(text, end)))?.[1] ?? "";
}

/** A number as its constant has it, if that needs no names but the members': `0x10`, `1 << 4` or `A | B`. */
function numberOf({ value, constant }: NewMember, members: readonly NewMember[]): string {
  const written = constant?.declaration?.field("value")?.text ?? "";
  const combined = written
    .split("|")
    .map((part) => members.find((other) => other.constant?.name === part.trim())?.name);
  if (!combined.includes(undefined)) return combined.join(" | ");
  return /^-?(?:0[xb])?[\da-f_]+(?:\s*<<\s*\d+)?$/i.test(written) && /^-?\d/.test(written) ? written : String(value);
}

/** `text` is a comment from the old class, whose `cref`s may name the other constants. */
function withNewCrefs(text: string, { members, request }: Conversion): string {
  return text.replace(/(cref=")((?:\w+\.)*)(\w+)"/g, (whole, start: string, _qualifier: string, name: string) => {
    const member = members.find(({ constant }) => constant?.name === name);
    if (member) return `${start}${member.name}"`;
    return name === request.first.member.owner?.name && request.constants.length > 0
      ? `${start}${request.name}"`
      : whole;
  });
}

/** A `cref` to anything else might not resolve from the enum's new place. */
function withoutStrayCrefs(text: string, { members, request }: Conversion): string {
  const known = new Set([request.name, ...members.map(({ name }) => name)]);
  return text.replace(/<see cref="([^"]*)"\s*\/>/g, (whole, name: string) =>
    known.has(name) ? whole : `<c>${name}</c>`,
  );
}

export interface EnumLayout {
  readonly nameOf: TypeNamer;
  /** Whether public declarations have documentation comments here, so that one without would draw a warning. */
  readonly isDocumented: boolean;
  /** Whether it takes the place of a class, whose comments stay where they are. */
  readonly isInPlace: boolean;
  readonly access: string;
}

function memberLines(conversion: Conversion, member: NewMember, form: StoredForm, layout: EnumLayout): string[] {
  const field = member.constant?.declaration && headerOf(member.constant.declaration);
  const own = (field ? commentsAbove(field) : []).map((line) => withNewCrefs(line, conversion));
  const comments = layout.isInPlace ? own : own.map((line) => withoutStrayCrefs(line, conversion));
  const lacksSummary = layout.isDocumented && !field && !comments.some((line) => line.startsWith("///"));
  const summary = lacksSummary
    ? [`/// <summary>Stands for <c>${escapeXml(literalOf(member.value))}</c>.</summary>`]
    : [];
  const value = typeof member.value === "bigint" ? ` = ${numberOf(member, conversion.members)}` : "";
  const trailing = field ? commentAfter(field) : "";
  const attributes = form.onMember(member, layout.nameOf).map((attribute) => `[${attribute}]`);
  return [...summary, ...comments, ...attributes, `${escapeName(member.name)}${value}, ${trailing}`.trimEnd()];
}

export function enumLines(conversion: Conversion, form: StoredForm, layout: EnumLayout): string[] {
  const { name, keyword, options } = conversion.request;
  const base = /^(?:int|string|bool)$/.test(keyword) ? "" : ` : ${keyword}`;
  const entries = conversion.members.map((member) => memberLines(conversion, member, form, layout));
  const isFlags = [...conversion.trace.cells].some(({ combinesFlags }) => combinesFlags);
  const isSpaced = entries.some((lines) => lines.length > 1);
  const body = entries.flatMap((lines, index) => [
    ...(isSpaced && index > 0 ? [""] : []),
    ...lines.map((line) => `\t${line}`),
  ]);
  const summary = `/// <summary>The values of <c>${escapeXml(options.target)}</c>.</summary>`;
  return [
    ...(layout.isDocumented && !layout.isInPlace ? [summary] : []),
    ...(isFlags ? [`[${layout.nameOf("System", "Flags")}]`] : []),
    ...form.onEnum(layout.nameOf).map((attribute) => `[${attribute}]`),
    `${layout.access} enum ${name}${base}`,
    "{",
    ...body,
    "}",
  ];
}

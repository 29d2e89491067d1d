// The C# text of the new enum.
import { escapeName } from "../../syntax/identifiers.js";
import type { SyntaxNode } from "../../syntax/node.js";
import { commentsOfMembers, type MemberComments } from "./constant-comments.js";
import type { Conversion } from "./conversion.js";
import { literalOf, type NewMember } from "./members.js";
import type { StoredForm } from "./serializers.js";

/** Writes a type of the framework, and sees to it that the file imports what that needs. */
export type TypeNamer = (namespace: string, name: string) => string;

/** Quotes stay, since a documentation comment is also read as it stands. */
function escapeDocText(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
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

function initializerOf(member: NewMember, members: readonly NewMember[], { startsAtOne }: StoredForm): string {
  if (typeof member.value === "bigint") return ` = ${numberOf(member, members)}`;
  return startsAtOne && member === members[0] ? " = 1" : "";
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
  /** The class that it takes the place of, whose own comments stay where they are. */
  readonly vacated?: SyntaxNode;
  readonly access: string;
}

function memberLines(
  conversion: Conversion,
  member: NewMember,
  { above, beside, below }: MemberComments,
  form: StoredForm,
  layout: EnumLayout,
): string[] {
  const own = above.map((line) => withNewCrefs(line, conversion));
  const comments = layout.vacated ? own : own.map((line) => withoutStrayCrefs(line, conversion));
  const lacksSummary = layout.isDocumented && !member.constant?.declaration;
  const summary = lacksSummary
    ? [`/// <summary>Stands for <c>${escapeDocText(literalOf(member.value))}</c>.</summary>`]
    : [];
  const attributes = form.onMember(member, layout.nameOf).map((attribute) => `[${attribute}]`);
  const declaration = `${escapeName(member.name)}${initializerOf(member, conversion.members, form)},`;
  return [...summary, ...comments, ...attributes, [declaration, ...beside].join(" "), ...below];
}

export function enumLines(conversion: Conversion, form: StoredForm, layout: EnumLayout): string[] {
  const { name, keyword, options } = conversion.request;
  const base = /^(?:int|string|bool)$/.test(keyword) ? "" : ` : ${keyword}`;
  const entries = [...commentsOfMembers(conversion, layout.vacated)].map(([member, comments]) =>
    memberLines(conversion, member, comments, form, layout),
  );
  const isFlags = [...conversion.trace.cells].some(({ combinesFlags }) => combinesFlags);
  const isSpaced = entries.some((lines) => lines.length > 1);
  const body = entries.flatMap((lines, index) => [
    ...(isSpaced && index > 0 ? [""] : []),
    ...lines.map((line) => `\t${line}`),
  ]);
  const summary = `/// <summary>The values of <c>${escapeDocText(options.target)}</c>.</summary>`;
  return [
    ...(layout.isDocumented && !layout.vacated ? [summary] : []),
    ...(isFlags ? [`[${layout.nameOf("System", "Flags")}]`] : []),
    ...form.onEnum(layout.nameOf).map((attribute) => `[${attribute}]`),
    `${layout.access} enum ${name}${base}`,
    "{",
    ...body,
    "}",
  ];
}

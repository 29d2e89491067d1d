import { escapeName } from "../../syntax/identifiers.js";
import type { SourceFile } from "../../syntax/source-file.js";
import { type Site, siteAt } from "./sites.js";
import type { Target } from "./targets.js";

/** Files that can name a member, and that a rename does not edit. */
export const OTHER_EXTENSIONS = [".razor", ".cshtml", ".aspx", ".ascx", ".xaml", ".axaml", ".vb", ".fs", ".json"];

const SERIALIZERS =
  /\b(?:(?:Json)?StringEnumConverter|UseStringEnumConverter|EnumToStringConverter|(?:Has|Have)Conversion\s*<\s*string\s*>|new\s+(?:Xml|DataContract|NetDataContract)Serializer|SerializerBuilder|BsonType\.String)/;

/** Names hold no character that is special in a pattern. */
export const wordPattern = (names: readonly string[], flags = ""): RegExp =>
  new RegExp(`(?<![\\p{L}\\p{N}_])(?:${names.join("|")})(?![\\p{L}\\p{N}_])`, `gu${flags}`);

const spanOf = (match: RegExpExecArray): { start: number; end: number } => ({
  start: match.index,
  end: match.index + match[0].length,
});
const isQualified = (text: string, offset: number, { enumName }: Target): boolean =>
  new RegExp(`\\b${enumName}\\s*\\.\\s*@?$`, "i").test(text.slice(Math.max(0, offset - 200), offset));

/** The old name as a word of a file that is not C#. In JSON it counts only as a whole string, or one of a list of flags. */
export function mentionsInOtherFile(path: string, text: string, target: Target): Site[] {
  const isJson = /\.json$/i.test(path);
  const isWholeString = ({ start, end }: { start: number; end: number }): boolean =>
    /"(?:\w+, ?)*$/.test(text.slice(Math.max(0, start - 200), start)) &&
    /^(?:, ?\w+)*"/.test(text.slice(end, end + 200));
  return [...text.matchAll(wordPattern([target.oldName], isJson || /\.vb$/i.test(path) ? "i" : ""))]
    .map(spanOf)
    .flatMap((span) => {
      if (isQualified(text, span.start, target))
        return siteAt(span, "stuck", `This names ${target.toString()} in a file that is not C#. Change it by hand.`);
      return !isJson || isWholeString(span)
        ? siteAt(span, "possible", `This may name ${target.toString()}, in a file that is not C#.`)
        : [];
    });
}

/** The old name in code that no reading could bind: it does not parse, or no choice of symbols selects it. */
export function unreadMentions(file: SourceFile, target: Target, seen: readonly Site[]): Site[] {
  const { path, text } = file;
  const views = file.views();
  const ends = new Set(seen.map(({ end }) => end));
  return [...text.matchAll(wordPattern([target.oldName]))].map(spanOf).flatMap((span) => {
    const isAround = ({ start, end }: { start: number; end: number }): boolean =>
      start <= span.start && span.start < end;
    if (
      ends.has(span.end) ||
      views.some(({ masked }) => masked[span.start] === "`") ||
      file.comments().some(isAround) ||
      file.directives.some(isAround)
    )
      return [];
    const isCompiled =
      views.length < file.coveringDefines().length || views.some(({ masked }) => masked[span.start] !== " ");
    const where = isCompiled ? "does not parse" : "is never compiled";
    if (!isQualified(text, span.start, target))
      return text[span.start - 1] === "."
        ? []
        : siteAt(span, "possible", `This may be ${target.toString()}, in code that ${where}.`);
    if (!isCompiled) return siteAt(span, "possible", `This may be ${target.toString()}, in code that ${where}.`);
    return siteAt(span, "likely", `This is most likely ${target.toString()}, but the code around it ${where}.`, {
      path,
      ...span,
      text: escapeName(target.newName),
    });
  });
}

/** The first use in a file of a serializer that writes enums by name. */
export function serializerIn(file: SourceFile, { oldName, newName }: Target): Site[] {
  const match = SERIALIZERS.test(file.text)
    ? file
        .views()
        .map(({ masked }) => SERIALIZERS.exec(masked))
        .find(Boolean)
    : undefined;
  return match
    ? [
        siteAt(
          spanOf(match),
          "stuck",
          `This serializer writes enums by name, and may write ${oldName} for ${newName}, or reject the alias. Check what it stores.`,
        ),
      ]
    : [];
}
